"""The right answers as numbers, and the loss."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor
from torch.nn.functional import nll_loss

from sostav.neural.tagset import ABSENT, Tagset
from sostav.neural.training.labelled import Tree, Word
from sostav.neural.training.lanes import Places
from sostav.neural.training.layers import Outputs
from sostav.plugins.trainers import Example

IGNORED = -100
_UNKNOWN = "=?"  # in place of a feature's value, where the treebank does not mark that feature
_SIDE_TASKS = 0.3  # the weight of the tags, and of the first pass's arcs
_RARELY = 1 / 3


class Others(NamedTuple):
    """The answers that a teacher finds less likely than its best."""

    rows: Tensor  # among the places of all the lanes
    answers: Tensor
    shares: Tensor

    @classmethod
    def of(cls, found: Sequence[tuple[int, int, float]]) -> "Others":
        table = torch.tensor(found, dtype=torch.float64).view(-1, 3)
        return cls(table[:, 0].long(), table[:, 1].long(), table[:, 2].float())

    def loss(self, scores: Tensor, best: Tensor) -> Tensor:
        """The cross-entropy against the teacher's probabilities: the best answer has all that these leave."""
        scores, best = scores.flatten(0, 1), best.flatten()
        logs = scores.log_softmax(1)
        moved = self.shares * (logs[self.rows, best[self.rows]] - logs[self.rows, self.answers])
        return nll_loss(logs, best, reduction="sum") + moved.sum()


class Answers(NamedTuple):
    heads: Tensor  # places in the lane
    relations: Tensor  # `IGNORED` at the roots' places and in the padding
    tags: Tensor  # a number in each category
    other_heads: Others
    other_relations: Others


def as_trees(examples: Sequence[Example]) -> list[Tree]:
    """Treebanks differ in the features that they mark, and a network must not learn to tell them apart.

    So where one marks a feature on a part of speech far more rarely than another, its absence is no answer.
    """
    words: Counter[tuple[str, str]] = Counter()
    marked: defaultdict[str, Counter[tuple[str, str]]] = defaultdict(Counter)
    for _, tree, source in examples:
        for upos, feats in zip(tree.upos, tree.feats, strict=True):
            words[source, upos] += 1
            for name in feats:
                marked[name][source, upos] += 1
    unmarked = defaultdict(list)
    for name, counts in marked.items():
        for source, upos in words:
            most = max((counts[key] / (total + 20) for key, total in words.items() if key[1] == upos))
            if counts[source, upos] / words[source, upos] < _RARELY * most:
                unmarked[source, upos].append(name)
    return [
        [
            Word(form, upos, "|".join([str(feats), *unknown]), head, relation)
            for form, upos, feats, head, relation in zip(
                forms, tree.upos, tree.feats, tree.heads, tree.deprels, strict=True
            )
            for unknown in [(name + _UNKNOWN for name in unmarked[source, upos] if name not in feats)]
        ]
        for forms, tree, source in examples
    ]


class Key:
    """Numbers the relations and the tags of the treebanks."""

    def __init__(self, relations: Sequence[str], categories: Sequence[Sequence[str]]) -> None:
        self.relations, self.tagset = list(relations), Tagset(categories)
        self.numbers = lru_cache(maxsize=1 << 16)(self._numbers)
        sizes = torch.tensor(self.tagset.sizes)
        self._first_outputs = sizes.cumsum(0) - sizes
        self._membership = torch.eye(len(sizes)).repeat_interleave(sizes, 0)  # by output and category

    @classmethod
    def of(cls, trees: Iterable[Tree]) -> "Key":
        labels = {(word.relation, word.upos, word.feats) for tree in trees for word in tree}
        relations, upos, columns = map(set, zip(*labels, strict=True))
        values = defaultdict(set)
        for feature in {item for column in columns for item in column.split("|")}:
            if feature != ABSENT and not feature.endswith(_UNKNOWN):
                values[feature.partition("=")[0]].add(feature)
        categories = [sorted({"X", *upos}), *([ABSENT, *sorted(values[name])] for name in sorted(values))]
        return cls(sorted({"root", "dep", "conj", "cc", "punct", "orphan", *relations}), categories)

    def _numbers(self, relation: str, upos: str, feats: str) -> list[int]:
        """A subtype or a tag that the key lacks is left out."""
        known = next(name for name in (relation, relation.partition(":")[0], "dep") if name in self.relations)
        unknown = {item.removesuffix(_UNKNOWN) for item in feats.split("|") if item.endswith(_UNKNOWN)}
        tags = [
            IGNORED if category[-1].partition("=")[0] in unknown else number
            for category, number in zip(self.tagset.categories, self.tagset.numbers(upos, feats), strict=True)
        ]
        return [self.relations.index(known), *tags]

    def answers(self, trees: Sequence[Tree], places: Places) -> Answers:
        nothing = [IGNORED] * (1 + len(self.tagset.sizes))
        labels, heads, other_heads, other_relations = [], [], [], []
        for tree, first in zip(trees, places.starts.tolist(), strict=True):
            start = first % places.shape[1]
            labels += [nothing, *(self.numbers(word.relation, word.upos, word.feats) for word in tree)]
            heads += [start, *(start + word.head for word in tree)]
            for row, word in enumerate(tree, first + 1):
                for head, share in word.other_heads:
                    other_heads.append((row, start + head, share))
                for relation, share in word.other_relations:
                    other_relations.append((row, self.numbers(relation, "X", ABSENT)[0], share))
        placed = torch.from_numpy(places.spread(np.array(labels), IGNORED))
        return Answers(
            torch.from_numpy(places.spread(np.array(heads))),
            placed[..., 0],
            placed[..., 1:],
            Others.of(other_heads),
            Others.of(other_relations),
        )

    def loss(self, outputs: Outputs, answers: Answers) -> Tensor:
        """Summed over the words."""
        heads = answers.heads.masked_fill(answers.relations == IGNORED, IGNORED)
        early, arcs = (answers.other_heads.loss(scores, heads) for scores in outputs[:2])
        relations = answers.other_relations.loss(outputs.relations, answers.relations)
        return arcs + relations + _SIDE_TASKS * (early + self._tag_loss(outputs.tags, answers.tags))

    def _tag_loss(self, scores: Tensor, answers: Tensor) -> Tensor:
        """The cross-entropy of all the categories at once."""
        scores = scores.clamp(-60, 60)
        right = scores.gather(2, self._first_outputs + answers.clamp(min=0))
        return (((scores.exp() @ self._membership).log() - right) * (answers != IGNORED)).sum()
