"""What the network in training and the network in use must agree on."""

from typing import NamedTuple

import numpy as np

VERSION = 1  # of the model file
_EDGES = [1, 2, 3, 4, 5, 7, 10, 14, 20, 30]
DISTANCES = 2 * len(_EDGES) + 2
SEPARATORS = 6  # an arc passes 0, 1, … or at least 5 of them
_OFFSETS = np.arange(501)[None, :] - np.arange(501)[:, None]
# For a word's row and its head's column: the class of the arc's length and direction. The root has its own.
DISTANCE = len(_EDGES) + np.sign(_OFFSETS) * np.searchsorted(_EDGES, abs(_OFFSETS), side="right")
DISTANCE[:, 0] = DISTANCES - 1


class Shape(NamedTuple):
    width: int = 256  # of a word's state: half for each direction
    layers: int = 2
    arc: int = 128
    relation: int = 192
    spelling: int = 48
    hops: int = 1
