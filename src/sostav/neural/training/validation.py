"""Scores a network that is in training on the held-out sentences, and calibrates its confidence."""

from collections.abc import Sequence

import numpy as np
import torch
from torch import Tensor

from sostav.neural.training.answers import IGNORED, Answers, Key
from sostav.neural.training.layers import Outputs
from sostav.neural.trees import log_odds

Scored = tuple[Outputs, Answers]


def _verdicts(scored: Sequence[Scored], key: Key) -> tuple[Tensor, Tensor]:
    """For each word: whether its best head and relation are right, subtypes aside, and their probability."""
    plain = [relation.partition(":")[0] for relation in key.relations]
    kinds = torch.tensor(list(map(plain.index, plain)))
    hits, chances = [], []
    for outputs, answers in scored:
        words = answers.relations != IGNORED
        arcs, relations = (scores[words].softmax(-1).max(-1) for scores in (outputs.arcs, outputs.relations))
        hits.append(
            (arcs.indices == answers.heads[words])
            & (kinds[relations.indices] == kinds[answers.relations[words]])
        )
        chances.append(arcs.values * relations.values)
    return torch.cat(hits), torch.cat(chances)


def attachment_score(scored: Sequence[Scored], key: Key) -> float:
    """LAS of each word's best head: a decoder would add a little."""
    return float(_verdicts(scored, key)[0].float().mean())


def calibration(scored: Sequence[Scored], key: Key) -> tuple[float, float]:
    """The slope and the shift that turn the network's log-odds into true ones (Platt, 1999)."""
    neutral = np.array([1.0, 0.0])
    if not scored:
        return 1.0, 0.0
    hits, chances = (tensor.numpy() for tensor in _verdicts(scored, key))
    inputs, fitted = np.stack([log_odds(chances), np.ones(len(hits))], 1), np.zeros(2)
    for _ in range(50):  # Newton's method; the pull towards no change keeps it sane on a few words
        expected = 1 / (1 + np.exp(-inputs @ fitted))
        slope = inputs.T @ (expected - hits) + fitted - neutral
        fitted -= np.linalg.solve(inputs.T * (expected * (1 - expected)) @ inputs + np.eye(2), slope)
    return float(fitted[0]), float(fitted[1])


def description(scored: Sequence[Scored], key: Key) -> dict[str, object]:
    """What `trees.Reader` needs to know of a model."""
    return {
        "relations": key.relations,
        "categories": key.tagset.categories,
        "decoder": "cautious",
        "calibration": calibration(scored, key),
    }
