"""The school analysis and the phrase tree, which are worked out from a sentence as it leaves the gateway.

So neither the queue nor a stored job holds them, and a converter of any release can serve a request for them.
"""

import logging
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from google.protobuf.json_format import ParseDict

from sostav.phrases.build import phrase_nodes
from sostav.school import analyse
from sostav.serving.logs import log
from sostav.serving.metrics import FAILED_SENTENCES
from sostav.units.sentence import Sentence
from sostav.wire.messages import INTERNAL, read_sentence
from sostav.wire.v1 import sentence_pb2
from sostav.wire.v1.sentence_pb2 import Error, Result
from sostav_gateway.entries import Options
from sostav_gateway.threads import in_thread

T = TypeVar("T")


def school_fields(sentence: Sentence, *, explain: bool) -> dict[str, Any]:
    return analyse(sentence).to_dict(explain=explain)


def phrase_fields(sentence: Sentence) -> list[dict[str, Any]]:
    return [
        {"label": label, "function": function, "depth": depth, "head": head, "tokens": tokens}
        for label, function, depth, head, tokens in phrase_nodes(sentence)
    ]


async def with_views(results: Sequence[Result], options: Options) -> Sequence[Result]:
    """The same results, with what the options ask for added in place."""
    if options.school or options.phrases:
        await in_thread(_add_views, results, options)
    return results


def view_of(result: Result, view: Callable[[Sentence], T]) -> T | None:
    """Nothing if the sentence has failed, or if the view fails on it."""
    if not result.HasField("sentence"):
        return None
    try:
        return view(read_sentence(result.sentence))
    except Exception as error:
        log("a view failed on a sentence", logging.ERROR, error=error)
        FAILED_SENTENCES.labels("gateway").inc()
        return None


def _add_views(results: Sequence[Result], options: Options) -> None:
    def views(sentence: Sentence) -> sentence_pb2.Sentence:
        message = sentence_pb2.Sentence(phrases=phrase_fields(sentence) if options.phrases else ())
        if options.school:  # the message leaves out what the tokens have already
            ParseDict(
                school_fields(sentence, explain=options.explain), message.school, ignore_unknown_fields=True
            )
        return message

    for result in results:
        if (added := view_of(result, views)) is not None:
            result.sentence.MergeFrom(added)
        elif not result.HasField("error"):
            reason = "the school analysis or the phrase tree failed on this sentence; report it"
            result.error.CopyFrom(Error(code=INTERNAL, message=reason))
