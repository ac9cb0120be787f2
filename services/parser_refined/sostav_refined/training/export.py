"""Writes the distilled network as ONNX graphs."""

import json
from base64 import b64encode
from collections.abc import Iterable, Mapping
from functools import partial

from sostav.neural.layout import Shape
from sostav.neural.training.encoder import Inputs
from sostav.neural.training.export import EncoderGraph, ranges_of
from sostav_refined.model_file import VERSION
from sostav_refined.training.model import Model


class _Graph(EncoderGraph):
    def scores(self) -> list[str]:
        """From the states of a group of sentences to what `trees.Scored` holds."""
        shape, frame, states = self.shape, self.frame(), self.given("states")
        offsets = self.offsets(states)
        for number in range(shape.before + shape.after):
            if number == shape.before:
                normed = self.norm("early_norm", states)
                states = self.op("Add", states, self.hop(normed, self.arcs("early_arcs", normed, frame)))
            states = self.block(f"blocks.{number}", states, offsets)
        states = self.norm("norm", states)
        return [self.arcs("arcs", states, frame), *self.labels(states, self.given("guesses"))]


def export(model: Model, shape: Shape, samples: Iterable[Inputs], description: Mapping[str, object]) -> bytes:
    """`samples` show the range of each layer's inputs."""
    arrays = {name: weights.numpy() for name, weights in model.state_dict().items()}
    new = partial(_Graph, arrays, shape, ranges_of(model, samples))
    inner = {"embedder": new().embedder(), "labeller": new().relations()}
    about = {"version": VERSION, "shape": shape, **description}
    about |= {name: b64encode(graph).decode() for name, graph in inner.items()}
    main = new()
    return main.model(main.scores(), {"sostav": json.dumps(about)})
