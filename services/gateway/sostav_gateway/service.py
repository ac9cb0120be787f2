"""The methods of `AnalyzerService`."""

import asyncio
from collections.abc import AsyncIterator, Iterator
from contextlib import aclosing, contextmanager
from typing import Any

from grpc import StatusCode
from redis.exceptions import RedisError

from sostav.serving.calls import Context, Refusal, owner
from sostav.serving.replicas import Parsers
from sostav.serving.settings import Settings
from sostav.serving.store import redis_refusal
from sostav.wire.v1 import analyzer_pb2 as api
from sostav_gateway.entries import Work, text_work, tree_work
from sostav_gateway.job_store import JobStore
from sostav_gateway.pipeline import Pipeline, just


class AnalyzerService:
    def __init__(self, parsers: Parsers, pipeline: Pipeline, jobs: JobStore, settings: Settings) -> None:
        self._parsers, self._pipeline, self._jobs = parsers, pipeline, jobs
        self._text_limit, self._text = settings.max_text_mb << 20, 0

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

    async def _collect(self, work: Work, results: Any) -> None:
        with self.holding(work.size):
            async with aclosing(self._pipeline.run(just(work))) as answers:
                async for _, found in answers:
                    results.extend(found)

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
                start = 0
                for part in batch.parts:
                    own = results[start : (start := start + part.size)]
                    await context.write(
                        api.AnalyzeStreamResponse(results=own, request_index=part.request, last=part.last)
                    )

    async def SubmitJob(self, request: api.SubmitJobRequest, context: Context) -> api.SubmitJobResponse:
        request.parser = text_work(request, self._parsers).parser  # whichever gateway runs the job
        if not await self._parsers[request.parser].is_ready():
            message = f"the parser {request.parser} is down; retry later, or choose another parser"
            raise Refusal(StatusCode.UNAVAILABLE, message)
        try:
            return api.SubmitJobResponse(job_id=await self._jobs.submit(request, owner.get()))
        except RedisError as error:
            raise redis_refusal(error) from None

    async def GetJob(self, request: api.GetJobRequest, context: Context) -> api.GetJobResponse:
        try:
            return await self._jobs.get(request, owner.get())
        except RedisError as error:
            raise redis_refusal(error) from None

    async def ListParsers(
        self, request: api.ListParsersRequest, context: Context | None
    ) -> api.ListParsersResponse:
        states = await asyncio.gather(*(replicas.is_ready() for replicas in self._parsers.values()))
        response = api.ListParsersResponse()
        for name, ready in zip(self._parsers, states, strict=True):
            state = api.PARSER_STATE_READY if ready else api.PARSER_STATE_DOWN
            response.parsers.add(name=name, state=state, is_default=not response.parsers)
        return response
