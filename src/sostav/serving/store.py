"""Redis for the services that run on asyncio."""

import asyncio
from typing import Any

import redis.asyncio
from grpc import StatusCode
from redis.exceptions import AuthenticationError, NoPermissionError, OutOfMemoryError

from sostav.serving.calls import Refusal
from sostav.serving.logs import warn
from sostav.serving.redis_address import find_sentinels, redis_options
from sostav.serving.redis_check import real_replicas, why_away
from sostav.serving.sentinel import AsyncConnection, AsyncTlsConnection, Watch
from sostav.serving.settings import Settings

Redis = Any  # redis-py's annotations do not tell its two clients apart

_REPLICATED = "sostav:replicated"
_REPLICA_MS = 3000  # within the socket's timeout
REDIS_FULL = "Redis is full, so the work was not accepted; retry later, or give Redis more memory"


class _Cancellable(redis.asyncio.Redis):
    """redis-py sends through `asyncio.wait_for`, which in Python 3.11 drops a cancellation that comes just as
    the sending ends. The task would go on: past its deadline, or for ever, so that its service could not stop.
    """

    async def execute_command(self, *args: Any, **options: Any) -> Any:
        task = asyncio.current_task()
        assert task
        cancellations = task.cancelling()
        try:
            return await super().execute_command(*args, **options)  # type: ignore[no-untyped-call]
        finally:
            if task.cancelling() > cancellations:
                raise asyncio.CancelledError


def connect_redis(settings: Settings) -> Redis:
    """When all its connections are in use, a command waits."""
    pool = redis.asyncio.BlockingConnectionPool
    options: dict[str, Any] = redis_options(settings) | {"max_connections": 32, "timeout": 5}
    if sentinels := find_sentinels(settings):
        kind = AsyncTlsConnection if sentinels.options["ssl"] else AsyncConnection
        options |= sentinels.login | {"watch": Watch(sentinels)}
        return _Cancellable(connection_pool=pool(connection_class=kind, **options))
    return _Cancellable(connection_pool=pool.from_url(settings.redis_url, **options))


async def wait_for_redis(settings: Settings) -> None:
    """Until it answers. If it answers and cannot serve, the error says why."""
    pause = 0.1
    while cause := await asyncio.to_thread(why_away, settings):
        warn("waiting for Redis", cause=cause)
        await asyncio.sleep(pause := min(pause * 2, 3))


async def is_replicated(client: Redis, key: str, *, exists: bool) -> bool:
    """Whether a replica has seen that the key exists, or that it does not. True also if there is no replica.

    WAIT covers only the writes of its own connection, so a write goes before it. The key is looked at on that
    connection too, because another server may have become the primary since it was written.
    """
    found, info = await client.pipeline(transaction=False).exists(key).info("replication").execute()
    if not any(replica["state"] == "online" for replica in real_replicas(info)):
        return bool(found) == exists
    steps = client.pipeline(transaction=False).exists(key).incrby(_REPLICATED, 1).wait(1, _REPLICA_MS)
    found, _, copies = await steps.execute()
    if copies and (watch := client.connection_pool.connection_kwargs.get("watch")):
        # The replica that has it may not be the one that the Sentinels are promoting at this moment.
        await asyncio.to_thread(watch.ask)
        found = await client.exists(key)
    return bool(copies) and bool(found) == exists


def redis_refusal(error: Exception) -> Refusal:
    warn("Redis failed", error=error)
    if isinstance(error, OutOfMemoryError):
        return Refusal(StatusCode.RESOURCE_EXHAUSTED, REDIS_FULL)
    if isinstance(error, AuthenticationError | NoPermissionError):
        message = "Redis no longer lets the gateway in; the operator must check its password and its ACL"
        return Refusal(StatusCode.FAILED_PRECONDITION, message)
    return Refusal(StatusCode.UNAVAILABLE, "Redis is unavailable; retry later")
