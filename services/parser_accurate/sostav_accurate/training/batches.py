"""Trees, their pieces and the evidence about them, as tensors."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import torch

from sostav.neural.arrays import Packed
from sostav.neural.training.answers import Answers, Key
from sostav.neural.training.labelled import Tree
from sostav.neural.training.lanes import Places, fill
from sostav.neural.words import plain
from sostav_accurate.pieces import Cutter, Pieces
from sostav_accurate.training.model import Inputs
from sostav_refined.stacked.evidence import Witnesses

_WIDTH, _LANES = 96, 6  # of a batch, in pieces


class Cut(NamedTuple):
    tree: Tree
    words: list[str]
    pieces: Pieces


Group = list[list[Cut]]  # the lanes of a batch


class Batcher:
    def __init__(self, cutter: Cutter, key: Key) -> None:
        self._cutter, self._key = cutter, key
        self._mask = cutter.number("<mask>", "[MASK]")
        self.witnesses = Witnesses()

    def groups(self, trees: Sequence[Tree], lanes: int = _LANES) -> list[Group]:
        """A sentence that is longer than the encoder's window is left out."""
        spelt = (plain([word.form for word in tree]) for tree in trees)
        cuts = [Cut(tree, words, self._cutter(words)) for tree, words in zip(trees, spelt, strict=True)]
        cuts = [cut for cut in cuts if len(cut.pieces.windows) == 1]
        batches = fill([len(cut.pieces.windows[0]) for cut in cuts], _WIDTH, lanes)
        return [[[cuts[number] for number in lane] for lane in batch] for batch in batches]

    def __call__(self, group: Group, masked: float = 0) -> tuple[Inputs, Answers]:
        """`masked` is the share of words that the encoder does not see."""
        cuts = [cut for lane in group for cut in lane]
        pieces = Places([[len(cut.pieces.windows[0]) for cut in lane] for lane in group], _WIDTH)
        places = Places([[len(cut.words) + 1 for cut in lane] for lane in group], 16)
        ids = pieces.spread(np.concatenate([cut.pieces.windows[0] for cut in cuts]))
        ends = np.concatenate(
            [cut.pieces.ends + start for cut, start in zip(cuts, pieces.starts, strict=True)]
        )
        packed = Packed([cut.words for cut in cuts])
        if self._mask is not None:
            for first, last in ends[(torch.rand(len(ends)) < masked).numpy() & (packed.numbers[:-1] > 0)]:
                ids.ravel()[first : last + 1] = self._mask

        evidence = self.witnesses(packed)
        rows = places.spread(np.arange(len(ends)))
        arcs = np.zeros((*places.shape, places.shape[1]), np.float32)
        for start, scores in zip(places.starts.tolist(), evidence.arcs, strict=True):
            lane, root = divmod(start, places.shape[1])
            arcs[lane, root + 1 : root + 1 + len(scores), root : root + 1 + len(scores)] = scores
        inputs = Inputs(
            torch.from_numpy(ids),
            torch.from_numpy(pieces.positions),
            pieces.barred(),
            torch.from_numpy(places.spread(ends)),
            torch.from_numpy(evidence.words[packed.numbers[rows]]),
            torch.from_numpy(evidence.context[rows]),
            torch.from_numpy(arcs),
            places.frame(evidence.separators[:-1]),
        )
        return inputs, self._key.answers([cut.tree for cut in cuts], places)
