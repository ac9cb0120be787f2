"""The method of `EvaluatorService`."""

import asyncio
from collections.abc import AsyncIterator
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor
from contextvars import copy_context

from grpc import StatusCode

from sostav.analyzers.base import Outcome
from sostav.errors import InputError
from sostav.limits import MAX_REQUEST_BYTES
from sostav.scoring.report import Report
from sostav.scoring.task import Task
from sostav.serving.calls import Context, Refusal
from sostav.serving.replicas import Parsers
from sostav.serving.settings import Settings
from sostav.text.segment import Segment
from sostav.wire.evaluations import read_task, write_report
from sostav.wire.v1.evaluator_pb2 import EvaluateRequest, EvaluateResponse
from sostav_evaluator.probing import analyze

_AT_ONCE = 2
_MESSAGE_BYTES = 256  # what a message counts for at least, so that empty ones are limited too


class EvaluatorService:
    def __init__(self, parsers: Parsers, settings: Settings) -> None:
        self._parsers, self._limit = parsers, settings.max_corpus_mb
        self._thread = ThreadPoolExecutor(1)  # one corpus is held at a time, even if its caller has gone
        self._calls = 0

    async def Evaluate(self, requests: AsyncIterator[EvaluateRequest], context: Context) -> EvaluateResponse:
        if self._calls >= _AT_ONCE:
            raise Refusal(StatusCode.RESOURCE_EXHAUSTED, f"{_AT_ONCE} evaluations are running; retry later")
        self._calls += 1
        try:
            return write_report(await self._run(await self._receive(requests)))
        finally:
            self._calls -= 1

    async def _receive(self, requests: AsyncIterator[EvaluateRequest]) -> Task:
        received, size = [], 0
        async for request in requests:
            pieces = (request.gold, request.penalties, *request.predicted)
            if sum(len(piece.text.encode()) for piece in pieces) > MAX_REQUEST_BYTES:
                raise InputError("a message has more text than the limit of 1 MB; send the files in pieces")
            size += max(request.ByteSize(), _MESSAGE_BYTES)
            if size > self._limit << 20:
                raise InputError(
                    f"the files are over {self._limit} MB (SOSTAV_MAX_CORPUS_MB); evaluate them without a server"
                )
            received.append(request)
        return read_task(received)

    async def _run(self, task: Task) -> Report:
        """The scoring runs in a thread, which hands each parser's work back to the event loop."""
        loop, is_abandoned = asyncio.get_running_loop(), False
        parsing: list[Future[list[Outcome]]] = []
        for name in task.parsers:
            self._parsers.choose(name)

        def parse(name: str, segments: list[Segment]) -> list[Outcome]:
            if is_abandoned:
                raise CancelledError
            parsing.append(
                asyncio.run_coroutine_threadsafe(analyze(self._parsers.choose(name), segments), loop)
            )
            return parsing[-1].result()

        try:
            default = next(iter(self._parsers), "")
            return await asyncio.wrap_future(
                self._thread.submit(copy_context().run, task.run, default, parse)
            )
        finally:
            is_abandoned = True
            for future in parsing:
                future.cancel()
