"""Navec's word vectors, which Natasha's wheel holds in a quantised form."""

from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from sostav.neural.arrays import Floats, Indices
from sostav.neural.weights import TAGGER, Pack, read_vectors


def _hashes(words: Iterable[str]) -> NDArray[np.int64]:
    return np.fromiter(map(hash, words), np.int64)


class Vectors:
    """Words are found by their 64-bit hashes: a dictionary of the words themselves takes 35 MB, and is slower."""

    def __init__(self, tagger: Pack | None = None) -> None:
        words = (tagger or Pack(TAGGER)).vocabulary("word")
        self.unknown = words.index("<unk>")
        hashes = _hashes(words)
        self._rows = hashes.argsort()
        self._hashes = hashes[self._rows]
        del words  # before the vectors are read
        self._centroid_numbers, centroids = read_vectors()
        self._centroids = centroids.reshape(-1, centroids.shape[2]).copy()
        self._slice_starts = np.arange(centroids.shape[0]) * centroids.shape[1]

    @cached_property
    def words(self) -> dict[str, int]:
        """The row of each word, the commonest first. Only training needs it."""
        return {word: row for row, word in enumerate(Pack(TAGGER).vocabulary("word"))}

    def rows(self, words: Iterable[str]) -> Indices:
        """The row of each word, whatever its case, or `unknown`."""
        hashes = _hashes(map(str.lower, words))
        places = self._hashes[:-1].searchsorted(hashes)
        return np.where(self._hashes[places] == hashes, self._rows[places], self.unknown)

    def in_rows(self, rows: Indices) -> Floats:
        slices: Floats = self._centroids.take(self._centroid_numbers[rows] + self._slice_starts, axis=0)
        return slices.reshape(len(rows), -1)

    def __call__(self, words: Sequence[str]) -> Floats:
        return self.in_rows(self.rows(words))
