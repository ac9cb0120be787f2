"""Array operations whose result for a sentence does not depend on the other sentences of its batch."""

from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray
from threadpoolctl import ThreadpoolController

Floats = NDArray[np.float32]
Indices = NDArray[np.intp]

_BATCH_ROWS = 3000  # enough to fill the groups of like length; more would only take memory


def softmax(scores: Floats) -> Floats:
    powers: Floats = scores - scores.max(-1, keepdims=True)
    np.exp(powers, out=powers)
    powers /= powers.sum(-1, keepdims=True)
    return powers


@cache
def _thread_pools() -> Any:
    return ThreadpoolController().select(user_api="blas")


def one_thread() -> AbstractContextManager[object]:
    """These matrices are too small to gain from threads: more cores are used by more processes."""
    limit: AbstractContextManager[object] = _thread_pools().limit(limits=1)
    return limit


class Packed:
    """Sentences laid out in one matrix, without padding. The row before each is both its root and a gap."""

    def __init__(self, sentences: Sequence[Sequence[str]]) -> None:
        self.sentences = sentences
        self.bounds: list[tuple[int, int]] = []  # the row of each root, and the row after the last word
        self.words: list[str] = []  # by row; empty in a gap
        for sentence in sentences:
            self.bounds.append((len(self.words), len(self.words) + len(sentence) + 1))
            self.words += ("", *sentence)
        self.words.append("")
        numbers = {word: number for number, word in enumerate(dict.fromkeys(self.words))}
        self.distinct = list(numbers)  # the gap comes first
        self.numbers: Indices = np.array([numbers[word] for word in self.words])
        self.gaps: Indices = np.flatnonzero(self.numbers == 0)

    def head_rows(self, heads: Sequence[Sequence[int]]) -> Indices:
        """The row of each row's head, from the heads of each sentence."""
        rows = np.zeros(len(self.words), np.intp)
        for (root, end), sentence in zip(self.bounds, heads, strict=True):
            rows[root + 1 : end] = [root + head for head in sentence]
        return rows


def pack(sentences: Sequence[Sequence[str]]) -> Iterator[Packed]:
    start = rows = 0
    for end, sentence in enumerate(sentences, 1):
        rows += len(sentence) + 1
        if rows >= _BATCH_ROWS or end == len(sentences):
            yield Packed(sentences[start:end])
            start, rows = end, 0
