"""Runs the exported network. It takes one sentence at a time, so no result depends on the batch."""

from typing import NamedTuple

import numpy as np

from sostav.dependency.decoders import Decoder
from sostav.neural.arrays import Floats, Packed
from sostav.neural.layout import DISTANCE, SEPARATORS
from sostav_refined.model_file import ModelFile
from sostav_refined.stacked.evidence import Evidence


class Scores(NamedTuple):
    """Of one sentence, with a row for the root first."""

    heads: list[int]
    arcs: Floats  # probabilities
    relations: Floats  # for these heads
    tags: Floats


class Network:
    def __init__(self, model: ModelFile) -> None:
        self._session, self._labeller = model.session, model.inner["labeller"]
        self.relations: list[str] = model.description["relations"]

    def __call__(self, batch: Packed, evidence: Evidence, decode: Decoder) -> list[Scores]:
        words, spellings = evidence.words[batch.numbers], evidence.spellings[batch.numbers]
        outputs = []
        for (root, end), given in zip(batch.bounds, evidence.arcs, strict=True):
            size, marks = end - root, evidence.separators[root:end]
            inputs = {
                "words": words[root:end],
                "context": evidence.context[root:end],
                "arcs": np.concatenate([given[:1], given]),  # the root's row is never read
                "spellings": spellings[root:end],
                "distances": DISTANCE[:size, :size],
                "separators": np.minimum(abs(marks[:, None] - marks), SEPARATORS - 1),
            }
            outputs.append(self._session.run(None, inputs))
        best = [arcs[1:].argmax(1).tolist() for arcs, _, _ in outputs]
        trees = decode(best, lambda index: np.log(outputs[index][0][1:] + 1e-30))
        found = []
        for heads, (arcs, pairs, tags) in zip(trees, outputs, strict=True):
            chosen = np.array([0, *heads])
            distances = DISTANCE[np.arange(len(chosen)), chosen]
            (relations,) = self._labeller.run(None, {"pairs": pairs, "heads": chosen, "distances": distances})
            found.append(Scores(heads, arcs, relations, tags))
        return found
