"""The layers that turn words' states into arcs, relations and tags."""

from typing import NamedTuple

import torch
from torch import Tensor, nn
from torch.nn.functional import relu

from sostav.neural.layout import BARRED, DISTANCES, SEPARATORS


class Frame(NamedTuple):
    """How the places of each lane lie to one another: a row for a word, and a column for its head.

    A lane holds several sentences end to end, each after a place for its root.
    """

    barred: Tensor  # a large negative number between different sentences, and otherwise 0
    distances: Tensor
    separators: Tensor
    is_word: Tensor  # by place


class Outputs(NamedTuple):
    early_arcs: Tensor
    arcs: Tensor
    relations: Tensor
    tags: Tensor


class Dropout:
    """Cuts its masks from one large one, as drawing them anew would take much of a step."""

    def __init__(self, rate: float) -> None:
        self._rate = rate
        self._pools: dict[torch.dtype, Tensor] = {}

    def mask(self, like: Tensor) -> Tensor:
        size, pool = like.numel(), self._pools.get(like.dtype)
        if pool is None or len(pool) < 2 * size:
            # Its own generator, so that a resumed run has the same masks.
            draws = torch.rand(max(2 * size, 1 << 22), generator=torch.Generator().manual_seed(0))
            pool = self._pools[like.dtype] = (draws >= self._rate).div(1 - self._rate).to(like.dtype)
        start = int(torch.randint(1 << 21, ()))
        return pool[start : start + size].view(like.shape)

    def __call__(self, states: Tensor) -> Tensor:
        return states * self.mask(states) if self._rate else states


class Arcs(nn.Module):
    """A biaffine score, plus what the dependent makes of the distance, the marks between, and a given score."""

    def __init__(self, width: int, size: int) -> None:
        super().__init__()
        self.sides = nn.Linear(width, 2 * size)
        self.query = nn.Linear(size, size + DISTANCES + SEPARATORS + 1)
        nn.init.zeros_(self.query.weight)
        nn.init.zeros_(self.query.bias)

    def forward(self, states: Tensor, frame: Frame, given: Tensor | None, drop: Dropout) -> Tensor:
        dependents, heads = drop(relu(self.sides(states))).chunk(2, -1)
        size = heads.shape[-1]
        query, by_distance, by_marks, trust = self.query(dependents).split(
            [size, DISTANCES, SEPARATORS, 1], -1
        )
        scores: Tensor = (query @ heads.mT).float() * size**-0.5
        scores = scores + by_distance.float().gather(2, frame.distances)
        scores = scores + by_marks.float().gather(2, frame.separators)
        if given is not None:
            scores = scores + (0.3 + 0.2 * trust.float()) * given
        return torch.add(
            scores, frame.barred + BARRED * torch.eye(states.shape[1])
        )  # no word is its own head


class Hop(nn.Module):
    """Shows each word its likely head, and its likely dependents on each side."""

    def __init__(self, width: int, size: int) -> None:
        super().__init__()
        self.messages = nn.Linear(width, 3 * size)
        self.up = nn.Linear(width + 3 * size, width)
        self.down = nn.Linear(width, width)

    def forward(self, states: Tensor, arcs: Tensor, frame: Frame, drop: Dropout) -> Tensor:
        as_head, as_left, as_right = relu(self.messages(states)).chunk(3, -1)
        chances = (arcs.softmax(-1) * frame.is_word[:, :, None]).to(as_head.dtype)
        heard = [chances @ as_head, chances.triu().mT @ as_left, chances.tril().mT @ as_right]
        change: Tensor = self.down(drop(relu(self.up(torch.cat([states.to(as_head.dtype), *heard], -1)))))
        return change


class Labels(nn.Module):
    """Scores the relation of each word to its head, and its tags."""

    def __init__(self, width: int, size: int, guesses: int, relations: int, tags: int) -> None:
        super().__init__()
        self.pair = nn.Linear(width, 2 * size)
        self.distance = nn.Embedding(DISTANCES, size)
        self.relations = nn.Linear(2 * size, relations)
        self.tagging = nn.Linear(width + guesses, size)
        self.tags = nn.Linear(size, tags)
        nn.init.zeros_(self.distance.weight)

    def forward(
        self, states: Tensor, guesses: Tensor, heads: Tensor, frame: Frame, drop: Dropout
    ) -> tuple[Tensor, Tensor]:
        own, as_head = self.pair(states).chunk(2, -1)
        rows = heads + heads.shape[1] * torch.arange(len(heads))[:, None]
        head = as_head.flatten(0, 1).index_select(0, rows.flatten()).view(own.shape)
        distance = self.distance(frame.distances.gather(2, heads[:, :, None])[:, :, 0]).to(own.dtype)
        relations = self.relations(
            drop(torch.cat([relu(own + head + distance), own.tanh() * head.tanh()], -1))
        )
        tags = self.tags(drop(relu(self.tagging(torch.cat([states, guesses.to(states.dtype)], -1)))))
        return relations.float(), tags.float()
