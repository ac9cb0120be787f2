"""The tags that a model predicts: the parts of speech, and every feature of its treebanks."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate

import numpy as np

from sostav.dependency.tags import Features, features
from sostav.neural.arrays import Floats

ABSENT = "_"


class Tagset:
    """A network has one output for each value of each category, and chooses in each category apart."""

    def __init__(self, categories: Sequence[Sequence[str]]) -> None:
        """The parts of speech come first. Each other category is a feature's absence, then `Name=Value`s."""
        self.categories = [list(category) for category in categories]
        self.sizes = list(map(len, categories))
        self._starts = list(accumulate(self.sizes[:-1], initial=0))
        self._outputs = [tag for category in categories for tag in category]
        self._tag = lru_cache(maxsize=8192)(self._spell)

    def numbers(self, upos: str, feats: str) -> list[int]:
        own = {upos, *feats.split("|")}
        return [next((n for n, tag in enumerate(category) if tag in own), 0) for category in self.categories]

    def best(self, scores: Floats) -> list[tuple[str, Features]]:
        """The tag of each row."""
        by_output = np.ascontiguousarray(scores.T)  # NumPy is slow over short rows
        is_best = np.vstack([own == own.max(0) for own in np.split(by_output, self._starts[1:])])
        bits = np.packbits(np.ascontiguousarray(is_best.T), axis=1)
        return list(map(self._tag, bits.view(f"V{bits.shape[1]}").ravel().tolist()))

    def _spell(self, bits: bytes) -> tuple[str, Features]:
        """`bits` marks the best output of each category."""
        marks = f"{int.from_bytes(bits):0{8 * len(bits)}b}"
        upos, *feats = [self._outputs[marks.index("1", start)] for start in self._starts]
        return upos, features("|".join([feature for feature in feats if feature != ABSENT]))
