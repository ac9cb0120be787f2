"""The gateway's own sentence, which shows whether the whole way works. No metric of users' work counts it."""

import asyncio
import time
from contextlib import aclosing

from sostav.errors import SostavError
from sostav.serving.calls import Refusal, is_probe
from sostav.serving.logs import warn
from sostav.serving.replicas import Parsers
from sostav.wire.v1.analyzer_pb2 import AnalyzeRequest
from sostav_gateway.entries import text_work
from sostav_gateway.pipeline import Pipeline, just

_SENTENCE = "Утром мы вышли из дома."
_START_TRIALS = 10
_TRIAL_SECONDS = 4  # within the five that probes commonly wait
_VALID_SECONDS = 2  # so that /healthz, which needs no key, cannot be used to make work


class Trials:
    def __init__(self, parsers: Parsers, pipeline: Pipeline) -> None:
        self._parsers, self._pipeline = parsers, pipeline
        self._lock = asyncio.Lock()
        self._trouble, self._valid_until = "", 0.0

    async def pass_all(self) -> None:
        """Return once the sentence has gone through each parser."""
        for parser in self._parsers:
            failures = 0
            while trouble := await self._try(parser):
                if (failures := failures + 1) == _START_TRIALS:
                    raise SostavError(f"a trial sentence does not get through: {trouble}")
                warn("a trial sentence does not get through", cause=trouble)
                await asyncio.sleep(0.5)

    async def trouble(self) -> str:
        """Why the sentence does not get through the first parser that is ready, or nothing if it does."""
        async with self._lock:
            if time.monotonic() >= self._valid_until:
                self._trouble = await self._try_first()
                self._valid_until = time.monotonic() + _VALID_SECONDS
            return self._trouble

    async def _try_first(self) -> str:
        for parser, replicas in self._parsers.items():
            if await replicas.is_ready():
                return await self._try(parser)
        return "no parser is ready; start one, and check SOSTAV_PARSERS"

    async def _try(self, parser: str) -> str:
        work = text_work(AnalyzeRequest(text=_SENTENCE, parser=parser), self._parsers)
        mark = is_probe.set(True)
        try:
            async with asyncio.timeout(_TRIAL_SECONDS), aclosing(self._pipeline.run(just(work))) as answers:
                _, (result,) = await anext(answers)
        except TimeoutError:
            return f"no answer in {_TRIAL_SECONDS} s; check that a converter runs, and the parser {parser}"
        except Refusal as refusal:
            return str(refusal)
        finally:
            is_probe.reset(mark)
        return result.error.message
