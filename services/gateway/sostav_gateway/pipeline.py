"""The way of a call's batches: to a parser, through the queue, and back in order."""

import asyncio
import secrets
import time
import zlib
from collections.abc import AsyncGenerator, AsyncIterable, AsyncIterator

from grpc import StatusCode

from sostav.errors import InputError
from sostav.grammar.convert import GIVEN
from sostav.serving.calls import Refusal, is_probe
from sostav.serving.logs import request_id
from sostav.serving.metrics import FAILED_SENTENCES
from sostav.serving.queue import FORMAT_VERSION
from sostav.serving.replicas import Parsers
from sostav.serving.settings import Settings
from sostav.text.segment import Segment
from sostav.wire.messages import INVALID_ARGUMENT, add_parsed
from sostav.wire.v1.queue_pb2 import Batch as QueuedBatch
from sostav.wire.v1.sentence_pb2 import Error, Result
from sostav_gateway.batches import Batch, Batcher
from sostav_gateway.conversions import Conversions
from sostav_gateway.entries import Work

_WINDOW = 4  # the batches of one call that are being worked on, or waiting for the client to read them
_SMALL_BATCH_TOKENS = 200

Answer = tuple[Batch, list[Result]]


async def just(work: Work) -> AsyncIterator[Work]:
    yield work


def _fingerprint(batch: Batch) -> int:
    """Another release may divide a job's text in another way, and must not get this batch's results."""
    segments = (entry.segment for entry in batch.entries if isinstance(entry.segment, Segment))
    return zlib.crc32("\n".join(segment.text for segment in segments).encode())


class Pipeline:
    def __init__(self, parsers: Parsers, conversions: Conversions, settings: Settings) -> None:
        self._parsers, self._conversions, self._timeout = parsers, conversions, settings.batch_timeout
        FAILED_SENTENCES.labels("gateway")

    async def run(
        self, requests: AsyncIterable[Work], name: str = "", start: int = 0
    ) -> AsyncGenerator[Answer, None]:
        """Each batch with its results. Closing the generator withdraws all its work.

        A call is accepted with its first batch. That one is refused at once where the later ones wait.
        Work that may be run again has a `name`, and starts at sentence `start`: its batches keep their ids.
        """
        name = name or secrets.token_hex(12)
        batcher, slots = Batcher(), asyncio.Semaphore(_WINDOW)
        started: asyncio.Queue[asyncio.Task[Answer] | Exception | None] = asyncio.Queue()

        async def dispatch() -> None:
            position = start
            try:
                while await slots.acquire() and (batch := await batcher.take()):
                    id = f"{name}-{position}-{len(batch.entries)}-{_fingerprint(batch):x}"
                    started.put_nowait(asyncio.create_task(self._answer(batch, id, position > start)))
                    position += len(batch.entries)
                started.put_nowait(None)
            except Exception as error:
                started.put_nowait(error)

        tasks = [asyncio.create_task(batcher.fill(requests)), asyncio.create_task(dispatch())]
        try:
            while item := await started.get():
                if isinstance(item, Exception):
                    raise item
                yield await item
                slots.release()
        finally:
            for task in (*tasks, *(started.get_nowait() for _ in range(started.qsize()))):
                if isinstance(task, asyncio.Task) and not task.cancel() and not task.cancelled():
                    task.exception()  # marks it as seen: only the first failure is reported

    async def _answer(self, batch: Batch, id: str, accepted: bool) -> Answer:
        queued = QueuedBatch(
            version=FORMAT_VERSION,
            id=id,
            request_id=request_id.get(),
            parser=batch.parser,
            explain=batch.options.explain,
            probe=is_probe.get(),
        )
        try:
            async with asyncio.timeout(self._timeout):
                errors = await self._parse(batch, queued, accepted)
                bulk = batch.tokens > _SMALL_BATCH_TOKENS
                converted = (
                    await self._conversions.convert(queued, bulk, accepted) if queued.sentences else []
                )
        except TimeoutError:
            waited_for = "a converter" if queued.sentences else f"the parser {batch.parser}"
            message = (
                f"no answer from {waited_for} in {self._timeout} s (SOSTAV_BATCH_TIMEOUT); check that it runs"
            )
            raise Refusal(StatusCode.DEADLINE_EXCEEDED, message) from None
        good = iter(converted)
        results = [next(good) if error is None else Result(error=error) for error in errors]
        for entry, result in zip(batch.entries, results, strict=True):
            result.index = entry.position
        return batch, results

    async def _parse(self, batch: Batch, queued: QueuedBatch, accepted: bool) -> list[Error | None]:
        """Put the sentences that have a tree into `queued`, and return each entry's error."""
        start = time.perf_counter()
        words = [entry.segment.words for entry in batch.entries if isinstance(entry.segment, Segment)]
        needs_parser = words and batch.parser != GIVEN
        parses = iter(
            await self._parsers[batch.parser].parse(words, patient=accepted, probe=queued.probe)
            if needs_parser
            else ()
        )
        errors: list[Error | None] = []
        for _, segment, tree in batch.entries:
            error = None
            if isinstance(segment, InputError):
                FAILED_SENTENCES.labels("gateway").inc()
                error = Error(code=INVALID_ARGUMENT, message=str(segment))
            elif tree is not None:
                add_parsed(queued, segment, tree)
            elif (parse := next(parses)).HasField("tree"):
                add_parsed(queued, segment, parse.tree)
            else:
                error = parse.error
            errors.append(error)
        queued.parse_seconds, queued.queued_at = time.perf_counter() - start, time.time()
        return errors
