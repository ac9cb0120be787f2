"""Calls to the replicas of each parser."""

import asyncio
import itertools
import logging
import time
from collections.abc import Sequence
from typing import Any

import grpc
from grpc import StatusCode
from grpc_health.v1 import health_pb2, health_pb2_grpc

from sostav.serving.calls import BEGUN, PROBE, REQUEST_ID, Refusal
from sostav.serving.endpoints import Endpoint
from sostav.serving.logs import log, request_id, warn
from sostav.serving.metrics import SET_ASIDE
from sostav.serving.settings import Settings
from sostav.serving.suspects import MAX_DEATHS, Suspects, Words
from sostav.wire.messages import INTERNAL
from sostav.wire.v1 import parser_pb2_grpc
from sostav.wire.v1.parser_pb2 import Arc, ListArcsRequest, Parse, ParseRequest
from sostav.wire.v1.sentence_pb2 import Error

_QUICK_SECONDS = 0.7  # longer than a channel waits before it reconnects
_PATIENT_SECONDS = 30  # long enough for a replica to restart
_RETRIED = (StatusCode.UNAVAILABLE, StatusCode.RESOURCE_EXHAUSTED, StatusCode.CANCELLED)
_MAX_CULPRITS = 2  # found in one batch; after these, its other suspects are not tried


class _WorkerDiedError(Exception):
    """The worker had begun to parse the call, and never answered."""


