"""Builds ONNX graphs from trained arrays. The methods mirror the layers in `training.layers`."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from onnx import TensorProto, helper, numpy_helper

from sostav.neural.arrays import Floats
from sostav.neural.layout import BARRED, DISTANCES, SEPARATORS

_EXTENSIONS = "com.microsoft"
_EXTENDED = ("MatMulIntegerToFloat", "FusedMatMul", "Gelu", "DynamicQuantizeMatMul", "DynamicQuantizeLSTM")
# Without VNNI, a processor adds pairs of products in 16 bits, which weights of eight bits would overflow.
SEVEN_BITS = 63
_TYPES = {"f": TensorProto.FLOAT, "i": TensorProto.INT64}


class Frame(NamedTuple):
    """The names of the values that describe a group of padded sentences. See `groups.Group.frame`."""

    barred: str  # by sentence, word and head
    distances: str
    separators: str


def quantised(weights: Floats, steps: int) -> tuple[NDArray[np.int8], Floats]:
    """Whole numbers from `-steps` to `steps`, and a scale for each column."""
    scales = np.maximum(abs(weights).max(-2), 1e-8) / np.float32(steps)
    return np.rint(weights / scales[..., None, :]).astype(np.int8), scales


class Graph:
    """Each method adds nodes and returns the name of their result. States are by sentence, place and dimension."""

    def __init__(self, arrays: Mapping[str, Floats]) -> None:
        self.arrays = arrays
        self._nodes: list[Any] = []
        self._constants: list[Any] = []
        self._inputs: dict[str, str] = {}

    def given(self, name: str, kind: str = "f") -> str:
        """An input of floats, or with "i" of whole numbers."""
        self._inputs[name] = kind
        return name

    def constant(self, value: object, name: str = "") -> str:
        array, name = np.asarray(value), name or f"c{len(self._constants)}"
        self._constants.append(
            numpy_helper.from_array(array.astype("f") if array.dtype == float else array, name)
        )
        return name

    def array(self, name: str) -> str:
        """A trained array, under its own name."""
        return self.constant(self.arrays[name], name)

    def many(self, count: int, kind: str, *inputs: object, **attributes: Any) -> list[str]:
        names = [given if isinstance(given, str) else self.constant(given) for given in inputs]
        outputs = [f"v{len(self._nodes)}.{number}" for number in range(count)]
        domain = _EXTENSIONS if kind in _EXTENDED else ""
        self._nodes.append(helper.make_node(kind, names, outputs, domain=domain, **attributes))
        return outputs

    def op(self, kind: str, *inputs: object, **attributes: Any) -> str:
        return self.many(1, kind, *inputs, **attributes)[0]

    def split(self, states: str, *sizes: int) -> list[str]:
        return self.many(len(sizes), "Split", states, sizes, axis=-1)

    def join(self, *columns: str) -> str:
        return self.op("Concat", *columns, axis=-1)

    def last(self, states: str, count: int) -> str:
        return self.op("Slice", states, [-count], [2**31], [-1])

    def outputs_of(self, layer: str) -> int:
        return len(self.arrays[f"{layer}.weight"])

    def linear(self, name: str, states: str) -> str:
        product = self.op("MatMul", states, self.arrays[f"{name}.weight"].T)
        return (
            self.op("Add", product, self.arrays[f"{name}.bias"]) if f"{name}.bias" in self.arrays else product
        )

    def norm(self, name: str, states: str, epsilon: float = 1e-5) -> str:
        weight, bias = self.array(f"{name}.weight"), self.array(f"{name}.bias")
        return self.op("LayerNormalization", states, weight, bias, epsilon=epsilon)

    def attend(self, asked: str, width: int, heads: int, bias: str) -> str:
        """`asked` holds the queries, the keys and the values side by side.

        ONNX Runtime's fused attention is no faster on sentences, and its fused skip and norm is far slower.
        """
        size = width // heads
        by_head = self.op("Transpose", self.op("Reshape", asked, [0, 0, 3 * heads, size]), perm=[0, 2, 1, 3])
        query, key, value = self.many(3, "Split", by_head, [heads] * 3, axis=1)
        scores = self.op("Add", self.op("FusedMatMul", query, key, transB=1, alpha=size**-0.5), bias)
        heard = self.op("Transpose", self.op("MatMul", self.op("Softmax", scores), value), perm=[0, 2, 1, 3])
        return self.op("Reshape", heard, [0, 0, width])

    def frame(self) -> Frame:
        marks, distances = self.given("marks", "i"), self.given("distances", "i")
        between = self.op("Sub", self.op("Unsqueeze", marks, [2]), self.op("Unsqueeze", marks, [1]))
        separators = self.op("Min", self.op("Abs", between), SEPARATORS - 1)
        itself = self.op("Mul", self.op("EyeLike", distances, dtype=TensorProto.FLOAT), BARRED)
        return Frame(
            self.op("Add", self.given("barred"), itself),
            self.op("Expand", distances, self.op("Shape", separators)),
            separators,
        )

    def arcs(self, name: str, states: str, frame: Frame, given: str | None = None) -> str:
        """The probability of each head for each word."""
        size = self.outputs_of(f"{name}.sides") // 2
        dependents, heads = self.split(self.op("Relu", self.linear(f"{name}.sides", states)), size, size)
        query, by_distance, by_marks, trust = self.split(
            self.linear(f"{name}.query", dependents), size, DISTANCES, SEPARATORS, 1
        )
        terms = [
            self.op("FusedMatMul", query, heads, transB=1, alpha=size**-0.5),
            self.op("GatherElements", by_distance, frame.distances, axis=2),
            self.op("GatherElements", by_marks, frame.separators, axis=2),
            frame.barred,
        ]
        if given:
            terms.append(self.op("Mul", self.op("Add", self.op("Mul", trust, 0.2), 0.3), given))
        return self.op("Softmax", self.op("Sum", *terms))

    def hop(self, states: str, arcs: str) -> str:
        size = self.outputs_of("hop.messages") // 3
        as_head, *as_dependent = self.split(
            self.op("Relu", self.linear("hop.messages", states)), size, size, size
        )
        chances = self.op("Mul", arcs, self.given("is_word"))
        heard = [
            self.op("FusedMatMul", self.op("Trilu", chances, upper=upper), message, transA=1)
            for upper, message in zip((1, 0), as_dependent, strict=True)
        ]
        together = self.join(states, self.op("MatMul", chances, as_head), *heard)
        return self.linear("hop.down", self.op("Relu", self.linear("hop.up", together)))

    def labels(self, states: str, guesses: str) -> tuple[str, str]:
        """What `relations` needs of each word, and the scores of its tags."""
        tagging = self.op("Relu", self.linear("labels.tagging", self.join(states, guesses)))
        return self.linear("labels.pair", states), self.linear("labels.tags", tagging)

    def relations(self, prefix: str = "labels.") -> bytes:
        """Relations are scored after the trees are decoded, so they are a model of their own, over rows of words."""
        size = self.outputs_of(f"{prefix}pair") // 2
        own, as_head = self.split(self.given("pairs"), size, size)
        head = self.op("Gather", as_head, self.given("heads", "i"))
        distance = self.op("Gather", self.array(f"{prefix}distance.weight"), self.given("distances", "i"))
        added = self.op("Relu", self.op("Sum", own, head, distance))
        multiplied = self.op("Mul", self.op("Tanh", own), self.op("Tanh", head))
        return self.model([self.linear(f"{prefix}relations", self.join(added, multiplied))])

    def model(self, results: Sequence[str], metadata: Mapping[str, str] | None = None) -> bytes:
        inputs = [
            helper.make_tensor_value_info(name, _TYPES[kind], None) for name, kind in self._inputs.items()
        ]
        outputs = [helper.make_tensor_value_info(name, TensorProto.FLOAT, None) for name in results]
        model = helper.make_model(
            helper.make_graph(self._nodes, "sostav", inputs, outputs, self._constants),
            ir_version=9,
            opset_imports=[helper.make_opsetid("", 18), helper.make_opsetid(_EXTENSIONS, 1)],
        )
        helper.set_model_props(model, dict(metadata or {}))
        return bytes(model.SerializeToString())
