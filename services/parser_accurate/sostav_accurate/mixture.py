"""Mixes the transformer's probabilities with those of `refined`, whose mistakes are partly others."""

from collections.abc import Iterator, Sequence

import numpy as np

from sostav.neural.arrays import Floats, Indices, Packed, softmax
from sostav.neural.trees import Network, Scored
from sostav.neural.vectors import Vectors
from sostav_refined import network
from sostav_refined.model_file import ModelFile, read

_SHARE = 0.3  # of the second network
_LEAST = 1e-12


def _mixed(first: Floats, second: Floats) -> Floats:
    """The weighted mean of two log-probabilities."""
    mean: Floats = (1 - _SHARE) * np.log(first + _LEAST) + _SHARE * np.log(second + _LEAST)
    return mean


class Mixture:
    """Arcs and relations are mixed. The tags, and the list of relations, are the first network's."""

    def __init__(
        self, first: Network, second: Network, names: Sequence[str], second_names: Sequence[str]
    ) -> None:
        self._first, self._second = first, second
        self._shared = [number for number, name in enumerate(names) if name in second_names]
        self._in_second = [second_names.index(names[number]) for number in self._shared]
        self.pair_size = first.pair_size + second.pair_size

    def __call__(self, batch: Packed) -> Iterator[Scored]:
        for first, second in zip(self._first(batch), self._second(batch), strict=True):
            pairs = np.concatenate([first.pairs, second.pairs], 2)
            yield first._replace(arcs=softmax(_mixed(first.arcs, second.arcs)), pairs=pairs)

    def relations(self, pairs: Floats, heads: Indices, distances: Indices) -> Floats:
        own, other = map(np.ascontiguousarray, np.hsplit(pairs, [self._first.pair_size]))
        first = softmax(self._first.relations(own, heads, distances))
        second = first.copy()
        second[:, self._shared] = softmax(self._second.relations(other, heads, distances))[:, self._in_second]
        return _mixed(first, second)


def with_refined(first: Network, names: Sequence[str], vectors: Vectors, model: str | None) -> Network:
    second = ModelFile(*read(model))
    return Mixture(first, network.Network(second, vectors), names, second.description["relations"])
