"""A small transformer over words, in PyTorch. `export` writes the same for ONNX Runtime."""

from typing import NamedTuple

import torch
from torch import Tensor, nn
from torch.nn.functional import relu

from sostav.neural.layout import Shape
from sostav.neural.tags import COLUMNS
from sostav.neural.training.layers import Dropout, Frame
from sostav.neural.training.run import has_bfloat16

NAVEC = 300
NEARNESS = 4  # the scale of the table of distances, so that it learns as fast as the matrices
QUIET = Dropout(0)


class Inputs(NamedTuple):
    words: Tensor  # by distinct word: Navec, then the dictionary's tags
    spellings: Tensor  # by distinct word
    numbers: Tensor  # by lane and place: the distinct word, or 0 for a root and in the padding
    frame: Frame


class Block(nn.Module):
    """A transformer's layer, whose attention knows how far each word is, and on which side."""

    def __init__(self, shape: Shape) -> None:
        super().__init__()
        self._shape = shape
        self.ask_norm, self.up_norm = nn.LayerNorm(shape.width), nn.LayerNorm(shape.width)
        self.ask, self.mix = nn.Linear(shape.width, 3 * shape.width), nn.Linear(shape.width, shape.width)
        self.up, self.down = nn.Linear(shape.width, shape.hidden), nn.Linear(shape.hidden, shape.width)
        # At first, half of the heads look ahead and half back, each pair over its own range.
        offsets, heads = torch.arange(-shape.reach, shape.reach + 1), torch.arange(shape.heads)[:, None]
        wrong_side = offsets * (1 - 2 * (heads % 2)) <= 0
        self.nearness = nn.Parameter((-offsets.abs() * 0.35 ** (heads // 2) - 2 * wrong_side) / NEARNESS)

    def forward(self, states: Tensor, frame: Frame, drop: Dropout) -> Tensor:
        (count, size, _), heads, reach = states.shape, self._shape.heads, self._shape.reach
        asked = self.ask(self.ask_norm(states)).view(count, size, 3, heads, -1)
        query, key, value = (own.transpose(1, 2) for own in asked.unbind(2))
        offsets = (torch.arange(size) - torch.arange(size)[:, None]).clamp(-reach, reach) + reach
        nearness = (NEARNESS * self.nearness[:, offsets]).to(asked.dtype)
        scores = (query * query.shape[-1] ** -0.5) @ key.mT + nearness + frame.barred[:, None].to(asked.dtype)
        states = states + drop(self.mix((scores.softmax(-1) @ value).transpose(1, 2).flatten(2)))
        change: Tensor = self.down(relu(self.up(self.up_norm(states))))
        return states + drop(change)


class WordEncoder(nn.Module):
    """A network extends it with its own last layers, and runs `embed` and then the blocks."""

    def __init__(self, shape: Shape) -> None:
        super().__init__()
        self.shape, self.halved, width = shape, has_bfloat16(), shape.width
        self.spellings = nn.EmbeddingBag(shape.buckets, shape.spelling, mode="sum", sparse=True)
        self.words = nn.Linear(NAVEC + 2 * len(COLUMNS) + shape.spelling, shape.word)
        self.taps = nn.Linear(shape.word, 3 * width)  # what a word gives itself and each neighbour
        self.root = nn.Parameter(torch.randn(width) * 0.1)
        self.blocks = nn.ModuleList(Block(shape) for _ in range(shape.before + shape.after))
        nn.init.zeros_(self.spellings.weight)
        self.spellings.weight.grad = torch.zeros_like(self.spellings.weight)  # sparse gradients add up in it

    def embed(self, given: Inputs, drop: Dropout, hidden: float) -> Tensor:
        """`hidden` is the chance that a word's vector, its readings, or one of its spellings is hidden whole."""
        shown = (torch.rand(len(given.words), 2 + given.spellings.shape[1]) >= hidden).float()
        spelling = self.spellings(given.spellings % self.shape.buckets, per_sample_weights=shown[:, 2:])
        known = [given.words[:, :NAVEC] * shown[:, :1], given.words[:, NAVEC:] * shown[:, 1:2], spelling]
        taps = self.taps(drop(relu(self.words(torch.cat(known, 1)))))
        own, to_next, to_previous = taps.index_select(0, given.numbers.flatten()).chunk(3, 1)
        states = (own + to_next.roll(1, 0) + to_previous.roll(-1, 0)).view(*given.numbers.shape, -1)
        return torch.where(given.frame.is_word[:, :, None], states, self.root.to(states.dtype))
