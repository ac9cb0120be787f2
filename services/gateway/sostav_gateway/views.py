"""The school analysis, the phrase tree, the events and the punctuation, worked out as a sentence leaves the gateway.

So neither the queue nor a stored job holds them, and a converter of any release can serve a request for them.
"""

import logging
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, TypeVar

from google.protobuf.json_format import ParseDict

from sostav.phrases.build import phrase_nodes
from sostav.punctuation.view import checked
from sostav.school import analyse
from sostav.serving.logs import log
from sostav.serving.metrics import FAILED_SENTENCES
from sostav.units.sentence import Sentence
from sostav.wire.messages import INTERNAL, read_sentence
from sostav.wire.v1 import sentence_pb2
from sostav.wire.v1.punctuation_pb2 import Punctuation
from sostav.wire.v1.sentence_pb2 import Error, Result
from sostav_gateway import problems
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


def event_fields(sentence: Sentence) -> list[dict[str, Any]]:
    return [event.to_dict() for event in sentence.events()]


def punctuation_fields(sentences: Sequence[Sentence]) -> list[dict[str, Any]]:
    """The comma model is faster on many sentences at once. Their problems are counted for the evaluator."""
    found = checked(sentences)
    fields = [one.to_dict() for one in found]
    problems.note(problem for one in found for problem in one.problems)
    return fields


def each(view: Callable[[Sentence], T]) -> Callable[[Sequence[Sentence]], list[T]]:
    return lambda sentences: list(map(view, sentences))


def views_of(results: Sequence[Result], view: Callable[[Sequence[Sentence]], list[T]]) -> list[T | None]:
    """An item for each result: nothing if its sentence has failed, or if the view fails on it."""
    try:
        found = iter(view([read_sentence(one.sentence) for one in results if one.HasField("sentence")]))
        return [next(found) if result.HasField("sentence") else None for result in results]
    except Exception as error:
        if len(results) == 1:
            log("a view failed on a sentence", logging.ERROR, error=error)
            FAILED_SENTENCES.labels("gateway").inc()
            return [None]
    return [item for result in results for item in views_of([result], view)]


async def with_views(results: Sequence[Result], options: Options) -> Sequence[Result]:
    """The same results, with what the options ask for added in place."""
    if options.school or options.phrases or options.events or options.punctuation:
        await in_thread(_add_views, results, options)
    return results


def _messages(sentences: Sequence[Sentence], options: Options) -> list[sentence_pb2.Sentence]:
    messages = []
    for sentence in sentences:
        message = sentence_pb2.Sentence(
            phrases=phrase_fields(sentence) if options.phrases else (),
            events=event_fields(sentence) if options.events else (),
        )
        if options.school:  # the message leaves out what the tokens have already
            fields = school_fields(sentence, explain=options.explain)
            ParseDict(fields, message.school, ignore_unknown_fields=True)
        messages.append(message)
    if options.punctuation:
        for message, fields in zip(messages, punctuation_fields(sentences), strict=True):
            del fields["version"], fields["text"]
            message.punctuation.CopyFrom(Punctuation(**fields))
    return messages


def _add_views(results: Sequence[Result], options: Options) -> None:
    for result, added in zip(results, views_of(results, partial(_messages, options=options)), strict=True):
        if added is not None:
            result.sentence.MergeFrom(added)
        elif not result.HasField("error"):
            reason = "one of the views that were asked for failed on this sentence; report it"
            result.error.CopyFrom(Error(code=INTERNAL, message=reason))
