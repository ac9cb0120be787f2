"""The ways to choose one tree from a parser's arc scores."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from sostav.dependency.defects import find_defects, is_projective
from sostav.dependency.edmonds import edmonds
from sostav.dependency.eisner import Scores, eisner
from sostav.errors import InputError

DEFAULT_DECODER = "projective"


class Decoder(NamedTuple):
    keeps: Callable[[Sequence[int]], bool]  # whether each word's best head already makes such a tree
    best_trees: Callable[[list[Scores]], list[list[int]]]

    def __call__(self, best_heads: list[list[int]], scores_of: Callable[[int], Scores]) -> list[list[int]]:
        """The heads of each sentence. Scores are asked for only where its words' best heads will not do."""
        rejected = [index for index, heads in enumerate(best_heads) if not self.keeps(heads)]
        decoded = dict(zip(rejected, self.best_trees(list(map(scores_of, rejected))), strict=True))
        return [decoded.get(index, heads) for index, heads in enumerate(best_heads)]


_DECODERS = {
    "projective": Decoder(lambda heads: is_projective(heads) and not find_defects(heads), eisner),
    "nonprojective": Decoder(lambda heads: not find_defects(heads), lambda batch: list(map(edmonds, batch))),
}


def decoder_named(name: str = DEFAULT_DECODER) -> Decoder:
    if name not in _DECODERS:
        raise InputError(f"there is no decoder {name!r}; choose one of: {', '.join(_DECODERS)}")
    return _DECODERS[name]
