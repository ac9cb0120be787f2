"""Writes the trained network as an ONNX graph for one sentence, with 8-bit weights."""

import json
from base64 import b64encode
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray
from onnx import ModelProto, TensorProto, helper, numpy_helper

from sostav_natasha.arrays import Floats
from sostav_refined.layout import DISTANCES, SEPARATORS
from sostav_refined.stacked.layout import VERSION, Shape
from sostav_refined.tags import COLUMNS

# Seven bits: without VNNI, a processor adds pairs of products in 16 bits, which eight would overflow.
_STEPS = 63
_EXTENSIONS = "com.microsoft"


def _quantised(weights: Floats) -> tuple[NDArray[np.int8], Floats]:
    """Whole numbers, and a scale for each column."""
    scales = np.maximum(abs(weights).max(-2), 1e-8) / np.float32(_STEPS)
    return np.rint(weights / scales[..., None, :]).astype(np.int8), scales


class _Graph:
    """Each method adds nodes and returns the name of their result. Row 0 of every matrix is the root."""

    def __init__(self, arrays: Mapping[str, Floats], shape: Shape) -> None:
        self.arrays, self.shape = arrays, shape
        self.nodes: list[Any] = []
        self.constants: list[Any] = []

    def constant(self, value: object) -> str:
        array = np.asarray(value)
        name = f"c{len(self.constants)}"
        self.constants.append(
            numpy_helper.from_array(array.astype(np.float32) if array.dtype == float else array, name)
        )
        return name

    def many(self, count: int, kind: str, *inputs: object, **attributes: Any) -> list[str]:
        names = [given if isinstance(given, str) else self.constant(given) for given in inputs]
        outputs = [f"v{len(self.nodes)}.{number}" for number in range(count)]
        domain = _EXTENSIONS if kind.startswith(("DynamicQuantize", "Fused")) else ""
        self.nodes.append(helper.make_node(kind, names, outputs, domain=domain, **attributes))
        return outputs

    def op(self, kind: str, *inputs: object, **attributes: Any) -> str:
        return self.many(1, kind, *inputs, **attributes)[0]

    def split(self, rows: str, *sizes: int) -> list[str]:
        return self.many(len(sizes), "Split", rows, sizes, axis=1)

    def join(self, *columns: str) -> str:
        return self.op("Concat", *columns, axis=1)

    def linear(self, name: str, rows: str) -> str:
        bias = self.arrays.get(f"{name}.bias", "")
        return self.op("DynamicQuantizeMatMul", rows, *_quantised(self.arrays[f"{name}.weight"].T), "", bias)

    def embed(self) -> str:
        table = self.op("Gather", self.arrays["spellings.weight"].astype(np.float16), "spellings")
        spelling = self.op("ReduceSum", self.op("Cast", table, to=TensorProto.FLOAT), [1], keepdims=0)
        both = self.op(
            "Add", self.linear("words", self.join("words", spelling)), self.linear("context", "context")
        )
        words = self.op("Slice", self.op("Relu", both), [1], [2**31])
        return self.op("Concat", self.arrays["root"][None], words, axis=0)

    def lstm(self, layer: int, states: str) -> str:
        def gates(name: str) -> Floats:  # ONNX has them in another order than PyTorch
            both = np.array([self.arrays[f"{side}.{layer}.{name}_l0"] for side in ("ahead", "back")])
            enter, forget, cell, leave = np.split(both, 4, 1)
            return np.concatenate([enter, leave, forget, cell], 1)

        (inputs, input_scales), (own, own_scales) = (
            _quantised(gates(name).swapaxes(1, 2)) for name in ("weight_ih", "weight_hh")
        )
        bias, zeros = np.hstack([gates("bias_ih"), gates("bias_hh")]), np.zeros(own_scales.shape, np.int8)
        both = self.op(
            "DynamicQuantizeLSTM", self.op("Unsqueeze", states, [1]), inputs, own, bias, "", "", "", "",
            input_scales, zeros, own_scales, zeros, direction="bidirectional", hidden_size=self.shape.width // 2,
        )  # fmt: skip
        return self.op("Add", states, self.op("Reshape", both, [-1, self.shape.width]))

    def arcs(self, number: int, states: str) -> str:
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
            self.op("Mul", self.op("Add", self.op("Mul", trust, 0.2), 0.3), "arcs"),
            self.op("GatherElements", tables[0], "distances", axis=1),
            self.op("GatherElements", tables[1], "separators", axis=1),
            self.op("Mul", self.op("EyeLike", "arcs"), -1e4),
        )
        return self.op("Softmax", scores)

    def hop(self, number: int, states: str) -> str:
        chances = self.op("Pad", self.op("Slice", self.arcs(number, states), [1], [2**31]), [1, 0, 0, 0])
        sides = (self.op("Trilu", chances, upper=upper) for upper in (1, 0))
        dependents = [self.op("FusedMatMul", side, states, transA=1, alpha=0.5) for side in sides]
        relatives = self.join(states, self.op("MatMul", chances, states), *dependents)
        return self.op("Add", states, self.op("Tanh", self.linear(f"hops.{number}", relatives)))

    def relations(self) -> str:
        own, as_head = self.split("pairs", self.shape.relation, self.shape.relation)
        head = self.op("Gather", as_head, "heads")
        distance = self.op("Gather", self.arrays["distance.weight"], "distances")
        added = self.op("Relu", self.op("Sum", own, head, distance))
        return self.linear(
            "relations", self.join(added, self.op("Mul", self.op("Tanh", own), self.op("Tanh", head)))
        )

    def tags(self, states: str) -> str:
        sizes = {"words": 2 * len(COLUMNS), "context": len(COLUMNS)}  # the dictionary's tags; Natasha's
        guesses = (self.op("Slice", name, [-size], [2**31], [1]) for name, size in sizes.items())
        return self.linear("tags", self.join(self.op("Relu", self.linear("tagging", states)), *guesses))

    def model(self, floats: Sequence[str], whole: Sequence[str], results: Sequence[str]) -> ModelProto:
        inputs = [helper.make_tensor_value_info(name, TensorProto.FLOAT, None) for name in floats]
        inputs += [helper.make_tensor_value_info(name, TensorProto.INT64, None) for name in whole]
        outputs = [helper.make_tensor_value_info(name, TensorProto.FLOAT, None) for name in results]
        return helper.make_model(
            helper.make_graph(self.nodes, "refined", inputs, outputs, self.constants),
            ir_version=9,
            opset_imports=[helper.make_opsetid("", 18), helper.make_opsetid(_EXTENSIONS, 1)],
        )


def export(arrays: Mapping[str, Floats], shape: Shape, relations: Sequence[str]) -> bytes:
    """Relations are scored after the tree is decoded, so they have a small graph of their own, in the metadata."""
    graph, labeller = _Graph(arrays, shape), _Graph(arrays, shape)
    states = graph.embed()
    for layer in range(shape.layers):
        if (hop := layer - shape.layers + shape.hops) >= 0:
            states = graph.hop(hop, states)
        states = graph.lstm(layer, states)
    results = [graph.arcs(shape.hops, states), graph.linear("pair", states), graph.tags(states)]
    model = graph.model(("words", "context", "arcs"), ("spellings", "distances", "separators"), results)
    inner = labeller.model(("pairs",), ("heads", "distances"), [labeller.relations()]).SerializeToString()
    description = {"version": VERSION, "relations": list(relations), "labeller": b64encode(inner).decode()}
    helper.set_model_props(model, {"sostav": json.dumps(description)})
    return bytes(model.SerializeToString())
