"""The network in PyTorch. `export` writes the same for ONNX Runtime."""

from typing import NamedTuple

import torch
from torch import Tensor, nn
from torch.nn.functional import relu

from sostav.neural.layout import DISTANCE, DISTANCES, SEPARATORS
from sostav.neural.tags import COLUMNS, TAGS
from sostav_refined.stacked.evidence import BUCKETS
from sostav_refined.stacked.layout import Shape


class Inputs(NamedTuple):
    """Padded sentences; position 0 is the root."""

    words: Tensor
    spellings: Tensor
    context: Tensor
    arcs: Tensor
    separators: Tensor
    mask: Tensor


class Outputs(NamedTuple):
    arcs: list[Tensor]  # of each pass, the last one last
    relations: Tensor
    tags: Tensor


class Arcs(nn.Module):
    """A biaffine score, plus what the dependent makes of Natasha's score, the distance and the marks between."""

    def __init__(self, shape: Shape) -> None:
        super().__init__()
        self.sides = nn.Linear(shape.width, 2 * shape.arc)
        self.query = nn.Linear(shape.arc, shape.arc + 1 + DISTANCES + SEPARATORS)
        nn.init.zeros_(self.query.weight)
        nn.init.zeros_(self.query.bias)

    def forward(self, states: Tensor, given: Inputs, drop: "Dropout") -> Tensor:
        dependents, heads = drop(relu(self.sides(states))).chunk(2, -1)
        query, trust, by_distance, by_marks = self.query(dependents).split(
            [heads.shape[-1], 1, DISTANCES, SEPARATORS], -1
        )
        count, size = given.mask.shape
        distance = torch.from_numpy(DISTANCE[:size, :size]).expand(count, -1, -1)
        marks = (given.separators[:, :, None] - given.separators[:, None, :]).abs().clamp(max=SEPARATORS - 1)
        scores: Tensor = (query @ heads.mT).float() + (0.3 + 0.2 * trust.float()) * given.arcs
        scores = scores + by_distance.float().gather(2, distance) + by_marks.float().gather(2, marks)
        return torch.masked_fill(scores, ~given.mask[:, None, :] | torch.eye(size, dtype=torch.bool), -1e4)


class Dropout:
    """One mask for all the words of a sentence."""

    def __init__(self, rate: float) -> None:
        self.rate = rate

    def __call__(self, states: Tensor) -> Tensor:
        return (
            states.mul(self.mask(len(states), 1, states.shape[2]).to(states.dtype)) if self.rate else states
        )

    def mask(self, *shape: int) -> Tensor:
        return (torch.rand(shape) >= self.rate).div(1 - self.rate)


class Model(nn.Module):
    def __init__(self, shape: Shape, word_size: int, context_size: int, relations: int) -> None:
        super().__init__()
        width, half = shape.width, shape.width // 2
        self.spellings = nn.Embedding(BUCKETS, shape.spelling)
        self.words = nn.Linear(word_size + shape.spelling, width)
        self.context = nn.Linear(context_size, width, bias=False)
        self.root = nn.Parameter(torch.zeros(width))
        self.ahead = nn.ModuleList(nn.LSTM(width, half, batch_first=True) for _ in range(shape.layers))
        self.back = nn.ModuleList(nn.LSTM(width, half, batch_first=True) for _ in range(shape.layers))
        self.arcs = nn.ModuleList(Arcs(shape) for _ in range(shape.hops + 1))
        self.hops = nn.ModuleList(nn.Linear(4 * width, width) for _ in range(shape.hops))
        self.pair = nn.Linear(width, 2 * shape.relation)
        self.distance = nn.Embedding(DISTANCES, shape.relation)
        self.relations = nn.Linear(2 * shape.relation, relations)
        self.tagging = nn.Linear(width, half)
        self.tags = nn.Linear(half + 3 * len(COLUMNS), len(TAGS))
        nn.init.zeros_(self.spellings.weight)
        nn.init.zeros_(self.distance.weight)

    def forward(
        self, given: Inputs, heads: Tensor | None = None, rate: float = 0, hide: float = 0
    ) -> Outputs:
        """Relations are scored for `heads`, or else for each word's best head."""
        drop, whole, (count, size) = Dropout(rate), Dropout(hide), given.mask.shape
        spelling = (
            self.spellings(given.spellings) * drop.mask(count, size, given.spellings.shape[2], 1)
        ).sum(2)
        words = self.words(drop(torch.cat([given.words, spelling.to(given.words.dtype)], -1)))
        context = self.context(drop(given.context))
        states = words * whole.mask(count, size, 1).to(words.dtype) + context * whole.mask(count, size, 1).to(
            words.dtype
        )
        states = torch.cat([self.root.to(states.dtype).expand(count, 1, -1), relu(states[:, 1:])], 1)

        places = torch.arange(size)
        mirror = torch.where(given.mask, given.mask.sum(1, keepdim=True) - 1 - places, places)
        starts = size * torch.arange(count)[:, None]

        def at(rows: Tensor, columns: Tensor) -> Tensor:
            return rows.flatten(0, 1).index_select(0, (starts + columns).flatten()).view(count, size, -1)

        arcs = []
        first_hop = len(self.ahead) - len(self.hops)
        for layer, (ahead, back) in enumerate(zip(self.ahead, self.back, strict=True)):
            if layer >= first_hop:  # each word learns of its likely head, and of its dependents on each side
                arcs.append(self.arcs[layer - first_hop](drop(states), given, drop))
                chances = (arcs[-1].softmax(-1) * (given.mask & (places > 0))[:, :, None]).to(states.dtype)
                relatives = [
                    chances @ states,
                    0.5 * chances.mT.tril() @ states,
                    0.5 * chances.mT.triu() @ states,
                ]
                states = (
                    states + self.hops[layer - first_hop](drop(torch.cat([states, *relatives], -1))).tanh()
                )
            dropped = drop(states)
            states = states + torch.cat([ahead(dropped)[0], at(back(at(dropped, mirror))[0], mirror)], -1)

        states = drop(states)
        arcs.append(self.arcs[-1](states, given, drop))
        heads = arcs[-1].argmax(-1) if heads is None else heads
        own, as_head = self.pair(states).chunk(2, -1)
        head = at(as_head, heads)
        distance = self.distance(torch.from_numpy(DISTANCE)[places, heads]).to(own.dtype)
        relations = self.relations(
            drop(torch.cat([relu(own + head + distance), own.tanh() * head.tanh()], -1))
        )
        guesses = [given.words[..., -2 * len(COLUMNS) :], given.context[..., -len(COLUMNS) :]]
        tags = self.tags(torch.cat([drop(relu(self.tagging(states))), *guesses], -1))
        return Outputs(arcs, relations.float(), tags.float())
