"""Finds the commas that are missing or needless.

The comma model proposes changes. The corrected sentence is then parsed, and the rules give each change its reason.
A change that no rule confirms needs a surer model, and one in a place where usage allows both is dropped.
"""

import threading
from collections.abc import Iterator, Sequence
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

# The least confidence of a change that a rule confirms, and of one that none does.
_CONFIRMED: Final = {"missing": 0.7, "needless": 0.7}
_UNCONFIRMED: Final = {"missing": 0.9, "needless": 0.9}
_TOO_LONG: Final = Reason((), "Предложение слишком длинное, чтобы назвать правило.", is_explained=False)
_loading = threading.Lock()
_network = cache(Network)


def _problem(sentence: Sentence, change: Change, reason: Reason) -> Problem:
    token = sentence.tokens[change.index]
    start = token.end if change.kind == "missing" else token.start
    return Problem(change.kind, start, COMMA, reason.rules, reason.explanation, round(change.confidence, 3))


def _corrected(sentence: Sentence, changes: Sequence[Change]) -> Segment:
    """The sentence's own tokens, but for the commas that change. New commas may push its end past the limit."""
    words, text = [token.text for token in sentence.tokens], sentence.text
    for change in reversed(changes):
        problem = _problem(sentence, change, Reason((), ""))
        size, put = edit(text, problem)
        text = text[: problem.start] + put + text[problem.start + size :]
        words[change.index : change.index + 1] = [words[change.index], COMMA] * (change.kind == "missing")
    return from_words(words[:MAX_SENTENCE_TOKENS], text)


def _reasons(corrected: Sentence, changes: Sequence[Change]) -> Iterator[Reason]:
    added = 0
    for change in changes:
        is_missing = change.kind == "missing"
        added += 1 if is_missing else -1
        if (id := change.index + 1 + added) <= len(corrected.tokens):
            yield (why_comma if is_missing else why_no_comma)(corrected, id)
        else:
            yield _TOO_LONG


def _is_flagged(change: Change, reason: Reason) -> bool:
    least = (_CONFIRMED if reason.is_explained else _UNCONFIRMED)[change.kind]
    return change.confidence >= least and not reason.is_optional


@collector_paused()
def check(sentences: Sequence[Sentence], restore: bool = False) -> list[tuple[Problem, ...]]:
    """The problems of each sentence, in their order. No result depends on the other sentences.

    With `restore`, the sentence's own commas are taken as unknown, and every likely change is kept.
    """
    with _loading:
        network = _network(chosen("commas", "model", None))
    proposals = proposed(network, sentences, restore)
    changed = [number for number, changes in enumerate(proposals) if changes]
    # The default parser is the one that every install has, whichever gave the sentences.
    batches = shared(DEFAULT_PARSER)._analyze(
        batched(_corrected(sentences[at], proposals[at]) for at in changed)
    )
    parsed = (succeeded(outcome) for batch in batches for outcome in batch)
    found: list[tuple[Problem, ...]] = [()] * len(sentences)
    for number, corrected in zip(changed, parsed, strict=True):
        pairs = zip(proposals[number], _reasons(corrected, proposals[number]), strict=True)
        found[number] = tuple(
            _problem(sentences[number], *pair) for pair in pairs if restore or _is_flagged(*pair)
        )
    return found
