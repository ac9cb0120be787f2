"""Redis for the services that run on asyncio."""

import asyncio
from copy import copy
from typing import Any

import redis.asyncio
from grpc import StatusCode
from redis.asyncio.retry import Retry
from redis.asyncio.sentinel import Sentinel, SentinelConnectionPool
from redis.backoff import NoBackoff
from redis.exceptions import AuthenticationError, NoPermissionError, OutOfMemoryError

from sostav.serving.calls import Refusal
from sostav.serving.logs import warn
from sostav.serving.redis_address import find_sentinels, primary_options, redis_options
from sostav.serving.redis_check import why_away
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


class _Sentinels(Sentinel):
    """redis-py moves the Sentinel that answered to the front of its list. When two lookups do that at once,
    the one that was in front is lost for good. So each lookup reorders a list of its own.
    """

    async def discover_master(self, service_name: str) -> Any:
        own = copy(self)
        own.sentinels = list(self.sentinels)
        address = await Sentinel.discover_master(own, service_name)
        self.sentinels = own.sentinels
        return address


class _PrimaryPool(SentinelConnectionPool, redis.asyncio.BlockingConnectionPool):  # type: ignore[misc]
    """Each new connection asks the Sentinels where the primary is. When all are in use, a command waits."""


def connect_redis(settings: Settings) -> Redis:
    size = {"max_connections": 32, "timeout": 5}
    if sentinels := find_sentinels(settings):
        options = sentinels.options | {"retry": Retry(NoBackoff(), 0)}  # asyncio has a class of its own
        manager = _Sentinels(sentinels.nodes, sentinel_kwargs=options)
        options = primary_options(settings, sentinels)
        pool = _PrimaryPool(sentinels.primary, manager, **size, **options)  # type: ignore[no-untyped-call]
        return _Cancellable(connection_pool=pool)
    options = redis_options(settings)
    return _Cancellable(
        connection_pool=redis.asyncio.BlockingConnectionPool.from_url(settings.redis_url, **size, **options)
    )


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
    replicas = (info[f"slave{number}"] for number in range(info.get("connected_slaves", 0)))
    if not any(replica["state"] == "online" for replica in replicas):
        return bool(found) == exists
    steps = client.pipeline(transaction=False).exists(key).incrby(_REPLICATED, 1).wait(1, _REPLICA_MS)
    found, _, copies = await steps.execute()
    return bool(copies) and bool(found) == exists


def redis_refusal(error: Exception) -> Refusal:
    warn("Redis failed", error=error)
    if isinstance(error, OutOfMemoryError):
        return Refusal(StatusCode.RESOURCE_EXHAUSTED, REDIS_FULL)
    if isinstance(error, AuthenticationError | NoPermissionError):
        message = "Redis no longer lets the gateway in; the operator must check its password and its ACL"
        return Refusal(StatusCode.FAILED_PRECONDITION, message)
    return Refusal(StatusCode.UNAVAILABLE, "Redis is unavailable; retry later")
