"""Passes on to the evaluator how many problems of punctuation the gateway has reported, by kind and rule."""

import asyncio
from collections import Counter, deque
from collections.abc import Iterable
from contextlib import suppress

from redis.exceptions import RedisError

from sostav.punctuation.values import Problem
from sostav.serving.queue import NO_RULE, PROBLEMS, problem_field
from sostav.serving.store import Redis

_noted: deque[str] = deque(maxlen=100_000)  # any thread may append


def note(found: Iterable[Problem]) -> None:
    """A problem counts under the first of its rules."""
    _noted.extend(problem_field(one.kind, next(iter(one.rules), NO_RULE)) for one in found)


async def pass_on(redis: Redis) -> None:
    """No call waits for this. If Redis is away, the counts of that second are dropped."""
    while True:
        await asyncio.sleep(1)
        with suppress(RedisError):
            for field, count in Counter(_noted.popleft() for _ in range(len(_noted))).items():
                await redis.hincrby(PROBLEMS, field, count)
