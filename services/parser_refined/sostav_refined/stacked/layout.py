"""What the stacked network in training and in use must agree on."""

from typing import NamedTuple

VERSION = 1  # of the model file


class Shape(NamedTuple):
    width: int = 256  # of a word's state: half for each direction
    layers: int = 2
    arc: int = 128
    relation: int = 192
    spelling: int = 48
    hops: int = 1
