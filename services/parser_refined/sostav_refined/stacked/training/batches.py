"""Trees and the evidence about them, as padded tensors."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor

from sostav.neural.arrays import Packed
from sostav.neural.tags import CATEGORIES
from sostav.neural.training.answers import IGNORED
from sostav.neural.training.labelled import Tree
from sostav.neural.words import plain
from sostav_refined.stacked.evidence import Witnesses
from sostav_refined.stacked.training.model import Inputs

# There are few shapes, so that kernels are reused.
_WIDTHS = (6, 9, 12, 15, 18, 22, 26, 31, 37, 44, 52, 64, 80, 128, 256, 501)


class Batch(NamedTuple):
    inputs: Inputs
    heads: Tensor
    relations: Tensor  # `IGNORED` at the root's position and in the padding
    tags: Tensor  # a number in each category


@lru_cache(maxsize=4096)
def _tag_numbers(upos: str, feats: str) -> list[int]:
    own = {upos, *feats.split("|")}
    return [next((number for number, tag in enumerate(category) if tag in own), 0) for category in CATEGORIES]


def make_batch(trees: Sequence[Tree], width: int, witnesses: Witnesses, relations: Sequence[str]) -> Batch:
    packed = Packed([plain([word.form for word in tree]) for tree in trees])
    evidence = witnesses(packed)
    rows = np.zeros((len(trees), width), np.intp)
    arcs = np.zeros((len(trees), width, width), np.float32)
    answers = np.zeros((len(trees), width, 2 + len(CATEGORIES)), np.int64)
    answers[:, :, 1] = IGNORED
    for index, (tree, (root, end)) in enumerate(zip(trees, packed.bounds, strict=True)):
        rows[index, : end - root] = range(root, end)
        arcs[index, 1 : end - root, : end - root] = evidence.arcs[index]
        answers[index, 1 : end - root] = [
            (word.head, relations.index(word.relation), *_tag_numbers(word.upos, word.feats)) for word in tree
        ]
    distinct, gold = packed.numbers[rows], torch.from_numpy(answers)
    inputs = Inputs(
        torch.from_numpy(evidence.words)[distinct],
        torch.from_numpy(evidence.spellings[distinct]),
        torch.from_numpy(evidence.context)[rows],
        torch.from_numpy(arcs),
        torch.from_numpy(evidence.separators[rows]),
        torch.arange(width) <= torch.tensor([len(tree) for tree in trees])[:, None],
    )
    return Batch(inputs, gold[..., 0], gold[..., 1], gold[..., 2:])


def groups(trees: Sequence[Tree], tokens: int) -> list[tuple[list[Tree], int]]:
    """The trees of each batch, and its width."""
    by_width: dict[int, list[Tree]] = {}
    for tree in trees:
        by_width.setdefault(next(width for width in _WIDTHS if width > len(tree)), []).append(tree)
    found = []
    for width, own in by_width.items():
        count = max(tokens // width, 1)
        found += [(own[start : start + count], width) for start in range(0, len(own), count)]
    return found
