"""The changes of commas that the comma model thinks likely."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from sostav.neural.arrays import Floats
from sostav.punctuation.gaps import COMMA, gaps_of
from sostav.punctuation.network import Network
from sostav.punctuation.values import Kind
from sostav.text.language import FOREIGN_WARNING
from sostav.text.marks import is_emoji
from sostav.text.segment import from_words
from sostav.units.sentence import Sentence


class Change(NamedTuple):
    kind: Kind
    at: int  # among the sentence's tokens: of the needless comma, or of the token before the missing one
    confidence: float


def _words(sentence: Sentence) -> tuple[str, ...]:
    """As a parser sees them. A sentence in another language has none to check."""
    if FOREIGN_WARNING in sentence.warnings:
        return ()
    return from_words([token.text for token in sentence.tokens], sentence.text).words


def _is_inside_a_word(sentence: Sentence, left: int, right: int) -> bool:
    """As in «5км» and «1,2,3»: nothing parts the two tokens but, between digits, a comma."""
    before, after = sentence.tokens[left], sentence.tokens[right]
    edges = before.text[-1] + after.text[0]
    return after.start - before.end == right - left - 1 and (
        edges.isdigit() if right > left + 1 else edges.isalnum()
    )


def _changes(sentence: Sentence, words: Sequence[str], odds: Floats) -> Iterator[Change]:
    """In their order. A comma before the first word or after the last is left alone: the text may be a fragment."""
    places = [index for index, word in enumerate(words) if word != COMMA]
    chances = (0.5 + 0.5 * np.tanh(odds / 2)).tolist()
    for (left, right), chance in zip(pairwise(places), chances, strict=True):
        is_written = right > left + 1
        is_free = is_emoji(words[right]) or _is_inside_a_word(sentence, left, right)  # no rule covers these
        if is_written != (chance > 0.5) and not is_free:
            yield Change("needless", left + 1, 1 - chance) if is_written else Change("missing", left, chance)
        for index in range(left + 2, right):  # a comma that is doubled
            yield Change("needless", index, 1.0)


def proposed(network: Network, sentences: Sequence[Sentence], restore: bool) -> list[list[Change]]:
    """With `restore`, the model is not shown the sentence's own commas."""
    words = list(map(_words, sentences))
    return [
        list(_changes(sentence, own, odds.restored if restore else odds.checked))
        for sentence, own, odds in zip(sentences, words, network(list(map(gaps_of, words))), strict=True)
    ]
