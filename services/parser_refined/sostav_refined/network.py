"""Runs the exported network. It takes one sentence at a time, so no result depends on the batch."""

import json
from base64 import b64decode
from typing import NamedTuple

import numpy as np

from sostav.dependency.decoders import Decoder
from sostav.errors import ParserNotAvailableError
from sostav_natasha.arrays import Floats, Packed
from sostav_natasha.runtime import session
from sostav_refined.evidence import Evidence
from sostav_refined.layout import DISTANCE, SEPARATORS, VERSION

REMEDY = "name a file written by `sostav train`"


class Scores(NamedTuple):
    """Of one sentence, with a row for the root first."""

    heads: list[int]
    arcs: Floats  # probabilities
    relations: Floats  # for these heads
    tags: Floats


class Network:
    def __init__(self, model: bytes, name: str) -> None:
        try:
            self._session = session(model)
            description = json.loads(self._session.get_modelmeta().custom_metadata_map["sostav"])
            if description["version"] <= VERSION:
                self._labeller = session(b64decode(description["labeller"]))
        except ImportError:
            raise
        except Exception:  # ONNX Runtime's errors have no base of their own
            remedy = "if it is a stack-LSTM, add --parser stack-lstm" if model.startswith(b"PK") else REMEDY
            raise ParserNotAvailableError(
                f"{name} is not a model of `refined`, or is damaged; {remedy}"
            ) from None
        if description["version"] > VERSION:
            raise ParserNotAvailableError(
                f"{name} was trained by a later release of Sostav; upgrade to use it"
            )
        self.relations: list[str] = description["relations"]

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
