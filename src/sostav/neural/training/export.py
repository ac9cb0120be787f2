"""Writes a `WordEncoder` as ONNX graphs with 8-bit products, and reads its arrays back."""

import json
from base64 import b64decode
from collections.abc import Iterable, Mapping
from functools import partial

import numpy as np
import onnx
import torch
from onnx import TensorProto, numpy_helper
from torch import Tensor, nn

from sostav.neural.arrays import Floats
from sostav.neural.graph import SEVEN_BITS, Graph, quantised
from sostav.neural.layout import Shape
from sostav.neural.training.encoder import NEARNESS

_CLIPPED = 1e-5  # the share of a layer's inputs that may fall outside its range

Range = tuple[float, float]


def ranges_of(model: nn.Module, samples: Iterable[object]) -> dict[str, Range]:
    """The lowest and the highest input of each linear layer."""
    seen: dict[str, list[Tensor]] = {}

    def note(name: str, module: nn.Module, given: tuple[Tensor]) -> None:
        seen.setdefault(name, []).append(given[0].float().flatten())

    linear = [(name, module) for name, module in model.named_modules() if isinstance(module, nn.Linear)]
    hooks = [module.register_forward_pre_hook(partial(note, name)) for name, module in linear]
    with torch.no_grad():
        for sample in samples:
            model(sample)
    for hook in hooks:
        hook.remove()
    bounds = {
        name: np.quantile(torch.cat(own).numpy(), [_CLIPPED, 1 - _CLIPPED]) for name, own in seen.items()
    }
    return {name: (min(float(low), 0), max(float(high), 1e-3)) for name, (low, high) in bounds.items()}


class EncoderGraph(Graph):
    """Each layer's inputs have one fixed scale, so that no result depends on the batch."""

    def __init__(self, arrays: Mapping[str, Floats], shape: Shape, ranges: Mapping[str, Range]) -> None:
        super().__init__(arrays)
        self.shape, self._ranges = shape, ranges

    def _whole(self, name: str, weights: Floats, steps: int) -> tuple[str, str]:
        numbers, scales = quantised(weights, steps)
        return self.constant(numbers, f"{name}.numbers"), self.constant(scales, f"{name}.scales")

    def linear(self, name: str, states: str) -> str:
        low, high = self._ranges[name]
        step = (high - low) / 255
        zero = np.uint8(round(-low / step))
        numbers, scales = self._whole(f"{name}.weight", self.arrays[f"{name}.weight"].T, SEVEN_BITS)
        whole = self.op("QuantizeLinear", states, step, zero)
        return self.op(
            "MatMulIntegerToFloat", whole, numbers, step, scales, zero, "", self.array(f"{name}.bias")
        )

    def embedder(self) -> bytes:
        """From the distinct words of a batch to the state of each of its rows."""
        shape, numbers = self.shape, self.given("numbers", "i")
        table, scales = self._whole("spellings.weight", self.arrays["spellings.weight"].T, 127)
        buckets = self.op("Mod", self.given("spellings", "i"), shape.buckets)
        found = self.op("Cast", self.op("Gather", self.op("Transpose", table), buckets), to=TensorProto.FLOAT)
        weighed = self.op("MatMul", self.op("Unsqueeze", self.op("Gather", scales, buckets), [1]), found)
        known = self.join(self.given("words"), self.op("Squeeze", weighed, [1]))
        taps = self.split(
            self.linear("taps", self.op("Relu", self.linear("words", known))), *[shape.width] * 3
        )
        around = (self.op("Pad", numbers, pads) for pads in ([0, 0], [1, -1], [-1, 1]))
        states = self.op("Sum", *(self.op("Gather", tap, own) for tap, own in zip(taps, around, strict=True)))
        is_root = self.op("Unsqueeze", self.op("Equal", numbers, 0), [1])
        return self.model([self.op("Where", is_root, self.array("root"), states)])

    def block(self, name: str, states: str, offsets: str) -> str:
        nearness = self.op(
            "Gather", self.op("Mul", self.array(f"{name}.nearness"), float(NEARNESS)), offsets, axis=1
        )
        bias = self.op("Add", nearness, self.op("Unsqueeze", self.given("barred"), [1]))
        asked = self.linear(f"{name}.ask", self.norm(f"{name}.ask_norm", states))
        heard = self.attend(asked, self.shape.width, self.shape.heads, bias)
        states = self.op("Add", states, self.linear(f"{name}.mix", heard))
        hidden = self.op("Relu", self.linear(f"{name}.up", self.norm(f"{name}.up_norm", states)))
        return self.op("Add", states, self.linear(f"{name}.down", hidden))

    def offsets(self, states: str) -> str:
        """How far each place is from each other, as `block` takes it."""
        reach = self.shape.reach
        places = self.op("Range", 0, self.op("Squeeze", self.op("Shape", states, start=1, end=2)), 1)
        offsets = self.op("Sub", places, self.op("Unsqueeze", places, [1]))
        return self.op("Add", self.op("Clip", offsets, -reach, reach), reach)


def arrays_in(data: bytes, inner: Iterable[str] = ("embedder", "labeller")) -> dict[str, Tensor]:
    """The parameters of an exported model, as nearly as its whole numbers hold them."""
    main = onnx.load_from_string(data)
    about = json.loads(main.metadata_props[0].value)
    graphs = [main, *(onnx.load_from_string(b64decode(about[name])) for name in inner)]
    arrays = {one.name: numpy_helper.to_array(one) for graph in graphs for one in graph.graph.initializer}
    for name in [name.removesuffix(".numbers") for name in arrays if name.endswith(".numbers")]:
        arrays[name] = (arrays[f"{name}.numbers"] * arrays[f"{name}.scales"]).T
    return {name: torch.tensor(array) for name, array in arrays.items()}
