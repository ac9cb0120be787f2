"""Slovnet's two networks over packed sentences. They compute what the stock library computes."""

from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from slovnet.shape import word_shape

from sostav.neural.arrays import Floats, Indices, Packed
from sostav.neural.runtime import Product
from sostav.neural.vectors import Vectors
from sostav.neural.weights import PARSER, TAGGER, Pack

_shape_of = lru_cache(maxsize=20_000)(word_shape)


class Dense:
    def __init__(self, layer: dict[str, Floats]) -> None:
        self._product, self._bias = Product(layer["weight"]), layer["bias"]

    def __call__(self, rows: Floats) -> Floats:
        result = self._product(rows)
        result += self._bias
        return result


class Convolution:
    """A width-3 convolution, a ReLU, and a batch norm folded into one scale and one shift."""

    def __init__(self, layer: dict[str, Any]) -> None:
        weight, norm = layer["conv"]["weight"], layer["norm"]
        self.taps = [Product(weight[:, :, tap].T) for tap in range(3)]
        self._scale = norm["weight"] / norm["std"]
        self._floor = -layer["conv"]["bias"]  # relu(x + b) = max(x, -b) + b
        self._shift = norm["bias"] + (layer["conv"]["bias"] - norm["mean"]) * self._scale

    def finish(self, before: Floats, centre: Floats, after: Floats, gaps: Indices) -> Floats:
        """Combine each row's products with the three taps."""
        centre[1:] += before[:-1]
        centre[:-1] += after[1:]
        np.maximum(centre, self._floor, out=centre)
        centre *= self._scale
        centre += self._shift
        centre[gaps] = 0
        return centre


class Encoder:
    def __init__(self, layers: dict[str, Any]) -> None:
        self._shapes = layers["emb"]["shape"]["weight"]
        self._first, *self._rest = map(Convolution, layers["encoder"]["layers"])

    def __call__(self, batch: Packed, vectors: Floats, shapes: Indices) -> list[Floats]:
        """The states of each layer."""
        inputs = np.hstack([vectors, self._shapes[shapes]])
        inputs[0] = 0
        # The first layer is the largest, and is multiplied once for each distinct word.
        before, centre, after = (tap(inputs)[batch.numbers] for tap in self._first.taps)
        states = [self._first.finish(before, centre, after, batch.gaps)]
        for layer in self._rest:
            before, centre, after = (tap(states[-1]) for tap in layer.taps)
            states.append(layer.finish(before, centre, after, batch.gaps))
        return states


class Biaffine:
    """The two sides of a biaffine product: `left` has been multiplied by the kernel."""

    def __init__(self, layer: dict[str, Any]) -> None:
        self._left, self._right = Dense(layer["head"]["proj"]), Dense(layer["tail"]["proj"])
        self._root, self._kernel = layer["root"], Product(layer["kernel"])

    def with_root(self, states: Floats, batch: Packed) -> Floats:
        rooted = states.copy()
        rooted[batch.gaps] = self._root
        return rooted

    def left(self, states: Floats) -> Floats:
        return self._kernel(np.maximum(self._left(states), 0))

    def right(self, states: Floats) -> Floats:
        return np.maximum(self._right(states), 0)


class States(NamedTuple):
    vectors: Floats  # Navec, by distinct word
    shapes: Indices  # by distinct word
    tagger: list[Floats]  # the hidden layers, by row
    parser: list[Floats]


class Networks:
    def __init__(self) -> None:
        tagger, parser = Pack(TAGGER), Pack(PARSER)
        self.vectors = Vectors(tagger)  # both networks have the same words and shapes
        self._shapes = {shape: number for number, shape in enumerate(tagger.vocabulary("shape"))}
        self.tags, self.relations = tagger.vocabulary("tag"), parser.vocabulary("rel")
        self._tagger, self._parser = Encoder(tagger.layers), Encoder(parser.layers)
        self._tag = Dense(tagger.layers["head"]["proj"])
        self._arc, self._relation = Biaffine(parser.layers["head"]), Biaffine(parser.layers["rel"])

    def encode(self, batch: Packed) -> States:
        vectors, other = self.vectors(batch.distinct), self._shapes["OTHER"]
        shapes = np.array([self._shapes.get(_shape_of(word), other) for word in batch.distinct])
        return States(
            vectors, shapes, self._tagger(batch, vectors, shapes), self._parser(batch, vectors, shapes)
        )

    def tag_scores(self, states: States) -> Floats:
        return self._tag(states.tagger[-1])

    def arc_scores(self, batch: Packed, states: States) -> list[Floats]:
        """For each sentence, a row per word and a column per head, the root first."""
        rooted = self._arc.with_root(states.parser[-1], batch)
        dependents, heads = self._arc.left(rooted), self._arc.right(rooted)
        return [dependents[root + 1 : end] @ heads[root:end].T for root, end in batch.bounds]

    def relation_scores(self, batch: Packed, states: States, head_rows: Indices) -> Floats:
        heads = self._relation.left(self._relation.with_root(states.parser[-1], batch)[head_rows])
        dependents = self._relation.right(states.parser[-1])
        scores: Floats = heads.reshape(len(heads), len(self.relations), -1) @ dependents[:, :, None]
        return scores[:, :, 0]
