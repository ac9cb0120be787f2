"""The comma model in PyTorch. `export` writes the same for ONNX Runtime.

Its lower blocks are a parser's, and never see a comma: they say where commas would go. They also learn the trees
that a parser found with the commas' help, as a tree tells far more about a sentence than its commas do. The top
blocks are then shown the writer's commas, and say where commas belong.
"""

from collections.abc import Mapping
from typing import NamedTuple

import torch
from torch import Tensor, nn
from torch.nn.functional import relu

from sostav.neural.layout import Shape
from sostav.neural.training.answers import Key
from sostav.neural.training.encoder import QUIET, Block, Inputs
from sostav.neural.training.layers import Dropout, Frame, Outputs
from sostav.neural.training.trunk import Trunk

BLIND, SEEING = 1, 2  # blocks above the parser's: without the writer's commas, and with them
SPELLING = 32  # half of a parser's, to keep the file small


class Given(NamedTuple):
    inputs: Inputs
    is_gap: Tensor  # by lane and place: whether a word stands there, and another after it
    written: Tensor  # the writer's commas; it may have fewer lanes, and then only those are checked


class Odds(NamedTuple):
    """The log-odds of a comma after each word."""

    restored: Tensor
    checked: Tensor


class Gap(nn.Module):
    """Scores the gap after each word, from its state and the next word's."""

    def __init__(self, width: int) -> None:
        super().__init__()
        self.norm, self.sides, self.tags = (
            nn.LayerNorm(width),
            nn.Linear(width, 2 * width),
            nn.Linear(width, 1),
        )

    def forward(self, states: Tensor) -> Tensor:
        before, after = self.sides(self.norm(states)).chunk(2, -1)
        odds: Tensor = self.tags(relu(before + after.roll(-1, 1)))
        return odds[..., 0].float()


class Model(Trunk):
    def __init__(self, shape: Shape, key: Key, sentences: int) -> None:
        super().__init__(shape, key)
        width = shape.width
        self.blind, self.seeing = (
            nn.ModuleList(Block(shape) for _ in range(size)) for size in (BLIND, SEEING)
        )
        self.rescale, self.shown = nn.LayerNorm(width), nn.Linear(4, width)
        self.restored, self.checked = Gap(width), Gap(width)
        for block in (*self.blind, *self.seeing):  # at first they change nothing
            for name in ("mix.weight", "down.weight"):
                nn.init.zeros_(block.get_parameter(name))
        nn.init.zeros_(self.checked.tags.weight)
        nn.init.constant_(self.restored.tags.bias, -2)
        # How unsure it was of each training sentence. As a buffer, this is kept in checkpoints.
        self.doubts = nn.Buffer(torch.zeros(sentences))

    def start_from(self, parser: Mapping[str, Tensor], spellings: Tensor) -> None:
        """Takes a parser's weights. Its table of spellings is narrowed to what best tells these `spellings` apart."""
        table, words = parser["spellings.weight"], parser["words.weight"]
        usual = table[spellings % self.shape.buckets].sum(1)
        axes = torch.linalg.eigh(usual.T @ usual).eigenvectors[:, -self.shape.spelling :]
        known, spelt = words[:, : -len(axes)], words[:, -len(axes) :]
        narrowed = {"spellings.weight": table @ axes, "words.weight": torch.cat([known, spelt @ axes], 1)}
        self.load_state_dict({**parser, **narrowed}, strict=False)

    def forward(
        self, given: Given, heads: Tensor | None = None, drop: Dropout = QUIET, hidden: float = 0
    ) -> tuple[Odds, Outputs | None]:
        """With `heads`, the tree is scored too."""
        with torch.autocast("cpu", enabled=self.halved):
            states, early = self.encode(given.inputs, drop, hidden)
            tree = None if heads is None else self.tree(given.inputs, states, early, heads, drop)
            for block in self.blind:
                states = block(states, given.inputs.frame, drop)
            restored = self.restored(states)
            return Odds(restored, self._check(given, states, restored, drop)), tree

    def _check(self, given: Given, states: Tensor, restored: Tensor, drop: Dropout) -> Tensor:
        """Each word is shown the commas on its two sides, and how far they differ from those expected."""
        lanes = len(given.written)
        frame, restored = Frame(*(own[:lanes] for own in given.inputs.frame)), restored[:lanes].detach()
        after = torch.stack([given.written, given.written - restored.sigmoid()], -1)
        after = after * given.is_gap[:lanes, :, None]
        states = self.rescale(states[:lanes]) + self.shown(torch.cat([after, after.roll(1, 1)], -1))
        for block in self.seeing:
            states = block(states, frame, drop)
        odds: Tensor = restored + self.checked(states)
        return odds
