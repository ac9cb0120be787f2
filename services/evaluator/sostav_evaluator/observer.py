"""Counts what the converters pass on. It trusts no worker's word for the defects, and checks the heads itself."""

import asyncio

from google.protobuf.message import DecodeError
from prometheus_client import Counter, Histogram
from redis.exceptions import RedisError

from sostav.dependency.defects import DEFECTS, find_defects, is_projective
from sostav.grammar.convert import GIVEN
from sostav.serving.logs import warn
from sostav.serving.metrics import SECONDS
from sostav.serving.queue import EVALUATE
from sostav.serving.store import Redis
from sostav.wire.v1.queue_pb2 import Observation

_REMEMBERED = 20_000  # batch ids

_SENTENCES = Counter("sostav_sentences", "Converted sentences.", ["parser"])
_TOKENS = Counter("sostav_tokens", "Their tokens.", ["parser"])
_UNITS = Counter("sostav_units", "Their units.", ["parser"])
_FALLBACKS = Counter("sostav_fallback_units", "Units that no criterion of the grammar fitted.", ["parser"])
_CROSSING = Counter("sostav_nonprojective_trees", "Repaired trees with crossing arcs.", ["parser"])
_MALFORMED = Counter(
    "sostav_malformed_trees", "Parses that were no tree before repair.", ["parser", "defect"]
)
_STAGES = Histogram(
    "sostav_stage_seconds", "A batch's time in each stage.", ["parser", "stage"], buckets=SECONDS
)


class Observer:
    def __init__(self, redis: Redis, parsers: list[str]) -> None:
        self._redis = redis
        self._counted: dict[str, None] = {}  # the oldest first
        for parser in (*parsers, GIVEN):
            _start_at_zero(parser)

    async def consume(self) -> None:
        """A batch is not acknowledged: if this process dies, its counters go with it anyway."""
        while True:
            try:
                if item := await self._redis.blpop([EVALUATE], timeout=2):
                    self._count(Observation.FromString(item[1]))
            except RedisError:
                await asyncio.sleep(0.5)
            except DecodeError as error:
                warn("an unreadable item in the queue was dropped", error=error)

    def _count(self, seen: Observation) -> None:
        if seen.batch_id in self._counted:
            return
        self._counted[seen.batch_id] = None
        if len(self._counted) > _REMEMBERED:
            del self._counted[next(iter(self._counted))]
        parser, sentences = seen.parser, seen.sentences[:]
        _start_at_zero(parser)
        for sentence in sentences:
            for defect in find_defects(sentence.raw_heads[:]):
                _MALFORMED.labels(parser, defect).inc()
        _CROSSING.labels(parser).inc(sum(not is_projective(sentence.heads[:]) for sentence in sentences))
        _TOKENS.labels(parser).inc(sum(len(sentence.heads) for sentence in sentences))
        _UNITS.labels(parser).inc(sum(sentence.units for sentence in sentences))
        _FALLBACKS.labels(parser).inc(sum(sentence.fallback_units for sentence in sentences))
        _STAGES.labels(parser, "parse").observe(seen.parse_seconds)
        _STAGES.labels(parser, "queue").observe(seen.queue_seconds)
        _STAGES.labels(parser, "convert").observe(seen.convert_seconds)
        _SENTENCES.labels(parser).inc(len(sentences))


def _start_at_zero(parser: str) -> None:
    for counter in (_SENTENCES, _TOKENS, _UNITS, _FALLBACKS, _CROSSING):
        counter.labels(parser)
    for defect in DEFECTS:
        _MALFORMED.labels(parser, defect)
