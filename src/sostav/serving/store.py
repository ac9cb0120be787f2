"""Redis for the services that run on asyncio."""

import asyncio
from typing import Any

import redis.asyncio
from grpc import StatusCode
from redis.exceptions import OutOfMemoryError, RedisError

from sostav.serving.calls import Refusal
from sostav.serving.logs import warn
from sostav.serving.queue import redis_options, redis_url
from sostav.serving.settings import Settings

Redis = Any  # redis-py's annotations do not tell its two clients apart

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
    pool = redis.asyncio.BlockingConnectionPool.from_url(
        redis_url(settings), max_connections=32, timeout=5, **redis_options(settings)
    )
    return _Cancellable(connection_pool=pool)


async def wait_for_redis(client: Redis) -> None:
    pause = 0.1
    while True:
        try:
            await client.ping()
            return
        except RedisError as error:
            warn("waiting for Redis", cause=str(error))
        await asyncio.sleep(pause := min(pause * 2, 3))


def redis_refusal(error: Exception) -> Refusal:
    warn("Redis failed", error=error)
    if isinstance(error, OutOfMemoryError):
        return Refusal(StatusCode.RESOURCE_EXHAUSTED, REDIS_FULL)
    return Refusal(StatusCode.UNAVAILABLE, "Redis is unavailable; retry later")
