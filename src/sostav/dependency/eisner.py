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
        padded = np.zeros((len(group), size, size + 1))
        for own, index in zip(padded, group, strict=True):
            own[: len(sentences[index]), : len(sentences[index]) + 1] = sentences[index]
        by_first, by_last, splits = _fill((padded := bounded(padded))[:, :, 1:])
        for row, index in enumerate(group):
            words = len(sentences[index])
            sides = by_first[_RIGHT, row, 0, :words] + by_last[_LEFT, row, words - 1, :words][::-1]
            found[index] = _heads(splits[:, row], int((sides + padded[row, :words, 0]).argmax()), words)
    return found


def _fill(arcs: Scores) -> tuple[Scores, Scores, NDArray[np.int16]]:
    """A complete span is a head with all its descendants on one side. An open span has an arc between its ends.

    A table is indexed by the side, the sentence, the span's first or last word, and its width.
    """
    by_first, by_last, opened = np.zeros((3, 2, *arcs.shape))  # an open span is kept by its head
    splits = np.zeros((3, *arcs.shape), np.int16)  # of complete spans by their side, and then of open ones
    for width in range(1, arcs.shape[1]):
        firsts, lasts = np.s_[:, :-width], np.s_[:, width:]

        ways = by_first[_LEFT][firsts][..., :width] + by_last[_RIGHT][lasts][..., width - 1 :: -1]
        splits[2][firsts][..., width], best = ways.argmax(2), ways.max(2)
        opened[_LEFT][firsts][..., width] = best + arcs.diagonal(-width, 1, 2)
        opened[_RIGHT][lasts][..., width] = best + arcs.diagonal(width, 1, 2)

        left = opened[_LEFT][firsts][..., 1 : width + 1] + by_last[_LEFT][lasts][..., width - 1 :: -1]
        right = by_first[_RIGHT][firsts][..., :width] + opened[_RIGHT][lasts][..., width:0:-1]
        for side, ways in enumerate((left, right)):
            splits[side][firsts][..., width] = ways.argmax(2)
            by_first[side][firsts][..., width] = by_last[side][lasts][..., width] = ways.max(2)
    return by_first, by_last, splits


def _heads(splits: NDArray[np.int16], root: int, size: int) -> list[int]:
    heads = [0] * size
    spans = [(_RIGHT, 0, root), (_LEFT, root, size - 1)]  # complete ones
    while spans:
        side, first, last = spans.pop()
        if first < last:
            child = first + splits.item(side, first, last - first) + (side == _LEFT)
            heads[child] = (first if side == _LEFT else last) + 1
            spans.append((side, child, last) if side == _LEFT else (side, first, child))
            first, last = (first, child) if side == _LEFT else (child, last)
            middle = first + splits.item(2, first, last - first)
            spans += [(_LEFT, first, middle), (_RIGHT, middle + 1, last)]
    return heads
