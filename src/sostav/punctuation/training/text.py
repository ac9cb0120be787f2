"""Which sentences are learnt from, which are held out, and how restored commas are scored."""

from collections.abc import Iterable, Sequence
from itertools import filterfalse
from zlib import crc32

import numpy as np
from numpy.typing import ArrayLike

from sostav.neural.arrays import Floats
from sostav.neural.training.teaching.sampling import Words, balanced
from sostav.punctuation.gaps import COMMA

_HELD_OUT = 0.02
_SHORTEST, _TELLING, _LONGEST = 3, 8, 95  # tokens


def is_usable(tokens: Sequence[str]) -> bool:
    """Not a scrap, a table or a part of a sentence."""
    return _SHORTEST <= len(tokens) <= _LONGEST and COMMA not in (tokens[0], tokens[-1])


def is_held_out(tokens: Sequence[str]) -> bool:
    """The letters decide, so copies of a sentence that differ in their marks stay together."""
    letters = "".join(filter(str.isalpha, tokens)).lower()
    return crc32(letters.encode(errors="replace")) < _HELD_OUT * 2**32


def f1(commas: Iterable[ArrayLike], odds: Iterable[Floats]) -> float:
    """Of the commas that are put wherever the log-odds are above nought."""
    right = np.concatenate(list(commas))
    put = np.concatenate(list(odds)) > 0
    return float(2 * (right & put).sum() / max(right.sum() + put.sum(), 1))


def sample(texts: Iterable[Sequence[Words]], tokens: int) -> list[Words]:
    """An equal share of each text, without the shortest sentences, from which there is little to learn."""
    longer = (tuple(words for words in text if len(words) >= _TELLING) for text in texts)
    return balanced(list(dict.fromkeys(longer)), tokens, ())[0]


def divided(texts: Iterable[Sequence[Words]]) -> tuple[list[list[Words]], list[list[Words]]]:
    """The sentences of each text to learn from, and those that are held out."""
    usable = [list(dict.fromkeys(filter(is_usable, text))) for text in texts]
    return (
        [list(filterfalse(is_held_out, text)) for text in usable],
        [list(filter(is_held_out, text)) for text in usable],
    )
