"""Exports how much work waits in Redis, and for how long."""

import asyncio
from contextlib import suppress

from google.protobuf.message import DecodeError
from prometheus_client import Gauge
from redis.exceptions import RedisError

from sostav.serving import queue
from sostav.serving.store import Redis
from sostav.wire.v1.queue_pb2 import Observation

_DEPTH = Gauge("sostav_queue_depth", "Batches, or jobs, that are not finished.", ["queue"])
_AGE = Gauge("sostav_queue_age_seconds", "How long the oldest of them has waited.", ["queue"])
_DROPPED = Gauge("sostav_dropped_observations", "Batches that left the evaluator's full queue uncounted.")
_REDIS_UP = Gauge("sostav_redis_up", "1 if Redis answers the evaluator.")
_MEMORY = Gauge("sostav_redis_memory_bytes", "Redis's memory; a limit of 0 is none.", ["kind"])


async def watch_backlog(redis: Redis) -> None:
    while True:
        try:
            with suppress(DecodeError):  # the consumer reports it
                await _measure(redis)
            _REDIS_UP.set(1)
        except RedisError:
            _REDIS_UP.set(0)
        await asyncio.sleep(1)


async def _measure(redis: Redis) -> None:
    seconds, microseconds = await redis.time()
    now = seconds + microseconds / 1e6

    def export(name: str, depth: int, oldest: float) -> None:
        _DEPTH.labels(name).set(depth)
        _AGE.labels(name).set(max(now - oldest, 0))

    while (first := await redis.zrange(queue.QUEUED, 0, 0, withscores=True)) and not await redis.exists(
        first[0][0]
    ):
        await redis.zrem(queue.QUEUED, first[0][0])  # its gateway died
    export(queue.CONVERT, await redis.zcard(queue.QUEUED), first[0][1] if first else now)
    first = await redis.zrange(queue.JOBS, 0, 0, withscores=True)
    export("jobs", await redis.zcard(queue.JOBS), first[0][1] if first else now)
    first = await redis.lindex(queue.EVALUATE, 0)
    export(
        queue.EVALUATE,
        await redis.llen(queue.EVALUATE),
        Observation.FromString(first).queued_at if first else now,
    )
    _DROPPED.set(int(await redis.get(queue.DROPPED) or 0))
    memory = await redis.info("memory")
    _MEMORY.labels("used").set(memory["used_memory"])
    _MEMORY.labels("limit").set(memory.get("maxmemory", 0))
