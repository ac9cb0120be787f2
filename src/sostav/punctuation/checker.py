"""Finds the commas that are missing or needless.

The comma model proposes changes. The corrected sentence is then parsed, and the rules give each change its reason.
A change that the rules do not confirm needs a surer model, and one in a place where usage allows both is dropped.
"""

import threading
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import Final

from sostav.analyzers.base import succeeded
from sostav.analyzers.local import shared
from sostav.limits import MAX_SENTENCE_TOKENS
from sostav.plugins.parsers import DEFAULT_PARSER, chosen
from sostav.punctuation.absences import why_no_comma
from sostav.punctuation.explain import why_comma
from sostav.punctuation.gaps import COMMA
from sostav.punctuation.network import Network
from sostav.punctuation.proposals import Change, proposed
from sostav.punctuation.values import Problem, Reason, edit
from sostav.runtime.batching import batched
from sostav.runtime.interpreter import collector_paused
from sostav.text.segment import Segment, from_words
from sostav.units.sentence import Sentence

# The least confidence of a change that the rules confirm, and of any other.
_CONFIRMED: Final = {"missing": 0.6, "needless": 0.8}
_UNCONFIRMED: Final = {"missing": 0.9, "needless": 0.95}
_NO_REASON: Final = Reason((), "", is_explained=False)
_TOO_LONG: Final = Reason((), "Предложение слишком длинное, чтобы назвать правило.", is_explained=False)
_loading = threading.Lock()
_network = cache(Network)


def _problem(sentence: Sentence, change: Change, reason: Reason) -> Problem:
    token = sentence.tokens[change.at]
    start = token.end if change.kind == "missing" else token.start
    return Problem(change.kind, start, COMMA, reason.rules, reason.explanation, round(change.confidence, 3))


def _corrected(sentence: Sentence, changes: Sequence[Change]) -> Segment:
    """The sentence's own tokens, but for the commas that change. New commas may push its end past the limit."""
    words, text = [token.text for token in sentence.tokens], sentence.text
    for change in reversed(changes):
        problem = _problem(sentence, change, _NO_REASON)
        size, put = edit(text, problem)
        text = text[: problem.start] + put + text[problem.start + size :]
        words[change.at : change.at + 1] = [words[change.at], COMMA] * (change.kind == "missing")
    return from_words(words[:MAX_SENTENCE_TOKENS], text)


def _reasons(corrected: Sentence, changes: Sequence[Change]) -> Iterator[Reason]:
    added = 0
    for change in changes:
        is_missing = change.kind == "missing"
        added += 1 if is_missing else -1
        if (id := change.at + 1 + added) <= len(corrected.tokens):
            yield (why_comma if is_missing else why_no_comma)(corrected, id)
        else:
            yield _TOO_LONG


def _parsed(segments: Iterable[Segment]) -> Iterator[Sentence]:
    """By the default parser, which every install has, whichever gave the sentences."""
    return (succeeded(one) for batch in shared(DEFAULT_PARSER)._analyze(batched(segments)) for one in batch)


def _is_flagged(change: Change, reason: Reason, written: Sentence | None) -> bool:
    """The rules confirm a change if they explain its result, and do not explain the comma that it takes away."""
    own = why_comma(written, change.at + 1) if written and change.kind == "needless" else _NO_REASON
    least = _CONFIRMED if reason.is_explained and not own.is_explained else _UNCONFIRMED
    return change.confidence >= least[change.kind] and not (reason.is_optional or own.is_optional)


@collector_paused()
def check(sentences: Sequence[Sentence], restore: bool = False) -> list[tuple[Problem, ...]]:
    """The problems of each sentence, in their order. No result depends on the other sentences.

    With `restore`, the sentence's own commas are taken as unknown, and every likely change is kept.
    """
    with _loading:
        network = _network(chosen("commas", "model", None))
    proposals = proposed(network, sentences, restore)
    changed = [at for at, changes in enumerate(proposals) if changes]
    doubted = [at for at in changed if not restore and any(one.kind == "needless" for one in proposals[at])]
    written = dict(zip(doubted, _parsed(_corrected(sentences[at], ()) for at in doubted), strict=True))
    results = _parsed(_corrected(sentences[at], proposals[at]) for at in changed)
    found: list[tuple[Problem, ...]] = [()] * len(sentences)
    for at, corrected in zip(changed, results, strict=True):
        found[at] = tuple(
            _problem(sentences[at], change, reason)
            for change, reason in zip(proposals[at], _reasons(corrected, proposals[at]), strict=True)
            if restore or _is_flagged(change, reason, written.get(at))
        )
    return found
