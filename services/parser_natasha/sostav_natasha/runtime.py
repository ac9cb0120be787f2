"""ONNX Runtime, and the matrix products that run on it."""

import os
from typing import Any

from sostav_natasha.arrays import Floats


def session(model: bytes) -> Any:
    os.environ.setdefault("ORT_DISABLE_TELEMETRY", "1")  # or else the library reports to its maker
    import onnxruntime

    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1
    options.enable_mem_pattern = False  # it would be planned anew for each length
    options.log_severity_level = 4
    return onnxruntime.InferenceSession(model, options, ["CPUExecutionProvider"], enable_fallback=False)


class Product:
    """`rows @ weights`, with the same bits for a row in any batch, so that a near-tie always falls one way.

    NumPy's BLAS does not give that: its rounding depends on the matrix's size, and on a row's place in it.
    """

    def __init__(self, weights: Floats) -> None:
        self._session = session(_one_product(weights))

    def __call__(self, rows: Floats) -> Floats:
        result: Floats = self._session.run(None, {"x": rows})[0]
        return result


def _one_product(weights: Floats) -> bytes:
    """The model `y = x @ w`. The numbers are those of onnx.proto, whose package is needed for nothing else."""
    floats = _field(2, _field(1, _field(1, 1)))  # the type of a tensor of floats
    node = _field(1, b"x") + _field(1, b"w") + _field(2, b"y") + _field(4, b"MatMul")
    tensor = b"".join(_field(1, size) for size in weights.shape) + _field(2, 1) + _field(8, b"w")
    graph = (
        _field(1, node)
        + _field(2, b"product")
        + _field(5, tensor + _field(9, weights.astype("<f4").tobytes()))
    )
    graph += _field(11, _field(1, b"x") + floats) + _field(12, _field(1, b"y") + floats)
    return (
        _field(1, 8) + _field(8, _field(2, 17)) + _field(7, graph)
    )  # the format, the operator set, the graph


def _field(number: int, value: int | bytes) -> bytes:
    if isinstance(value, int):
        return _varint(number << 3) + _varint(value)
    return _varint(number << 3 | 2) + _varint(len(value)) + value


def _varint(value: int) -> bytes:
    return bytes([value]) if value < 128 else bytes([value & 127 | 128]) + _varint(value >> 7)
