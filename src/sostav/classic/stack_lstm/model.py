"""The network in PyTorch.

The oracle's transitions are known beforehand, so every composition and push of a batch is recorded first. All those
of one depth are then computed at once.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn.functional import dropout

from sostav.classic.stack_lstm.machine import Action, Machine, StackLstm
from sostav.classic.stack_lstm.words import BUCKETS, VECTOR_SIZE, Described
from sostav.classic.transitions import System

_ITEM, _CELL, _SMALL, _STATE = 160, 192, 48, 300
_DROPOUT = 0.3


class Place(NamedTuple):
    """Of a value that is yet to be computed: its depth, and its row among those of that depth."""

    depth: int
    row: int


class Plan:
    """The work for a batch, as lists by depth."""

    def __init__(
        self, system: System, actions: list[Action], batch: Sequence[tuple[Described, list[int]]]
    ) -> None:
        self.vectors = torch.from_numpy(np.concatenate([given.vectors for given, _ in batch]))
        self.keys = torch.from_numpy(np.concatenate([given.keys for given, _ in batch]))
        self.compositions: dict[int, list[tuple[Place, Place, int]]] = defaultdict(list)
        self.pushes: dict[str, dict[int, list[tuple[int, Place]]]] = defaultdict(lambda: defaultdict(list))
        self.tops: list[tuple[Place, ...]] = []  # of the stack, the buffer and the history, at each step
        allowed, first, empty = [], 0, Place(0, 0)
        for given, taken in batch:
            words = [Place(0, row) for row in range(first, first + len(given.keys))]
            first += len(words)
            stack, buffer = (StackLstm(empty, partial(self._push, name)) for name in ("stack", "buffer"))
            machine, history = Machine(system, words, stack, buffer, self._compose), empty
            for action in taken:
                self.tops.append((*machine.summaries(), history))
                allowed.append(machine.allowed())
                machine.apply(actions[action][0], action)
                history = self._push("history", history, Place(0, action))
        self.allowed = torch.tensor(allowed)[
            :, [system.transitions.index(transition) for transition, _ in actions]
        ]
        self.taken = torch.tensor([action for _, taken in batch for action in taken])

    def _compose(self, head: Place, dependent: Place, action: int) -> Place:
        (level := self.compositions[depth := max(head.depth, dependent.depth) + 1]).append(
            (head, dependent, action)
        )
        return Place(depth, len(level) - 1)

    def _push(self, name: str, cell: Place, item: Place) -> Place:
        (level := self.pushes[name][cell.depth + 1]).append((cell.row, item))
        return Place(cell.depth + 1, len(level) - 1)


def _gather(levels: list[Tensor], places: Sequence[Place]) -> Tensor:
    starts = np.cumsum([0, *map(len, levels)]).tolist()
    return torch.cat(levels).index_select(0, torch.tensor([starts[depth] + row for depth, row in places]))


class Model(nn.Module):
    def __init__(self, actions: int) -> None:
        super().__init__()
        self.keys, self.actions = nn.Embedding(BUCKETS, 2 * _SMALL), nn.Embedding(actions, _SMALL)
        nn.init.normal_(self.keys.weight, std=0.1)
        self.word = nn.Linear(VECTOR_SIZE + 2 * _SMALL, _ITEM)
        self.compose = nn.Linear(2 * _ITEM + _SMALL, _ITEM)
        self.stack, self.buffer = nn.Linear(_ITEM + _CELL, 4 * _CELL), nn.Linear(_ITEM + _CELL, 4 * _CELL)
        self.history = nn.Linear(2 * _SMALL, 4 * _SMALL)
        self.state, self.scores = nn.Linear(2 * _CELL + _SMALL, _STATE), nn.Linear(_STATE, actions)

    def _lstm(
        self, layer: nn.Linear, pushes: dict[int, list[tuple[int, Place]]], items: list[Tensor]
    ) -> list[Tensor]:
        """The outputs by depth. A push goes on from a state of the depth before."""
        levels = [pushes[depth] for depth in sorted(pushes)]
        inputs = _gather(items, [item for level in levels for _, item in level])
        own, recurrent = torch.split(layer.weight, [inputs.shape[1], layer.out_features // 4], 1)
        given = torch.addmm(layer.bias, dropout(inputs, _DROPOUT / 2, self.training), own.T)
        outputs = [memory := torch.zeros(1, layer.out_features // 4)]
        for level, gates in zip(levels, torch.split(given, list(map(len, levels))), strict=True):
            below = torch.tensor([row for row, _ in level])
            admit, keep, show, new = torch.addmm(
                gates, outputs[-1].index_select(0, below), recurrent.T
            ).chunk(4, 1)
            memory = keep.sigmoid() * memory.index_select(0, below) + admit.sigmoid() * new.tanh()
            outputs.append(show.sigmoid() * memory.tanh())
        return outputs

    def forward(self, plan: Plan) -> Tensor:
        """The scores of the actions at each step."""
        drop: Callable[[Tensor], Tensor] = partial(dropout, p=_DROPOUT, training=self.training)
        vectors = plan.vectors * (torch.rand(len(plan.vectors), 1) >= _DROPOUT / 2 * self.training)
        items = [self.word(drop(torch.cat([vectors, self.keys(plan.keys).sum(1)], 1))).relu()]
        for depth in sorted(plan.compositions):
            heads, dependents, actions = zip(*plan.compositions[depth], strict=True)
            head, dependent = _gather(items, heads + dependents).chunk(2)
            items.append(
                head
                + self.compose(torch.cat([head, dependent, self.actions(torch.tensor(actions))], 1)).tanh()
            )
        inputs = {"stack": items, "buffer": items, "history": [self.actions.weight]}
        summaries = [
            _gather(self._lstm(getattr(self, name), plan.pushes[name], inputs[name]), tops)
            for name, tops in zip(inputs, zip(*plan.tops, strict=True), strict=True)
        ]
        scores: Tensor = self.scores(drop(self.state(drop(torch.cat(summaries, 1))).relu()))
        return scores.masked_fill(~plan.allowed, -1e4)
