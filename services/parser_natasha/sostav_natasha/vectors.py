"""Navec's word vectors, which Natasha's wheel holds in a quantised form."""

from collections.abc import Sequence

import numpy as np

from sostav_natasha.arrays import Floats
from sostav_natasha.weights import TAGGER, Pack, read_vectors


class Vectors:
    def __init__(self, tagger: Pack | None = None) -> None:
        words = (tagger or Pack(TAGGER)).vocabulary("word")
        self.words = dict(zip(words, range(len(words)), strict=True))
        self._centroid_numbers, centroids = read_vectors()
        self._centroids = centroids.reshape(-1, centroids.shape[2]).copy()
        self._slice_starts = np.arange(centroids.shape[0]) * centroids.shape[1]

    def __call__(self, words: Sequence[str]) -> Floats:
        unknown = self.words["<unk>"]
        numbers = self._centroid_numbers[[self.words.get(word.lower(), unknown) for word in words]]
        slices: Floats = self._centroids.take(numbers + self._slice_starts, axis=0)
        return slices.reshape(len(words), -1)
