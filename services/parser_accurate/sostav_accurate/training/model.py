"""The network in PyTorch. `sostav_accurate.graphs` builds the same for ONNX Runtime."""

from typing import NamedTuple

import torch
from torch import Tensor, nn
from torch.nn.functional import relu

from sostav.neural.tags import COLUMNS
from sostav.neural.training.answers import Key
from sostav.neural.training.layers import Arcs, Dropout, Frame, Hop, Labels, Outputs
from sostav.neural.training.run import has_bfloat16
from sostav_accurate.layout import Shape
from sostav_accurate.pretrained import Pretrained
from sostav_accurate.training.encoder import Encoder


class Inputs(NamedTuple):
    """Lanes of pieces, then lanes of words."""

    ids: Tensor
    positions: Tensor
    barred: Tensor
    ends: Tensor  # of each word, among all the lanes' pieces
    words: Tensor  # Navec, then the dictionary's tags
    context: Tensor  # Natasha's states and guesses
    arcs: Tensor  # Natasha's
    frame: Frame


class Noise(NamedTuple):
    encoder: Dropout
    heads: Dropout
    hidden: float  # the chance that Natasha's view of a word is hidden whole


QUIET = Noise(Dropout(0), Dropout(0), 0)


class Model(nn.Module):
    def __init__(self, pretrained: Pretrained, shape: Shape, sample: Inputs, key: Key) -> None:
        super().__init__()
        width, wide = shape.width, pretrained.size.width
        self._halved = has_bfloat16()
        self.encoder = Encoder(pretrained, shape, torch.bfloat16 if self._halved else torch.float32)
        # A few of an encoder's dimensions are huge and nearly constant, so each is scaled apart.
        self.centre, self.spread = nn.Buffer(torch.zeros(wide)), nn.Buffer(torch.ones(wide))
        self.pieces = nn.Linear(2 * wide, width)
        self.words = nn.Linear(sample.words.shape[2], width, bias=False)
        self.context = nn.Linear(sample.context.shape[2], width, bias=False)
        self.root = nn.Parameter(torch.zeros(width))
        self.early_norm, self.norm = nn.LayerNorm(width), nn.LayerNorm(width)
        self.early_arcs, self.arcs = Arcs(width, shape.arc), Arcs(width, shape.arc)
        self.hop = Hop(width, shape.message)
        self.labels = Labels(width, shape.label, 3 * len(COLUMNS), len(key.relations), sum(key.tagset.sizes))
        with torch.no_grad():
            ends = self._ends(sample, QUIET)[sample.frame.is_word].flatten(0, 1)
            self.centre.copy_(ends.mean(0))
            self.spread.copy_(ends.std(0).clamp(min=float(ends.std(0).median())))

    def _ends(self, given: Inputs, noise: Noise) -> Tensor:
        states: Tensor = self.encoder(given.ids, given.positions, given.barred, noise.encoder)
        return states.index_select(0, given.ends.flatten()).view(*given.ends.shape, -1)

    def forward(self, given: Inputs, heads: Tensor | None = None, noise: Noise = QUIET) -> Outputs:
        """Relations are scored for `heads`, or else for each word's best head."""
        ends = ((self._ends(given, noise) - self.centre) / self.spread).flatten(2)
        drop, frame = noise.heads, given.frame
        is_word = frame.is_word[:, :, None]
        with torch.autocast("cpu", enabled=self._halved):
            shown = is_word * (torch.rand(is_word.shape) >= noise.hidden) / (1 - noise.hidden)
            states = self.pieces(drop(ends)) + is_word * self.words(drop(given.words))
            states = relu(states + shown * self.context(drop(given.context)) + ~is_word * self.root)
            normed = drop(self.early_norm(states))
            early = self.early_arcs(normed, frame, given.arcs * shown, drop)
            states = drop(self.norm(states + self.hop(normed, early, frame, drop)))
            arcs = self.arcs(states, frame, given.arcs * shown, drop)
            heads = arcs.argmax(-1) if heads is None else heads
            guesses = [given.words[..., -2 * len(COLUMNS) :], given.context[..., -len(COLUMNS) :] * shown]
            return Outputs(early, arcs, *self.labels(states, torch.cat(guesses, -1), heads, frame, drop))
