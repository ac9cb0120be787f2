"""Runs the distilled network on ONNX Runtime."""

from collections.abc import Iterator
from typing import Any

from sostav_natasha.arrays import Floats, Indices, Packed
from sostav_natasha.vectors import Vectors
from sostav_refined.groups import groups
from sostav_refined.layout import Shape
from sostav_refined.lexicon import describe, separators
from sostav_refined.model_file import ModelFile
from sostav_refined.tags import COLUMNS
from sostav_refined.trees import Scored


class Labelling:
    """The part of a network that scores relations once the heads are chosen."""

    def __init__(self, labeller: Any, size: int) -> None:
        self._labeller, self.pair_size = labeller, 2 * size

    def relations(self, pairs: Floats, heads: Indices, distances: Indices) -> Floats:
        scores: Floats = self._labeller.run(None, {"pairs": pairs, "heads": heads, "distances": distances})[0]
        return scores


class Network(Labelling):
    def __init__(self, model: ModelFile, vectors: Vectors) -> None:
        self._embedder, self._session = model.inner["embedder"], model.session
        self._vectors = vectors
        super().__init__(model.inner["labeller"], Shape(*model.description["shape"]).label)

    def __call__(self, batch: Packed) -> Iterator[Scored]:
        words, spellings = describe(batch.distinct, self._vectors)
        (states,) = self._embedder.run(
            None, {"words": words, "spellings": spellings, "numbers": batch.numbers}
        )
        guesses, marks = words[:, -2 * len(COLUMNS) :], separators(batch.words)
        for group in groups([end - root for root, end in batch.bounds]):
            given = {"states": states[group.rows], "guesses": guesses[batch.numbers[group.rows]]}
            yield Scored(group, *self._session.run(None, given | group.frame(marks)))
