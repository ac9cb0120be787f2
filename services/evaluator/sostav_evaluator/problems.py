"""Exports the problems of punctuation that the gateways count in Redis."""

import asyncio
from contextlib import suppress
from itertools import product, starmap

from prometheus_client import Counter
from redis.exceptions import RedisError

from sostav.punctuation.values import KINDS, RULES
from sostav.serving.queue import NO_RULE, PROBLEMS, problem_field
from sostav.serving.store import Redis

_PROBLEMS = Counter(
    "sostav_punctuation_problems", "Commas reported as missing or needless.", ["kind", "rule"]
)


async def watch_problems(redis: Redis) -> None:
    """It counts from its own start, as the other counters do. A total that falls was lost by Redis."""
    labels = list(product(KINDS, (*RULES, NO_RULE)))
    counters, fields = list(starmap(_PROBLEMS.labels, labels)), list(starmap(problem_field, labels))
    before: list[int] = []
    while True:
        with suppress(RedisError):
            totals = [int(total or 0) for total in await redis.hmget(PROBLEMS, fields)]
            for counter, total, earlier in zip(counters, totals, before or totals, strict=True):
                counter.inc(max(total - earlier, 0))
            before = totals
        await asyncio.sleep(1)
