"""The methods of `AnalyzerService`."""

import asyncio
import time
from collections.abc import AsyncIterator, Iterator
from contextlib import aclosing, contextmanager
from itertools import islice
from typing import Any

from grpc import StatusCode
from redis.exceptions import RedisError

from sostav.errors import InputError
from sostav.runtime.batching import BATCH_SIZE
from sostav.serving.calls import Context, Refusal, owner
from sostav.serving.replicas import Parsers
from sostav.serving.settings import Settings
from sostav.serving.store import redis_refusal
from sostav.wire.v1 import analyzer_pb2 as api
from sostav_gateway.entries import Entry, Work, text_work, tree_work
from sostav_gateway.job_store import JobStore
from sostav_gateway.pipeline import Pipeline, just
from sostav_gateway.threads import in_thread
from sostav_gateway.views import with_views

_LONGEST_WAIT = 60  # seconds, of one GetJob
_DEADLINE_MARGIN = 0.5  # seconds left for its answer


@contextmanager
def _using_redis() -> Iterator[None]:
    try:
        yield
    except RedisError as error:
        raise redis_refusal(error) from None


async def _count(entries: Iterator[Entry]) -> int:
    """A part at a time, so that other calls take turns with it, and a cancelled call stops it."""
    total = 0
    while part := await in_thread(list, islice(entries, BATCH_SIZE)):
        total += len(part)
    return total


class AnalyzerService:
    def __init__(self, parsers: Parsers, pipeline: Pipeline, jobs: JobStore, settings: Settings) -> None:
        self._parsers, self._pipeline, self._jobs = parsers, pipeline, jobs
        self._text_limit, self._text = settings.max_text_mb << 20, 0
        self._free_waits = settings.max_calls // 2  # so that waiting for jobs cannot shut other calls out
        self._is_draining = False

    async def end_waits(self) -> None:
        self._is_draining = True

    @contextmanager
    def holding(self, size: int) -> Iterator[None]:
        """A unary call holds all its results, some thirty times its text, until it ends."""
        small = size < 4096  # these are bounded by the limit on calls
        if not small and self._text + size > self._text_limit:
            message = (
                "the gateway holds too much text (SOSTAV_MAX_TEXT_MB); retry later, or use AnalyzeStream"
            )
            raise Refusal(StatusCode.RESOURCE_EXHAUSTED, message)
        self._text += size
        try:
            yield
        finally:
            self._text -= size

    async def arcs(self, parser: str, words: list[str], word: int) -> list[tuple[int, str]]:
        """For the page: the likeliest heads and relations of a word."""
        return [(arc.head, arc.deprel) for arc in await self._parsers.choose(parser).arcs(words, word)]

    async def _collect(self, work: Work, results: Any) -> None:
        with self.holding(work.size):
            async with aclosing(self._pipeline.run(just(work))) as answers:
                async for _, found in answers:
                    results.extend(await with_views(found, work.options))

    async def Analyze(self, request: api.AnalyzeRequest, context: Context | None) -> api.AnalyzeResponse:
        response = api.AnalyzeResponse()
        await self._collect(text_work(request, self._parsers), response.results)
        return response

    async def Convert(self, request: api.ConvertRequest, context: Context) -> api.ConvertResponse:
        response = api.ConvertResponse()
        await self._collect(tree_work(request), response.results)
        return response

    async def AnalyzeStream(
        self, requests: AsyncIterator[api.AnalyzeStreamRequest], context: Context
    ) -> None:
        works = (text_work(request, self._parsers) async for request in requests)
        async with aclosing(self._pipeline.run(works)) as answers:
            async for batch, results in answers:
                await with_views(results, batch.options)
                start = 0
                for part in batch.parts:
                    own = results[start : (start := start + part.size)]
                    await context.write(
                        api.AnalyzeStreamResponse(results=own, request_index=part.request, last=part.last)
                    )

    async def SubmitJob(self, request: api.SubmitJobRequest, context: Context) -> api.SubmitJobResponse:
        work = text_work(request, self._parsers)
        request.parser = work.parser  # whichever gateway runs the job
        if not await self._parsers[request.parser].is_ready():
            message = f"the parser {request.parser} is down; retry later, or choose another parser"
            raise Refusal(StatusCode.UNAVAILABLE, message)
        total = await _count(work.entries)
        with _using_redis():
            return api.SubmitJobResponse(job_id=await self._jobs.submit(request, owner.get(), total))

    async def GetJob(self, request: api.GetJobRequest, context: Context) -> api.GetJobResponse:
        if not request.wait_seconds >= 0:
            raise InputError("`wait_seconds` is negative or not a number; give 0 or more")
        seconds = min(request.wait_seconds, _LONGEST_WAIT)
        if (left := context.time_remaining()) is not None:
            seconds = min(seconds, left - _DEADLINE_MARGIN)
        with _using_redis():
            if seconds > 0 and self._free_waits:
                await self._wait_for(request.job_id, time.monotonic() + seconds)
            return await self._jobs.get(request, owner.get())

    async def _wait_for(self, job_id: str, deadline: float) -> None:
        """Any gateway may be running the job, so Redis is asked: often at first, then four times a second."""
        self._free_waits -= 1
        try:
            pause = 0.01
            while (left := deadline - time.monotonic()) > 0 and not self._is_draining:
                if not await self._jobs.is_pending(job_id, owner.get()):
                    return
                await asyncio.sleep(min(left, pause := min(pause * 1.3, 0.25)))
        finally:
            self._free_waits += 1

    async def CancelJob(self, request: api.CancelJobRequest, context: Context) -> api.CancelJobResponse:
        with _using_redis():
            await self._jobs.cancel(request.job_id, owner.get())
        return api.CancelJobResponse()

    async def ListParsers(
        self, request: api.ListParsersRequest, context: Context | None
    ) -> api.ListParsersResponse:
        states = await asyncio.gather(*(replicas.is_ready() for replicas in self._parsers.values()))
        response = api.ListParsersResponse()
        for name, ready in zip(self._parsers, states, strict=True):
            state = api.PARSER_STATE_READY if ready else api.PARSER_STATE_DOWN
            response.parsers.add(name=name, state=state, is_default=not response.parsers)
        return response
