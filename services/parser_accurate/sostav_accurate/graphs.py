"""The network as ONNX graphs, with the adapters merged into the encoder. It mirrors `training.model`."""

from collections.abc import Mapping

import numpy as np

from sostav.neural.arrays import Floats, softmax
from sostav.neural.graph import Graph, quantised
from sostav.neural.tags import COLUMNS
from sostav_accurate.layout import Shape
from sostav_accurate.pretrained import MATRICES, NORMS, Pretrained

_STEPS = 127
_GELU_FLOOR = 0.17  # it gives nothing below minus this
_GELU_ZERO = 12  # so its results take nearly all of a byte's range above zero
_SMOOTHING = 0.5


class _Quantised(Graph):
    """Products of bytes, with a scale for each row of states, so that no row depends on another.

    A few of an encoder's dimensions are huge, and would leave no precision to the others. So each dimension is
    first centred, and a part of its spread is moved into the weights (as in SmoothQuant: Xiao and others, 2023).
    """

    def linear(self, name: str, states: str) -> str:
        weights, bias = self.arrays[f"{name}.weight"].T, self.arrays[f"{name}.bias"]
        shape = self.op("Concat", self.op("Shape", states, end=2), [-1], axis=0)
        rows = self.op("Reshape", states, [-1, len(weights)])
        if name.endswith("down"):
            zero, highest = _GELU_ZERO, self.op("ReduceMax", rows, [1])
            step = self.op("Max", self.op("Mul", highest, 1 / (255 - zero)), _GELU_FLOOR / zero)
        else:
            centre, spread = self.arrays[f"{name}.centre"], self.arrays[f"{name}.spread"]
            factors = (np.maximum(spread, 1e-3) / np.maximum(weights.std(1), 1e-5)) ** _SMOOTHING
            rows = self.op("Mul", self.op("Sub", rows, centre), 1 / factors)
            weights, bias = weights * factors[:, None], bias + centre @ weights
            zero, highest = 128, self.op("ReduceMax", self.op("Abs", rows), [1])
            step = self.op("Max", self.op("Mul", highest, 1 / _STEPS), 1e-12)
        steps = self.op("Reshape", step, [-1])
        zeros = self.op("Expand", np.uint8(zero), self.op("Shape", steps))
        whole = self.op("QuantizeLinear", rows, steps, zeros, axis=0)
        numbers, scales = quantised(weights, _STEPS)
        product = self.op("MatMulIntegerToFloat", whole, numbers, 1.0, scales, np.uint8(zero), np.int8(0))
        return self.op("Reshape", self.op("Add", self.op("Mul", product, step), bias), shape)


def _merged(pretrained: Pretrained, own: Mapping[str, Floats], layers: int) -> dict[str, Floats]:
    arrays = dict(zip(("first.weight", "first.bias"), pretrained.first_norm(), strict=True))
    for number in range(layers):
        parts = pretrained.layer(number)
        for part in (*MATRICES, *NORMS):
            name, (weight, bias) = f"encoder.layers.{number}.{part}", parts[part]
            if f"{name}.widen" in own:
                weight = weight + own[f"{name}.widen"] @ own[f"{name}.narrow"]
            arrays |= {f"{name}.weight": weight, f"{name}.bias": bias}
    return {**arrays, **own}


def encoder(pretrained: Pretrained, own: Mapping[str, Floats], shape: Shape, *, whole_numbers: bool) -> bytes:
    """From the embeddings of padded windows to their states."""
    graph = (_Quantised if whole_numbers else Graph)(_merged(pretrained, own, shape.layers))
    size, pieces = pretrained.size, graph.given("pieces")
    # Padding may reach past the last position.
    table = np.pad(pretrained.positions(), ((0, 8), (0, 0)))
    positions = graph.op("Slice", table, [0], graph.op("Shape", pieces, start=1, end=2))
    states = graph.norm("first", graph.op("Add", pieces, positions), size.epsilon)
    barred, layers = graph.op("Unsqueeze", graph.given("barred"), [1]), []
    for number in range(shape.layers):
        name = f"encoder.layers.{number}"
        heard = graph.attend(graph.linear(f"{name}.ask", states), size.width, size.heads, barred)
        states = graph.norm(
            f"{name}.mixed", graph.op("Add", states, graph.linear(f"{name}.mix", heard)), size.epsilon
        )
        change = graph.linear(f"{name}.down", graph.op("Gelu", graph.linear(f"{name}.up", states)))
        states = graph.norm(f"{name}.done", graph.op("Add", states, change), size.epsilon)
        layers.append(states)
    shares = zip(layers[-shape.mixed :], softmax(own["encoder.shares"]), strict=True)
    mix = graph.op("Sum", *(graph.op("Mul", layer, share) for layer, share in shares))
    return graph.model([graph.op("Div", graph.op("Sub", mix, own["centre"]), own["spread"])])


def heads(own: Mapping[str, Floats]) -> bytes:
    """From the states at the ends of each word, and the evidence about it, to what `trees.Scored` holds."""
    graph = Graph(own)
    frame, is_word = graph.frame(), graph.given("is_word")
    words, context, given = map(graph.given, ("words", "context", "arcs"))
    evidence = graph.op("Add", graph.linear("words", words), graph.linear("context", context))
    root = graph.op("Mul", graph.op("Sub", 1.0, is_word), own["root"])
    states = graph.op(
        "Sum", graph.linear("pieces", graph.given("ends")), graph.op("Mul", evidence, is_word), root
    )
    states = graph.op("Relu", states)
    normed = graph.norm("early_norm", states)
    change = graph.hop(normed, graph.arcs("early_arcs", normed, frame, given))
    states = graph.norm("norm", graph.op("Add", states, change))
    guesses = graph.join(graph.last(words, 2 * len(COLUMNS)), graph.last(context, len(COLUMNS)))
    return graph.model([graph.arcs("arcs", states, frame, given), *graph.labels(states, guesses)])
