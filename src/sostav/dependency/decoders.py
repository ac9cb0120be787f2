"""The ways to choose one tree from a parser's arc scores."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from sostav.dependency.defects import find_defects, is_projective
from sostav.dependency.edmonds import edmonds
from sostav.dependency.eisner import Scores, eisner
from sostav.errors import InputError

DEFAULT_DECODER = "projective"
_SURE = 0.7  # the probability from which an arc may cross others


class Decoder(NamedTuple):
    keeps: Callable[[Sequence[int]], bool]  # whether each word's best head already makes such a tree
    best_trees: Callable[[list[Scores]], list[list[int]]]

    def __call__(self, best_heads: list[list[int]], scores_of: Callable[[int], Scores]) -> list[list[int]]:
        """The heads of each sentence. Scores are asked for only where its words' best heads will not do."""
        rejected = [index for index, heads in enumerate(best_heads) if not self.keeps(heads)]
        decoded = dict(zip(rejected, self.best_trees(list(map(scores_of, rejected))), strict=True))
        return [decoded.get(index, heads) for index, heads in enumerate(best_heads)]


def _is_projective_tree(heads: Sequence[int]) -> bool:
    return is_projective(heads) and not find_defects(heads)


def _crossing_where_sure(sentences: list[Scores]) -> list[list[int]]:
    """The best projective trees. Then a word that is sure of another head takes it, if a tree is still left."""
    trees = eisner(sentences)
    for heads, scores in zip(trees, sentences, strict=True):
        best, doubts = scores.argmax(1), np.exp(scores - scores.max(1, keepdims=True)).sum(1)
        for word in np.flatnonzero((best != heads) & (doubts < 1 / _SURE)).tolist():
            old, heads[word] = heads[word], int(best[word])
            if find_defects(heads):
                heads[word] = old
    return trees


_DECODERS = {
    "cautious": Decoder(_is_projective_tree, _crossing_where_sure),
    "projective": Decoder(_is_projective_tree, eisner),
    "nonprojective": Decoder(lambda heads: not find_defects(heads), lambda batch: list(map(edmonds, batch))),
}


def decoder_named(name: str = DEFAULT_DECODER) -> Decoder:
    if name not in _DECODERS:
        raise InputError(f"there is no decoder {name!r}; choose one of: {', '.join(_DECODERS)}")
    return _DECODERS[name]
