"""Writes the trained network as an ONNX graph for one sentence, with 8-bit weights."""

import json
from base64 import b64encode
from collections.abc import Mapping, Sequence

import numpy as np
from onnx import TensorProto

from sostav.neural.arrays import Floats
from sostav.neural.graph import SEVEN_BITS, Graph, quantised
from sostav.neural.layout import BARRED, DISTANCES, SEPARATORS
from sostav.neural.tags import COLUMNS
from sostav_refined.stacked.layout import VERSION, Shape


class _Graph(Graph):
    """States have a row for each word of one sentence, after a row for the root."""

    def __init__(self, arrays: Mapping[str, Floats], shape: Shape) -> None:
        super().__init__(arrays)
        self.shape = shape

    def linear(self, name: str, states: str) -> str:
        weights = quantised(self.arrays[f"{name}.weight"].T, SEVEN_BITS)
        return self.op("DynamicQuantizeMatMul", states, *weights, "", self.arrays.get(f"{name}.bias", ""))

    def embed(self) -> str:
        table = self.op(
            "Gather", self.arrays["spellings.weight"].astype(np.float16), self.given("spellings", "i")
        )
        spelling = self.op("ReduceSum", self.op("Cast", table, to=TensorProto.FLOAT), [1], keepdims=0)
        own = self.linear("words", self.join(self.given("words"), spelling))
        both = self.op("Add", own, self.linear("context", self.given("context")))
        words = self.op("Slice", self.op("Relu", both), [1], [2**31])
        return self.op("Concat", self.arrays["root"][None], words, axis=0)

    def lstm(self, layer: int, states: str) -> str:
        def gates(name: str) -> Floats:  # ONNX has them in another order than PyTorch
            both = np.array([self.arrays[f"{side}.{layer}.{name}_l0"] for side in ("ahead", "back")])
            enter, forget, cell, leave = np.split(both, 4, 1)
            return np.concatenate([enter, leave, forget, cell], 1)

        (inputs, input_scales), (own, own_scales) = (
            quantised(gates(name).swapaxes(1, 2), SEVEN_BITS) for name in ("weight_ih", "weight_hh")
        )
        bias, zeros = np.hstack([gates("bias_ih"), gates("bias_hh")]), np.zeros(own_scales.shape, np.int8)
        both = self.op(
            "DynamicQuantizeLSTM", self.op("Unsqueeze", states, [1]), inputs, own, bias, "", "", "", "",
            input_scales, zeros, own_scales, zeros, direction="bidirectional", hidden_size=self.shape.width // 2,
        )  # fmt: skip
        return self.op("Add", states, self.op("Reshape", both, [-1, self.shape.width]))

    def chances(self, number: int, states: str) -> str:
        size = self.shape.arc
        dependents, heads = self.split(
            self.op("Relu", self.linear(f"arcs.{number}.sides", states)), size, size
        )
        query, trust, *tables = self.split(
            self.linear(f"arcs.{number}.query", dependents), size, 1, DISTANCES, SEPARATORS
        )
        scores = self.op(
            "Sum",
            self.op("FusedMatMul", query, heads, transB=1),
            self.op("Mul", self.op("Add", self.op("Mul", trust, 0.2), 0.3), self.given("arcs")),
            self.op("GatherElements", tables[0], self.given("distances", "i"), axis=1),
            self.op("GatherElements", tables[1], self.given("separators", "i"), axis=1),
            self.op("Mul", self.op("EyeLike", "arcs"), BARRED),
        )
        return self.op("Softmax", scores)

    def with_relatives(self, number: int, states: str) -> str:
        chances = self.op("Pad", self.op("Slice", self.chances(number, states), [1], [2**31]), [1, 0, 0, 0])
        sides = (self.op("Trilu", chances, upper=upper) for upper in (1, 0))
        dependents = [self.op("FusedMatMul", side, states, transA=1, alpha=0.5) for side in sides]
        relatives = self.join(states, self.op("MatMul", chances, states), *dependents)
        return self.op("Add", states, self.op("Tanh", self.linear(f"hops.{number}", relatives)))

    def tags(self, states: str) -> str:
        sizes = {"words": 2 * len(COLUMNS), "context": len(COLUMNS)}  # the dictionary's tags; Natasha's
        guesses = (self.last(name, size) for name, size in sizes.items())
        return self.linear("tags", self.join(self.op("Relu", self.linear("tagging", states)), *guesses))


def export(arrays: Mapping[str, Floats], shape: Shape, relations: Sequence[str]) -> bytes:
    """Relations are scored after the tree is decoded, so they have a small graph of their own, in the metadata."""
    graph = _Graph(arrays, shape)
    states = graph.embed()
    for layer in range(shape.layers):
        if (hop := layer - shape.layers + shape.hops) >= 0:
            states = graph.with_relatives(hop, states)
        states = graph.lstm(layer, states)
    results = [graph.chances(shape.hops, states), graph.linear("pair", states), graph.tags(states)]
    labeller = b64encode(_Graph(arrays, shape).relations(prefix="")).decode()
    description = {"version": VERSION, "relations": list(relations), "labeller": labeller}
    return graph.model(results, {"sostav": json.dumps(description)})