class Replicas:
    """One parser. Calls take turns over its addresses, and each channel over what its name resolves to."""

    def __init__(self, name: str, addresses: list[str], settings: Settings) -> None:
        self.name = name
        self.endpoints = [Endpoint(address, settings.outgoing_tls()) for address in addresses]
        self._turns = itertools.count()
        self._suspects = Suspects()

    async def parse(
        self, sentences: Sequence[Words], *, patient: bool = False, probe: bool = False
    ) -> Sequence[Parse]:
        """`patient` is for work that has been accepted: it waits for a replica to come back, or to have room.

        After a worker's death the sentences go one by one, and one that keeps killing workers gets an error.
        """
        if not any(map(self._suspects.deaths, sentences)):
            try:
                return await self._call(sentences, patient, probe)
            except _WorkerDiedError:
                self._suspects.blame(sentences, alone=False)
                patient = True
        return await self._parse_suspects(sentences, patient, probe)

    async def _parse_suspects(self, sentences: Sequence[Words], patient: bool, probe: bool) -> list[Parse]:
        parses: dict[int, Parse] = {}
        new_culprits = set_aside = 0
        for index, words in enumerate(sentences):
            if not (deaths := self._suspects.deaths(words)):
                continue
            found = None
            if deaths < MAX_DEATHS and new_culprits < _MAX_CULPRITS:
                found = await self._parse_alone(words, probe)
                new_culprits += found is None
            parses[index] = self._set_aside() if found is None else found
            set_aside += found is None
        if set_aside:
            SET_ASIDE.inc()
            log("sentences were set aside", logging.ERROR, parser=self.name, sentences=set_aside)
        if rest := [index for index in range(len(sentences)) if index not in parses]:
            others = await self.parse([sentences[index] for index in rest], patient=patient, probe=probe)
            parses.update(zip(rest, others, strict=True))
        return [parses[index] for index in range(len(sentences))]

    async def _parse_alone(self, words: Words, probe: bool) -> Parse | None:
        while self._suspects.deaths(words) < MAX_DEATHS:
            try:
                (parse,) = await self._call([words], True, probe, alone=True)
            except _WorkerDiedError:
                self._suspects.blame([words], alone=True)
            else:
                self._suspects.clear(words)
                return parse
        return None

    def _set_aside(self) -> Parse:
        message = (
            f"this sentence was set aside, because the workers of {self.name} kept dying with it in hand;"
            f" try another parser, or give the operator the request id {request_id.get()}"
        )
        return Parse(error=Error(code=INTERNAL, message=message))

    async def _call(
        self, sentences: Sequence[Words], patient: bool, probe: bool, *, alone: bool = False
    ) -> Sequence[Parse]:
        """Try every replica."""
        request = ParseRequest(parser=self.name, alone=alone)
        for words in sentences:
            request.sentences.add(words=words)
        metadata = [(REQUEST_ID, request_id.get()), *([(PROBE, "1")] if probe else [])]
        first, count = next(self._turns), len(self.endpoints)
        silent_since, is_busy = 0.0, False
        for attempt in itertools.count(1):
            try:
                return await self._attempt(self.endpoints[(first + attempt) % count], request, metadata)
            except grpc.aio.AioRpcError as error:
                if error.code() not in _RETRIED:
                    raise Refusal(error.code(), f"the parser {self.name} failed: {error.details()}") from None
                if error.code() == StatusCode.RESOURCE_EXHAUSTED:
                    silent_since, is_busy = 0.0, True
                cause = error.details()
            silent_since = silent_since or time.monotonic()
            if attempt % count == 0 and attempt > 1:
                if is_busy and not patient:
                    message = f"the parser {self.name} has too much work; retry later, or add replicas"
                    raise Refusal(StatusCode.RESOURCE_EXHAUSTED, message)
                if time.monotonic() - silent_since > (_PATIENT_SECONDS if patient else _QUICK_SECONDS):
                    break
                await asyncio.sleep(0.1)
        warn("no replica answers", parser=self.name, cause=cause)
        message = f"the parser {self.name} is down: no replica answers; retry later, or choose another parser"
        raise Refusal(StatusCode.UNAVAILABLE, message)

    async def _attempt(
        self, endpoint: Endpoint, request: ParseRequest, metadata: list[tuple[str, str]]
    ) -> Sequence[Parse]:
        async with endpoint.channel() as channel:
            call = parser_pb2_grpc.ParserServiceStub(channel).Parse(request, metadata=metadata)
            try:
                parses: Sequence[Parse] = (await call).parses
            except grpc.aio.AioRpcError as error:
                if error.code() == StatusCode.UNAVAILABLE and BEGUN in (error.initial_metadata() or ()):
                    warn("a worker died with a batch in hand", parser=self.name)
                    raise _WorkerDiedError from None
                raise
            return parses

    async def arcs(self, words: Words, word: int) -> Sequence[Arc]:
        """The likeliest arcs of a word. They are only advice, so a replica that fails or is slow gives none."""
        request = ListArcsRequest(word=word)
        request.sentence.words.extend(words)
        try:
            async with self.endpoints[next(self._turns) % len(self.endpoints)].channel() as channel:
                call = parser_pb2_grpc.ParserServiceStub(channel).ListArcs
                response = await call(request, metadata=[(REQUEST_ID, request_id.get())], timeout=5)
        except grpc.aio.AioRpcError:
            return ()
        return list(response.arcs)

    async def is_ready(self) -> bool:
        async def serves(endpoint: Endpoint) -> bool:
            try:
                async with endpoint.channel() as channel:
                    stub: Any = health_pb2_grpc.HealthStub(channel)
                    response = await stub.Check(health_pb2.HealthCheckRequest(), timeout=2)
            except grpc.aio.AioRpcError:
                return False
            return bool(response.status == health_pb2.HealthCheckResponse.SERVING)

        return any(await asyncio.gather(*map(serves, self.endpoints)))


class Parsers(dict[str, Replicas]):
    """The configured parsers by name, the default first."""

    def __init__(self, settings: Settings) -> None:
        super().__init__(
            {name: Replicas(name, found, settings) for name, found in settings.workers().items()}
        )

    async def follow_names(self) -> None:
        """Keep up with the replicas that come and go. It never returns."""
        await asyncio.gather(*(one.follow_name() for parser in self.values() for one in parser.endpoints))
        await asyncio.Event().wait()

    def choose(self, name: str) -> Replicas:
        if found := self.get(name or next(iter(self), "")):
            return found
        message = (
            f"this server has no parser {name[:40]!r}; choose one of: {', '.join(self) or 'none is set up'}"
        )
        raise Refusal(StatusCode.NOT_FOUND, message)
