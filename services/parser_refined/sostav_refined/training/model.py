"""The distilled network in PyTorch. `export` writes the same for ONNX Runtime."""

import torch
from torch import Tensor, nn

from sostav.neural.layout import Shape
from sostav.neural.tags import COLUMNS
from sostav.neural.training.answers import Key
from sostav.neural.training.encoder import NAVEC, QUIET, Inputs, WordEncoder
from sostav.neural.training.layers import Arcs, Dropout, Hop, Labels, Outputs


class Model(WordEncoder):
    def __init__(self, shape: Shape, key: Key) -> None:
        super().__init__(shape)
        width = shape.width
        self.early_norm, self.norm = nn.LayerNorm(width), nn.LayerNorm(width)
        self.early_arcs, self.arcs = Arcs(width, shape.arc), Arcs(width, shape.arc)
        self.hop = Hop(width, shape.message)
        self.labels = Labels(width, shape.label, 2 * len(COLUMNS), len(key.relations), sum(key.tagset.sizes))

    def forward(
        self, given: Inputs, heads: Tensor | None = None, drop: Dropout = QUIET, hidden: float = 0
    ) -> Outputs:
        """Relations are scored for `heads`, or else for each word's best head."""
        frame, before = given.frame, self.shape.before
        with torch.autocast("cpu", enabled=self.halved):
            states = self.embed(given, drop, hidden)
            for block in list(self.blocks)[:before]:
                states = block(states, frame, drop)
            normed = self.early_norm(states)
            early = self.early_arcs(normed, frame, None, drop)
            states = states + self.hop(normed, early, frame, drop)
            for block in list(self.blocks)[before:]:
                states = block(states, frame, drop)
            states = self.norm(states)
            arcs = self.arcs(states, frame, None, drop)
            guesses = given.words[:, NAVEC:].to(states.dtype)[given.numbers]
            heads = arcs.argmax(-1) if heads is None else heads
            return Outputs(early, arcs, *self.labels(states, guesses, heads, frame, drop))
