"""Writes the comma model as two ONNX graphs in a ZIP archive."""

from collections.abc import Iterable
from functools import partial
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from sostav.neural.training.export import ranges_of
from sostav.neural.training.trunk import TrunkGraph
from sostav.punctuation.network import GRAPHS
from sostav.punctuation.training.model import BLIND, SEEING, Given, Model


class _Graph(TrunkGraph):
    def _shifted(self, states: str, step: int) -> str:
        """Each place gets what stood `step` places before it."""
        return self.op("Pad", states, [0, step, 0, 0, -step, 0])

    def _gap(self, name: str, states: str) -> str:
        sides = self.linear(f"{name}.sides", self.norm(f"{name}.norm", states))
        before, after = self.split(sides, self.shape.width, self.shape.width)
        return self.linear(f"{name}.tags", self.op("Relu", self.op("Add", before, self._shifted(after, -1))))

    def odds(self) -> list[str]:
        """From the states of a group of sentences to what `model.Odds` holds."""
        frame, states = self.frame(), self.given("states")
        offsets = self.offsets(states)
        states = self.encode(states, frame, offsets)
        for number in range(BLIND):
            states = self.block(f"blind.{number}", states, offsets)
        restored, written = self._gap("restored", states), self.given("written")
        after = self.join(written, self.op("Sub", written, self.op("Sigmoid", restored)))
        after = self.op("Mul", after, self.given("is_gap"))
        shown = self.linear("shown", self.join(after, self._shifted(after, 1)))
        states = self.op("Add", self.norm("rescale", states), shown)
        for number in range(SEEING):
            states = self.block(f"seeing.{number}", states, offsets)
        return [restored, self.op("Add", restored, self._gap("checked", states))]


def export(model: Model, samples: Iterable[Given]) -> bytes:
    """`samples` show the range of each layer's inputs."""
    arrays = {name: weights.numpy() for name, weights in model.state_dict().items()}
    new = partial(_Graph, arrays, model.shape, ranges_of(model, samples))
    main, data = new(), BytesIO()
    with ZipFile(data, "w") as archive:
        for name, graph in zip(GRAPHS, (new().embedder(), main.model(main.odds())), strict=True):
            archive.writestr(ZipInfo(name), graph, ZIP_DEFLATED)
    return data.getvalue()
