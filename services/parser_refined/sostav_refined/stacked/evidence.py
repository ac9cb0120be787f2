"""What the network is given about a batch: Navec, Natasha's states and guesses, and the dictionary's readings."""

from typing import NamedTuple

import numpy as np

from sostav.neural.arrays import Floats, Indices, Packed, softmax
from sostav.neural.runtime import Product
from sostav.neural.tags import indicators
from sostav.neural.words import describe, separators
from sostav_natasha.networks import Networks

BUCKETS = 1 << 14  # for the hashed spellings


class Evidence(NamedTuple):
    words: Floats  # by distinct word
    spellings: Indices  # by distinct word
    context: Floats  # by row
    arcs: list[Floats]  # by sentence: Natasha's log-probability of each head, for each word
    separators: Indices  # by row: how many such marks have been passed


class Witnesses:
    def __init__(self) -> None:
        self.natasha = Networks()
        self._tag_parts = Product(np.array([[*indicators(tag), 1] for tag in self.natasha.tags], np.float32))

    def _tag_chances(self, scores: Floats) -> Floats:
        """Of each part of a tag. The scores are the widest matrix of all, so they are worked on in place."""
        scores -= scores.max(1, keepdims=True)
        sums = self._tag_parts(np.exp(scores, out=scores))
        return sums[:, :-1] / sums[:, -1:]

    def __call__(self, batch: Packed) -> Evidence:
        """The batch holds `plain` sentences."""
        natasha = self.natasha
        states = natasha.encode(batch)
        words, spellings = describe(batch.distinct, natasha.vectors)
        arcs = [np.log(softmax(scores) + 1e-4) for scores in natasha.arc_scores(batch, states)]
        head_rows = batch.head_rows([scores.argmax(1).tolist() for scores in arcs])
        context = [
            *states.tagger[1:],
            *states.parser[1:],
            softmax(natasha.relation_scores(batch, states, head_rows)),
            self._tag_chances(natasha.tag_scores(states)),
        ]
        evidence = Evidence(words, spellings % BUCKETS, np.hstack(context), arcs, separators(batch.words))
        evidence.context[batch.gaps] = 0
        return evidence
