"""What the network in training and the network in use must agree on."""

from typing import NamedTuple

VERSION = 1  # of the model file
DEFAULT_ENCODER = "FacebookAI/xlm-roberta-base"
REVISIONS = {DEFAULT_ENCODER: "e73636d4f797dec63c3081bb6ed5c7b0bb3f2089"}  # where a model's file names none


class Shape(NamedTuple):
    layers: int = 10  # of the encoder, from the bottom: those above serve its own task more than syntax
    frozen: int = 1  # layers at the bottom that have no adapters
    mixed: int = 5  # layers at the top whose states are mixed
    rank: int = 32  # of an adapter
    width: int = 384  # of a word's state
    arc: int = 192
    message: int = 128
    label: int = 256
