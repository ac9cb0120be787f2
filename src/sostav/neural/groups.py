"""Sorts sentences into groups that a network takes at once.

A sentence is padded to a size that depends on its own length alone, so no result depends on the batch.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from sostav.neural.arrays import Indices
from sostav.neural.layout import BARRED, DISTANCE

_STEP = 3  # 501 places, which the longest sentence has, is a multiple of it
_PLACES = 512  # in a group, unless one sequence has more: its states then stay in the processor's cache


class Group(NamedTuple):
    members: list[int]  # the numbers of its sequences
    rows: Indices  # by member and place: the row of the item, when all the sequences lie end to end
    is_real: NDArray[np.bool_]  # false in the padding

    def barred(self) -> NDArray[np.float32]:
        return (~self.is_real * np.float32(BARRED))[:, None, :]

    def frame(self, separators: Indices) -> dict[str, Any]:
        """A network's inputs that describe sentences, each of which has its root first."""
        size = self.rows.shape[1]
        is_word = self.is_real.astype(np.float32)
        is_word[:, 0] = 0
        return {
            "barred": self.barred(),
            "is_word": is_word[:, :, None],
            "marks": separators[self.rows],
            "distances": DISTANCE[:size, :size],
        }


def groups(sizes: Sequence[int]) -> Iterator[Group]:
    by_size = defaultdict(list)
    for number, size in enumerate(sizes):
        by_size[size + -size % _STEP].append(number)
    lengths = np.array(sizes)
    starts = np.cumsum(lengths) - lengths
    for size, all_members in by_size.items():
        count, places = max(_PLACES // size, 1), np.arange(size)
        for first in range(0, len(all_members), count):
            members = all_members[first : first + count]
            is_real = places < lengths[members, None]
            yield Group(members, starts[members, None] + places * is_real, is_real)
