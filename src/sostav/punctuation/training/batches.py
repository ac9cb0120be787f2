"""Sentences with their right commas, a writer's commas and their trees, as tensors."""

import random
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor

from sostav.neural.arrays import Floats
from sostav.neural.training.answers import Answers, Key
from sostav.neural.training.inputs import WIDTH, Describer
from sostav.neural.training.labelled import Tree, without
from sostav.neural.training.lanes import fill
from sostav.punctuation.gaps import COMMA, Gaps, gaps_of
from sostav.punctuation.training.meetings import meetings
from sostav.punctuation.training.mistakes import as_written
from sostav.punctuation.training.model import Given

_TAUGHT = 0.6  # the weight of the teacher's opinion, against the text's own commas
_TRANSCRIPT, _NO_STOP, _HYPHENS = 0.03, 0.04, 0.15  # shares of sentences that are spelt so


class Example(NamedTuple):
    tree: Tree  # with its commas
    number: int | None = None  # among the sentences of the text
    taught: Floats | None = None  # the teacher's log-odds


class Right(NamedTuple):
    commas: Tensor
    chances: Tensor  # the same, softened by the teacher
    owners: Tensor  # the number of each place's sentence in the batch
    tree: Answers


Group = list[list[Example]]  # the lanes of a batch


def is_learnable(tree: Tree) -> bool:
    """Whether the commas can be taken out of the tree."""
    return all(tree[word.head - 1].form != COMMA if word.head else word.form != COMMA for word in tree)


def gaps_in(tree: Tree) -> Gaps:
    """With today's commas between conjunctions that meet."""
    forms = [word.form for word in tree]
    for at, belongs in sorted(meetings(tree), reverse=True):
        forms[at + 1 : at + 1 + (forms[at + 1] == COMMA)] = [COMMA] * belongs
    return gaps_of(forms)


def groups(examples: Sequence[Example], places: int) -> list[Group]:
    sizes = [1 + sum(word.form != COMMA for word in example.tree) for example in examples]
    batches = fill(sizes, WIDTH, max(places // WIDTH, 1))
    return [[[examples[number] for number in lane] for lane in batch] for batch in batches]


def _respelt(tree: Tree, chance: random.Random) -> Tree:
    """The tree without commas, and now and then as a transcript or a hasty writer has it."""
    way = chance.random()
    last = len(tree) if way < _TRANSCRIPT + _NO_STOP and tree[-2].form != COMMA else 0
    tree = without(tree, lambda id, word: word.form == COMMA or (id == last and word.upos == "PUNCT"))
    if way < _TRANSCRIPT:
        return [word._replace(form=word.form.lower()) for word in tree]
    return (
        [word._replace(form="-") if word.form == "—" else word for word in tree]
        if way > 1 - _HYPHENS
        else tree
    )


class Batcher:
    def __init__(self, key: Key) -> None:
        self._key, self._describe = key, Describer()

    def __call__(self, group: Group, chance: random.Random, checked: float = 1) -> tuple[Given, Right]:
        """`checked` is the share of the lanes that get a writer's commas."""
        lanes = [[_respelt(example.tree, chance) for example in lane] for lane in group]
        inputs, places = self._describe([[[word.form for word in tree] for tree in lane] for lane in lanes])
        count, rows = max(round(checked * len(group)), 1), []
        for number, (examples, trees) in enumerate(zip(group, lanes, strict=True)):
            for example, tree in zip(examples, trees, strict=True):
                commas = gaps_in(example.tree).commas[: len(tree)]
                own = np.zeros((len(tree) + 1, 4), np.float32)  # the first row is the root's
                own[1:-1, 0] = 1
                own[1:, 1] = as_written(tree, commas, chance) if number < count else commas
                own[1:, 2] = own[1:, 3] = commas
                if example.taught is not None:
                    own[1:, 3] += _TAUGHT * (1 / (1 + np.exp(-example.taught[: len(tree)])) - own[1:, 3])
                rows.append(own)
        is_gap, written, right, chances = torch.from_numpy(places.spread(np.concatenate(rows))).unbind(-1)
        answers = self._key.answers([tree for lane in lanes for tree in lane], places)
        return Given(inputs, is_gap, written[:count]), Right(
            right, chances, torch.from_numpy(places.owners), answers
        )
