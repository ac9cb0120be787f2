"""Trees and what is known of their words, as tensors."""

from collections.abc import Sequence

import numpy as np
import torch

from sostav_natasha.arrays import Packed
from sostav_natasha.vectors import Vectors
from sostav_refined.lexicon import describe, plain, separators
from sostav_refined.training.answers import Answers, Key
from sostav_refined.training.augment import Tree
from sostav_refined.training.lanes import Places, fill
from sostav_refined.training.model import Inputs

_WIDTH = 48
_ROUNDING = 128  # of the number of distinct words, so that batches have few shapes

Group = list[list[Tree]]  # the lanes of a batch


def groups(trees: Sequence[Tree], places: int) -> list[Group]:
    batches = fill([len(tree) + 1 for tree in trees], _WIDTH, max(places // _WIDTH, 1))
    return [[[trees[number] for number in lane] for lane in batch] for batch in batches]


class Batcher:
    def __init__(self, key: Key) -> None:
        self._key, self.vectors = key, Vectors()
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

    def __call__(self, group: Group) -> tuple[Inputs, Answers]:
        trees = [tree for lane in group for tree in lane]
        places = Places([[len(tree) + 1 for tree in lane] for lane in group], _WIDTH)
        packed = Packed([plain([word.form for word in tree]) for tree in trees])
        inputs = Inputs(
            *self._describe(packed.distinct + [""] * (-len(packed.distinct) % _ROUNDING)),
            torch.from_numpy(places.spread(packed.numbers[:-1])),
            places.frame(separators(packed.words)[:-1]),
        )
        return inputs, self._key.answers(trees, places)
