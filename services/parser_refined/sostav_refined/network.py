"""Runs the distilled network on ONNX Runtime."""

from collections.abc import Iterator

from sostav.neural.arrays import Packed
from sostav.neural.groups import groups
from sostav.neural.layout import Shape
from sostav.neural.tags import COLUMNS
from sostav.neural.trees import Labelling, Scored
from sostav.neural.vectors import Vectors
from sostav.neural.words import describe, separators
from sostav_refined.model_file import ModelFile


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
