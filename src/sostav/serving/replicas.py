"""Calls to the replicas of each parser."""

import asyncio
import itertools
import time
from collections.abc import Sequence
from typing import Any

import grpc
from grpc import StatusCode
from grpc_health.v1 import health_pb2, health_pb2_grpc

from sostav.serving.calls import PROBE, REQUEST_ID, Refusal
from sostav.serving.logs import request_id, warn
from sostav.serving.settings import Settings
from sostav.wire.tls import open_channel
from sostav.wire.v1 import parser_pb2, parser_pb2_grpc

_QUICK_SECONDS = 0.7  # longer than a channel waits before it reconnects
_PATIENT_SECONDS = 30  # long enough for a replica to restart
_RETRIED = (StatusCode.UNAVAILABLE, StatusCode.RESOURCE_EXHAUSTED, StatusCode.CANCELLED)


class Replicas:
    """One parser. Calls take turns over its addresses, and each channel over what its name resolves to."""

    def __init__(self, name: str, addresses: list[str], settings: Settings) -> None:
        self.name = name
        self._channels = [open_channel(grpc.aio, address, settings.outgoing_tls()) for address in addresses]
        self._stubs = [parser_pb2_grpc.ParserServiceStub(channel) for channel in self._channels]
        self._turns = itertools.count()

    async def parse(
        self, sentences: Sequence[Sequence[str]], *, patient: bool = False, probe: bool = False
    ) -> Sequence[parser_pb2.Parse]:
        """Try every replica. `patient` is for work that has been accepted: it waits for one to come back."""
        request = parser_pb2.ParseRequest(parser=self.name)
        for words in sentences:
            request.sentences.add(words=words)
        metadata = [(REQUEST_ID, request_id.get()), *([(PROBE, "1")] if probe else [])]
        first, count = next(self._turns), len(self._stubs)
        failed_at = 0.0
        codes = set()
        for attempt in itertools.count(1):
            try:
                response = await self._stubs[(first + attempt) % count].Parse(request, metadata=metadata)
                parses: Sequence[parser_pb2.Parse] = response.parses
                return parses
            except grpc.aio.AioRpcError as error:
                if error.code() not in _RETRIED:
                    raise Refusal(error.code(), f"the parser {self.name} failed: {error.details()}") from None
                codes.add(error.code())
                cause = error.details()
            failed_at = failed_at or time.monotonic()
            if attempt % count == 0 and attempt > 1:
                if not patient and StatusCode.RESOURCE_EXHAUSTED in codes:
                    break
                if time.monotonic() - failed_at > (_PATIENT_SECONDS if patient else _QUICK_SECONDS):
                    break
                await asyncio.sleep(0.1)
        if StatusCode.RESOURCE_EXHAUSTED in codes:
            message = f"the parser {self.name} has too much work; retry later, or add replicas"
            raise Refusal(StatusCode.RESOURCE_EXHAUSTED, message)
        warn("no replica answers", parser=self.name, cause=cause)
        message = f"the parser {self.name} is down: no replica answers; retry later, or choose another parser"
        raise Refusal(StatusCode.UNAVAILABLE, message)

    async def is_ready(self) -> bool:
        async def serves(channel: grpc.aio.Channel) -> bool:
            try:
                stub: Any = health_pb2_grpc.HealthStub(channel)
                response = await stub.Check(health_pb2.HealthCheckRequest(), timeout=2)
            except grpc.aio.AioRpcError:
                return False
            return bool(response.status == health_pb2.HealthCheckResponse.SERVING)

        return any(await asyncio.gather(*map(serves, self._channels)))


class Parsers(dict[str, Replicas]):
    """The configured parsers by name, the default first."""

    def __init__(self, settings: Settings) -> None:
        super().__init__(
            {name: Replicas(name, found, settings) for name, found in settings.workers().items()}
        )

    def choose(self, name: str) -> Replicas:
        if found := self.get(name or next(iter(self), "")):
            return found
        message = (
            f"this server has no parser {name[:40]!r}; choose one of: {', '.join(self) or 'none is set up'}"
        )
        raise Refusal(StatusCode.NOT_FOUND, message)
