"""What a parser has found out about a sentence before its lemmas are chosen."""

from collections.abc import Sequence
from typing import NamedTuple

from sostav.dependency.tags import Features


class Parsed(NamedTuple):
    words: Sequence[str]
    upos: Sequence[str]
    feats: Sequence[Features]
    heads: Sequence[int]
    deprels: Sequence[str]
