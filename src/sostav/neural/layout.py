"""What the network in training and the network in use must agree on."""

from typing import NamedTuple

import numpy as np

_EDGES = [1, 2, 3, 4, 5, 7, 10, 14, 20, 30]
DISTANCES = 2 * len(_EDGES) + 2
SEPARATORS = 6  # an arc passes 0, 1, … or at least 5 of them
BARRED = -1e4  # the score of an arc, or of attention, that may not be
_OFFSETS = np.arange(501)[None, :] - np.arange(501)[:, None]
# For a word's row and its head's column: the class of the arc's length and direction. The root has its own.
DISTANCE = len(_EDGES) + np.sign(_OFFSETS) * np.searchsorted(_EDGES, abs(_OFFSETS), side="right")
DISTANCE[:, 0] = DISTANCES - 1


class Shape(NamedTuple):
    """Of a small transformer over words. The last three sizes are a parser's alone."""

    buckets: int = 1 << 16  # for the hashed spellings
    spelling: int = 64
    word: int = 320  # the hidden layer that sees one word
    width: int = 192  # of a word's state
    heads: int = 6  # of attention
    hidden: int = 512
    before: int = 3  # blocks before the words are shown their likely relatives
    after: int = 1
    reach: int = 24  # attention tells distances apart up to this one
    arc: int = 128
    message: int = 64
    label: int = 128
