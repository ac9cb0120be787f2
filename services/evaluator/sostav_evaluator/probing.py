"""The evaluator's own calls to the parsers. They go past the gateway and the queue, and so past users' counters."""

import asyncio
from collections.abc import Sequence

from sostav.analyzers.base import Outcome
from sostav.errors import SostavError
from sostav.grammar.convert import to_sentence
from sostav.runtime.batching import batched
from sostav.serving.replicas import Replicas
from sostav.text.segment import Segment
from sostav.wire.messages import read_tree
from sostav.wire.v1.parser_pb2 import Parse

_BATCH = 32  # small, so that users' calls are not held up
_BATCH_SECONDS = 120


async def analyze(replicas: Replicas, segments: Sequence[Segment]) -> list[Outcome]:
    def converted(segment: Segment, parse: Parse) -> Outcome:
        if parse.HasField("error"):
            return SostavError(parse.error.message)
        return to_sentence(segment, read_tree(parse.tree), replicas.name)

    outcomes: list[Outcome] = []
    for batch in batched(segments, _BATCH):
        async with asyncio.timeout(_BATCH_SECONDS):
            parses = await replicas.parse(
                [found.words for found in batch], patient=bool(outcomes), probe=True
            )
        outcomes += map(converted, batch, parses)
    return outcomes
