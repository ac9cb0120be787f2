"""Lays sentences end to end in lanes of one width: batches then have little padding and few shapes."""

from collections.abc import Sequence

import numpy as np
import torch

from sostav.neural.arrays import Indices
from sostav.neural.layout import BARRED, DISTANCE, SEPARATORS
from sostav.neural.training.layers import Frame

Lane = list[int]  # the numbers of its sentences
_OPEN = 12  # lanes that are still being filled


def fill(sizes: Sequence[int], width: int, count: int) -> list[list[Lane]]:
    """Batches of `count` lanes. A sentence that is longer than a lane shares a batch with others as long."""
    lanes: dict[int, list[Lane]] = {}
    room: dict[int, list[int]] = {}
    for number, size in enumerate(sizes):
        own = rounded(size, width)
        filled, left = lanes.setdefault(own, []), room.setdefault(own, [])
        place = next(
            (at for at in range(max(len(left) - _OPEN, 0), len(left)) if left[at] >= size), len(left)
        )
        if place == len(left):
            filled.append([])
            left.append(own)
        filled[place].append(number)
        left[place] -= size
    batches = []
    for own, filled in lanes.items():
        step = max(count * width // own, 1)
        batches += [filled[start : start + step] for start in range(0, len(filled), step)]
    return batches


def rounded(size: int, step: int) -> int:
    return -(-size // step) * step


class Places:
    """Where the items of some sequences lie, once the sequences of each lane are put end to end."""

    def __init__(self, lanes: Sequence[Sequence[int]], step: int) -> None:
        """Each lane lists the sizes of its sequences. The width is a multiple of `step`."""
        self.shape = len(lanes), rounded(max(map(sum, lanes)), step)
        sizes = np.array([size for lane in lanes for size in lane])
        self.starts: Indices = np.concatenate(
            [number * self.shape[1] + np.cumsum([0, *lane[:-1]]) for number, lane in enumerate(lanes)]
        )
        within = np.arange(sizes.sum()) - np.repeat(np.cumsum(sizes) - sizes, sizes)
        self._flat = np.repeat(self.starts, sizes) + within
        self.positions = self.spread(within)
        self.owners = self.spread(np.repeat(np.arange(len(sizes)), sizes), -1)

    def spread(self, items: Indices, padding: int = 0) -> Indices:
        """The items of all the sequences, in order, each in its place."""
        placed = np.full((self.shape[0] * self.shape[1], *items.shape[1:]), padding, items.dtype)
        placed[self._flat] = items
        return placed.reshape(*self.shape, *items.shape[1:])

    def barred(self) -> torch.Tensor:
        return torch.from_numpy((self.owners[:, :, None] != self.owners[:, None, :]) * np.float32(BARRED))

    def frame(self, separators: Indices) -> Frame:
        """For sentences, each with its root first. `separators` counts the marks passed, by item."""
        marks = self.spread(separators)
        return Frame(
            self.barred(),
            torch.from_numpy(DISTANCE[self.positions[:, :, None], self.positions[:, None, :]]),
            torch.from_numpy(np.minimum(abs(marks[:, :, None] - marks[:, None, :]), SEPARATORS - 1)),
            torch.from_numpy(self.positions > 0),
        )
