"""Applies the grammar to a batch."""

import logging

from sostav.grammar.convert import to_sentence
from sostav.grammar.criteria import FALLBACK
from sostav.serving.logs import log
from sostav.serving.metrics import FAILED_SENTENCES
from sostav.serving.queue import FORMAT_VERSION
from sostav.wire.messages import INTERNAL, read_segment, read_tree, write_sentence
from sostav.wire.v1.queue_pb2 import Batch, BatchResult, Observation
from sostav.wire.v1.sentence_pb2 import Error


def convert_batch(batch: Batch) -> tuple[BatchResult, Observation]:
    answer = BatchResult(version=FORMAT_VERSION)
    seen = Observation(version=FORMAT_VERSION, batch_id=batch.id, parser=batch.parser)
    for parsed in batch.sentences:
        result = answer.results.add()
        try:
            tree = read_tree(parsed.tree)
            sentence = to_sentence(read_segment(parsed), tree, batch.parser)
            write_sentence(sentence, result.sentence, explain=batch.explain)
        except Exception as error:
            log("the grammar failed on a sentence", logging.ERROR, error=error)
            FAILED_SENTENCES.labels("converter").inc()
            result.error.CopyFrom(
                Error(code=INTERNAL, message="the grammar failed on this sentence; report it")
            )
        else:
            seen.sentences.add(
                raw_heads=tree.raw_heads,
                heads=tree.heads,
                units=len(sentence._nodes),
                fallback_units=[criterion for _, criterion in sentence._rules].count(FALLBACK),
            )
    return answer, seen
