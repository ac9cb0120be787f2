"""Sentences and what is known of their words, as the tensors that a `WordEncoder` takes."""

from collections.abc import Sequence

import numpy as np
import torch

from sostav.neural.arrays import Packed
from sostav.neural.training.encoder import Inputs
from sostav.neural.training.lanes import Places
from sostav.neural.vectors import Vectors
from sostav.neural.words import describe, plain, separators

WIDTH = 48  # of a lane
_ROUNDING = 128  # of the number of distinct words, so that batches have few shapes


class Describer:
    def __init__(self) -> None:
        self.vectors = Vectors()
        self._known: dict[str, tuple[bytes, bytes]] = {}  # every epoch meets the same words

    def _describe(self, words: list[str]) -> tuple[torch.Tensor, torch.Tensor]:
        if new := [word for word in words if word not in self._known]:
            rows, hashes = describe(new, self.vectors)
            pairs = zip(map(bytes, rows.astype(np.float16)), map(bytes, hashes.astype(np.int64)), strict=True)
            self._known.update(zip(new, pairs, strict=True))
        known, spelt = (
            bytearray().join(own) for own in zip(*map(self._known.__getitem__, words), strict=True)
        )
        return (
            torch.frombuffer(known, dtype=torch.float16).view(len(words), -1).float(),
            torch.frombuffer(spelt, dtype=torch.int64).view(len(words), -1),
        )

    def __call__(self, lanes: Sequence[Sequence[Sequence[str]]]) -> tuple[Inputs, Places]:
        """Each lane lists its sentences. Each sentence gets a place for its root before its words."""
        places = Places([[len(words) + 1 for words in lane] for lane in lanes], WIDTH)
        packed = Packed([plain(words) for lane in lanes for words in lane])
        inputs = Inputs(
            *self._describe(packed.distinct + [""] * (-len(packed.distinct) % _ROUNDING)),
            torch.from_numpy(places.spread(packed.numbers[:-1])),
            places.frame(separators(packed.words)[:-1]),
        )
        return inputs, places
