"""The tags that a model predicts: the parts of speech, and every feature of its treebanks."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from sostav.dependency.tags import Features, features
from sostav_natasha.arrays import Floats

ABSENT = "_"


class Tagset:
    """A network has one output for each value of each category, and chooses in each category apart."""

    def __init__(self, categories: Sequence[Sequence[str]]) -> None:
        """The parts of speech come first. Each other category is a feature's absence, then `Name=Value`s."""
        self.categories = [list(category) for category in categories]
        self.sizes = list(map(len, categories))
        self._starts = np.cumsum([0, *self.sizes[:-1]])
        self._tag = lru_cache(maxsize=8192)(self._spell)

    def numbers(self, upos: str, feats: str) -> list[int]:
        own = {upos, *feats.split("|")}
        return [next((n for n, tag in enumerate(category) if tag in own), 0) for category in self.categories]

    def best(self, scores: Floats) -> list[tuple[str, Features]]:
        """The tag of each row."""
        highest = np.maximum.reduceat(scores, self._starts, axis=1)
        bits = np.packbits(scores >= np.repeat(highest, self.sizes, axis=1), axis=1)
        return list(map(self._tag, bits.view(f"V{bits.shape[1]}").ravel().tolist()))

    def _spell(self, bits: bytes) -> tuple[str, Features]:
        """`bits` marks the best output of each category."""
        marks = "".join(f"{byte:08b}" for byte in bits)
        numbers = (marks.index("1", start) - start for start in self._starts.tolist())
        upos, *feats = (category[n] for category, n in zip(self.categories, numbers, strict=True))
        return upos, features("|".join(feature for feature in feats if feature != ABSENT))
