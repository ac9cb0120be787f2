"""A sentence as the comma model sees it: its other tokens, and whether a comma follows each."""

from collections.abc import Sequence
from typing import NamedTuple

COMMA = ","


class Gaps(NamedTuple):
    words: tuple[str, ...]  # the tokens but the commas
    commas: tuple[bool, ...]  # for the gap after each of them


def gaps_of(tokens: Sequence[str]) -> Gaps:
    pairs = [
        (token, after == COMMA)
        for token, after in zip(tokens, (*tokens[1:], ""), strict=False)
        if token != COMMA
    ]
    return Gaps(tuple(word for word, _ in pairs), tuple(comma for _, comma in pairs))
