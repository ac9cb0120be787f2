"""Runs the distilled network on ONNX Runtime."""

from collections.abc import Iterator

from sostav_natasha.arrays import Packed
from sostav_natasha.vectors import Vectors
from sostav_refined.groups import groups
from sostav_refined.lexicon import describe, separators
from sostav_refined.model_file import ModelFile
from sostav_refined.tags import COLUMNS
from sostav_refined.trees import Scored


class Network:
    def __init__(self, model: ModelFile) -> None:
        self._embedder, self._session = model.inner["embedder"], model.session
        self._vectors = Vectors()

    def __call__(self, batch: Packed) -> Iterator[Scored]:
        words, spellings = describe(batch.distinct, self._vectors)
        (states,) = self._embedder.run(
            None, {"words": words, "spellings": spellings, "numbers": batch.numbers}
        )
        guesses, marks = words[:, -2 * len(COLUMNS) :], separators(batch.words)
        for group in groups([end - root for root, end in batch.bounds]):
            given = {"states": states[group.rows], "guesses": guesses[batch.numbers[group.rows]]}
            yield Scored(group, *self._session.run(None, given | group.frame(marks)))
