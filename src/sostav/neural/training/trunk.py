"""The layers that `refined` and the comma model have in common, in PyTorch and as a graph."""

from torch import Tensor, nn

from sostav.neural.graph import Frame
from sostav.neural.layout import Shape
from sostav.neural.tags import COLUMNS
from sostav.neural.training.answers import Key
from sostav.neural.training.encoder import NAVEC, Inputs, WordEncoder
from sostav.neural.training.export import EncoderGraph
from sostav.neural.training.layers import Arcs, Dropout, Hop, Labels, Outputs


class Trunk(WordEncoder):
    """Before its last blocks, each word is shown its likely head and dependents."""

    def __init__(self, shape: Shape, key: Key) -> None:
        super().__init__(shape)
        width = shape.width
        self.early_norm, self.norm = nn.LayerNorm(width), nn.LayerNorm(width)
        self.early_arcs, self.arcs = Arcs(width, shape.arc), Arcs(width, shape.arc)
        self.hop = Hop(width, shape.message)
        self.labels = Labels(width, shape.label, 2 * len(COLUMNS), len(key.relations), sum(key.tagset.sizes))

    def encode(self, given: Inputs, drop: Dropout, hidden: float) -> tuple[Tensor, Tensor]:
        """The words' states, and the first scores of the arcs."""
        frame, before = given.frame, self.shape.before
        states = self.embed(given, drop, hidden)
        for block in list(self.blocks)[:before]:
            states = block(states, frame, drop)
        normed = self.early_norm(states)
        early = self.early_arcs(normed, frame, None, drop)
        states = states + self.hop(normed, early, frame, drop)
        for block in list(self.blocks)[before:]:
            states = block(states, frame, drop)
        return self.norm(states), early

    def tree(
        self, given: Inputs, states: Tensor, early: Tensor, heads: Tensor | None, drop: Dropout
    ) -> Outputs:
        """Relations are scored for `heads`, or else for each word's best head."""
        arcs = self.arcs(states, given.frame, None, drop)
        guesses = given.words[:, NAVEC:].to(states.dtype)[given.numbers]
        heads = arcs.argmax(-1) if heads is None else heads
        return Outputs(early, arcs, *self.labels(states, guesses, heads, given.frame, drop))


class TrunkGraph(EncoderGraph):
    def encode(self, states: str, frame: Frame, offsets: str) -> str:
        """From the embedder's states to those of `Trunk.encode`."""
        for number in range(self.shape.before + self.shape.after):
            if number == self.shape.before:
                normed = self.norm("early_norm", states)
                states = self.op("Add", states, self.hop(normed, self.arcs("early_arcs", normed, frame)))
            states = self.block(f"blocks.{number}", states, offsets)
        return self.norm("norm", states)
