"""Connections that follow the Sentinels' answer.

redis-py and kombu ask only when they connect, and believe the first Sentinel that answers. But a primary that has
been cut off keeps its connections open, and a Sentinel that was cut off with it goes on naming it. So the
connections here ask about once a second, and believe the latest failover that any Sentinel knows of.
"""

import asyncio
import time
from typing import Any, NamedTuple

import redis
import redis.asyncio
from redis.sentinel import MasterNotFoundError

from sostav.serving.redis_address import Sentinels

_PAUSE = 1  # seconds between two rounds of questions
_PAUSE_PER_SECOND_SPENT = 2  # silent Sentinels must not take up all of a service's time


class _Answer(NamedTuple):
    epoch: int  # it grows with each failover
    address: tuple[str, int]
    is_silent: bool  # to this Sentinel
    is_condemned: bool  # enough Sentinels agree, so a failover may come at any moment


class Watch:
    """What the Sentinels last said. It has no thread: whoever finds the answer stale asks for a new one."""

    def __init__(self, sentinels: Sentinels) -> None:
        self._name = sentinels.primary
        self._clients = [redis.Redis(host, port, **sentinels.options) for host, port in sentinels.nodes]
        self._majority = len(self._clients) // 2 + 1
        self._known: _Answer | None = None
        self._due = 0.0

    def take_turn(self) -> bool:
        """Whether the caller should `ask`. Meanwhile the others go by the last answer, if there is one."""
        if self._known and time.monotonic() < self._due:
            return False
        self._due = time.monotonic() + _PAUSE
        return True

    def ask(self) -> None:
        """Ask until a majority names one live primary. Where no Sentinel answers, the last answer stands."""
        start, answers = time.monotonic(), dict[redis.Redis, _Answer | None]()
        for client in self._clients:
            answers[client] = self._answer_of(client)
            heard = [answer for answer in answers.values() if answer]
            newest = max(heard, default=None)
            if newest and heard.count(newest._replace(is_silent=False, is_condemned=False)) >= self._majority:
                break
        self._weigh(heard)
        # Those that were silent or differed are asked last from now on.
        self._clients = sorted(self._clients, key=lambda one: answers.get(one, self._known) != self._known)
        now = time.monotonic()
        self._due = now + max(_PAUSE, _PAUSE_PER_SECOND_SPENT * (now - start))

    def _answer_of(self, client: redis.Redis) -> _Answer | None:
        try:
            watched: Any = client.sentinel_masters()
        except redis.RedisError:
            return None
        if not (state := watched.get(self._name)):
            return None
        is_condemned = state["is_odown"] or "failover_in_progress" in state["flags"]
        return _Answer(state["config-epoch"], (state["ip"], state["port"]), state["is_sdown"], is_condemned)

    def _weigh(self, heard: list[_Answer]) -> None:
        if not heard:
            return
        newest = max(heard)
        if self._known and newest.epoch < self._known.epoch and len(heard) < self._majority:
            return  # they have missed a failover
        peers = [answer for answer in heard if answer.epoch == newest.epoch]
        self._known = newest._replace(
            is_silent=2 * sum(answer.is_silent for answer in peers) > len(peers),
            is_condemned=any(answer.is_condemned for answer in peers),
        )

    def primary(self) -> tuple[str, int]:
        known = self._known
        if not known or known.is_silent or known.is_condemned:
            raise MasterNotFoundError("no Sentinel names a live primary")
        return known.address


class _Following:
    """The part that blocking connections and those of asyncio share."""

    host: str
    port: int

    def __init__(self, *, watch: Watch, **options: Any) -> None:
        super().__init__(**options)
        self._watch = watch

    def _is_astray(self) -> bool:
        try:
            return (self.host, self.port) != self._watch.primary()
        except MasterNotFoundError:
            return True


_MOVED = "the Sentinels no longer name this primary"


class Connection(_Following, redis.Connection):
    """A pool calls `connect` each time that it lends a connection. One that is kept, as kombu's is, fails."""

    def connect(self) -> None:
        if self._must_leave():
            self.disconnect()  # type: ignore[no-untyped-call]
        super().connect()  # type: ignore[no-untyped-call]

    def send_packed_command(self, command: Any, check_health: bool = True) -> None:
        if self._must_leave():
            self.disconnect()  # type: ignore[no-untyped-call]
            raise redis.ConnectionError(_MOVED)
        super().send_packed_command(command, check_health)  # type: ignore[no-untyped-call]

    def _must_leave(self) -> bool:
        if self._watch.take_turn():
            self._watch.ask()
        return self._sock is not None and self._is_astray()

    def _connect(self) -> Any:
        self.host, self.port = self._watch.primary()
        return super()._connect()  # type: ignore[no-untyped-call]


class TlsConnection(Connection, redis.SSLConnection):
    pass


class AsyncConnection(_Following, redis.asyncio.Connection):
    """The services keep none of these, and so each command begins with the pool's call of `connect`."""

    async def connect(self) -> None:
        if self._watch.take_turn():
            await asyncio.to_thread(self._watch.ask)
        if self.is_connected and self._is_astray():
            await self.disconnect(nowait=True)
        await super().connect()  # type: ignore[no-untyped-call]

    async def _connect(self) -> None:
        self.host, self.port = self._watch.primary()
        await super()._connect()  # type: ignore[no-untyped-call]


class AsyncTlsConnection(AsyncConnection, redis.asyncio.SSLConnection):
    pass
