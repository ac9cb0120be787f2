"""Runs the prepared model on ONNX Runtime."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from sostav.neural.arrays import Floats, Packed
from sostav.neural.groups import groups
from sostav.neural.runtime import CPU, session
from sostav.neural.trees import Labelling, Scored
from sostav_accurate import cache
from sostav_accurate.layout import Shape
from sostav_accurate.pieces import Cutter
from sostav_accurate.pretrained import TOKENIZER
from sostav_refined.stacked.evidence import Witnesses


class Network(Labelling):
    def __init__(self, folder: Path, shape: Shape, window: int, threads: int) -> None:
        self._cutter = Cutter(folder / TOKENIZER, window)
        self._pieces = np.load(folder / cache.PIECES, mmap_mode="r")
        self._encoder = session(
            str(folder / cache.ENCODER), threads, cache.provider() or CPU, eight_bits=True
        )
        self._heads = session(str(folder / cache.HEADS))
        self._witnesses = Witnesses()
        self.vectors = self._witnesses.natasha.vectors
        super().__init__(session(str(folder / cache.LABELLER)), shape.label)

    def _ends(self, batch: Packed) -> Floats:
        """For each row, the encoder's states of its first and its last piece."""
        ids: list[int] = []
        sizes: list[int] = []
        ends = []
        for pieces in map(self._cutter, batch.sentences):
            ends.append(np.add(pieces.ends, len(ids)))
            for window in pieces.windows:
                ids += window
                sizes.append(len(window))
        embedded = self._pieces[ids]
        states = np.empty(embedded.shape, np.float32)
        for group in groups(sizes):
            given = {"pieces": embedded[group.rows].astype(np.float32), "barred": group.barred()}
            states[group.rows[group.is_real]] = self._encoder.run(None, given)[0][group.is_real]
        both: Floats = states[np.concatenate(ends)]
        return both.reshape(len(both), -1)

    def __call__(self, batch: Packed) -> Iterator[Scored]:
        ends, evidence = self._ends(batch), self._witnesses(batch)
        for group in groups([end - root for root, end in batch.bounds]):
            count, size = group.rows.shape
            arcs = np.zeros((count, size, size), np.float32)
            for square, member in zip(arcs, group.members, strict=True):
                own = evidence.arcs[member]
                square[1 : len(own) + 1, : len(own) + 1] = own
            given = {
                "ends": ends[group.rows],
                "words": evidence.words[batch.numbers[group.rows]],
                "context": evidence.context[group.rows],
                "arcs": arcs,
            }
            yield Scored(group, *self._heads.run(None, given | group.frame(evidence.separators)))
