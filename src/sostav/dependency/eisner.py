"""Eisner's decoder: the best tree with one root and no crossing arcs, in cubic time."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sostav.dependency.edmonds import bounded

Scores = NDArray[np.floating[Any]]
_LEFT, _RIGHT = 0, 1  # the end of a span that its head is at


def eisner(sentences: Sequence[Scores]) -> list[list[int]]:
    """The heads of each best projective tree. `scores[i, h]` scores head `h` (0 is the root) for word `i + 1`.

    Sentences of like length share their tables, as most of the time would otherwise go on calling NumPy.
    """
    found: list[list[int]] = [[] for _ in sentences]
    waiting = sorted(range(len(sentences)), key=lambda index: len(sentences[index]))
    while waiting:
        size = len(sentences[waiting[-1]])
        group = [index for index in waiting if len(sentences[index]) > 0.7 * size][-1 - 100_000 // size**2 :]
        del waiting[-len(group) :]
        padded = np.zeros((size, size + 1, len(group)))
        for column, index in enumerate(group):
            padded[: len(sentences[index]), : len(sentences[index]) + 1, column] = sentences[index]
        tables = _fill((padded := bounded(padded))[:, 1:])
        for column, index in enumerate(group):
            found[index] = _heads(tables[..., column], padded[: len(sentences[index]), 0, column])
    return found


def _fill(arcs: Scores) -> Scores:
    """A complete span is a head with all its descendants on one side. An open span has an arc between its ends.

    A table is indexed by the side, the span's width, its first or last word, and the sentence.
    """
    by_first, by_last, opened = tables = np.zeros((3, 2, *arcs.shape))  # an open span is kept by its head
    for width in range(1, len(arcs)):
        best = (by_first[_LEFT, :width, :-width] + by_last[_RIGHT, width - 1 :: -1, width:]).max(0)
        opened[_LEFT, width, :-width] = best + arcs.diagonal(-width).T
        opened[_RIGHT, width, width:] = best + arcs.diagonal(width).T
        left = opened[_LEFT, 1 : width + 1, :-width] + by_last[_LEFT, width - 1 :: -1, width:]
        right = by_first[_RIGHT, :width, :-width] + opened[_RIGHT, width:0:-1, width:]
        by_first[_LEFT, width, :-width] = by_last[_LEFT, width, width:] = left.max(0)
        by_first[_RIGHT, width, :-width] = by_last[_RIGHT, width, width:] = right.max(0)
    return tables


def _heads(tables: Scores, as_root: Scores) -> list[int]:
    """Follow the best splits down from the best root."""
    (by_first, by_last, opened), last = tables, len(as_root) - 1
    root = int((by_first[_RIGHT, : last + 1, 0] + by_last[_LEFT, last::-1, last] + as_root).argmax())
    heads = [0] * len(as_root)
    spans = [(_RIGHT, 0, root), (_LEFT, root, last)]  # complete ones
    for side, first, last in spans:
        if not (width := last - first):
            continue
        if side == _LEFT:
            child = last
            if width > 1:
                child -= int((opened[side, width:0:-1, first] + by_last[side, :width, last]).argmax())
            heads[child], rest, last = first + 1, (side, child, last), child
        else:
            child = first
            if width > 1:
                child += int((by_first[side, :width, first] + opened[side, width:0:-1, last]).argmax())
            heads[child], rest, first = last + 1, (side, first, child), child
        middle = first
        if (width := last - first) > 1:
            middle += int((by_first[_LEFT, :width, first] + by_last[_RIGHT, width - 1 :: -1, last]).argmax())
        spans += [rest, (_LEFT, first, middle), (_RIGHT, middle + 1, last)]
    return heads
