"""The ways to choose one tree from a parser's arc scores."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from sostav.dependency.defects import find_defects
from sostav.dependency.edmonds import edmonds


class Decoder(NamedTuple):
    keeps: Callable[[Sequence[int]], bool]  # whether each word's best head already makes such a tree
    best_tree: Callable[[NDArray[np.floating[Any]]], list[int]]


NONPROJECTIVE = Decoder(lambda heads: not find_defects(heads), edmonds)
