"""ONNX Runtime, and the matrix products that run on it."""

import os
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sostav.neural.arrays import Floats

CPU = "CPUExecutionProvider"
_FLOAT, _UINT8, _INT8, _INT32 = 1, 2, 3, 6  # in onnx.proto


def runtime() -> Any:
    os.environ.setdefault("ORT_DISABLE_TELEMETRY", "1")  # or else the library reports to its maker
    import onnxruntime

    return onnxruntime


def session(model: bytes | str, threads: int = 1, provider: str = CPU, *, eight_bits: bool = False) -> Any:
    """Without VNNI, a processor adds pairs of products in 16 bits, which weights of over seven bits overflow.

    `eight_bits` asks for the slower products that are exact there too.
    """
    options = runtime().SessionOptions()
    options.intra_op_num_threads = threads
    options.enable_mem_pattern = False  # it would be planned anew for each length
    options.log_severity_level = 4
    if eight_bits and _overflows():
        options.add_session_config_entry("session.x64quantprecision", "1")
    return runtime().InferenceSession(model, options, [provider], enable_fallback=False)


@cache
def _overflows() -> bool:
    size = 64
    product = session(_one_product(np.full((size, size), 127, np.int8)))
    return bool(product.run(None, {"x": np.full((size, size), 255, np.uint8)})[0][0, 0] != size * 127 * 255)


class Product:
    """`rows @ weights`, with the same bits for a row in any batch, so that a near-tie always falls one way.

    NumPy's BLAS does not give that: its rounding depends on the matrix's size, and on a row's place in it.
    """

    def __init__(self, weights: Floats) -> None:
        self._session = session(_one_product(weights))

    def __call__(self, rows: Floats) -> Floats:
        result: Floats = self._session.run(None, {"x": rows})[0]
        return result


def _one_product(weights: Floats | NDArray[np.int8]) -> bytes:
    """The model `y = x @ w`. The numbers are those of onnx.proto, whose package is needed for nothing else."""
    is_whole = weights.dtype == np.int8
    given, own, result = (_UINT8, _INT8, _INT32) if is_whole else (_FLOAT,) * 3
    node = (
        _field(1, b"x")
        + _field(1, b"w")
        + _field(2, b"y")
        + _field(4, b"MatMulInteger" if is_whole else b"MatMul")
    )
    tensor = b"".join(_field(1, size) for size in weights.shape) + _field(2, own) + _field(8, b"w")
    tensor += _field(9, weights.astype("i1" if is_whole else "<f4").tobytes())
    graph = _field(1, node) + _field(2, b"product") + _field(5, tensor)
    graph += _field(11, _value(b"x", given)) + _field(12, _value(b"y", result))
    version, operators = _field(1, 8), _field(8, _field(2, 17))
    return version + operators + _field(7, graph)


def _value(name: bytes, element: int) -> bytes:
    return _field(1, name) + _field(2, _field(1, _field(1, element)))


def _field(number: int, value: int | bytes) -> bytes:
    if isinstance(value, int):
        return _varint(number << 3) + _varint(value)
    return _varint(number << 3 | 2) + _varint(len(value)) + value


def _varint(value: int) -> bytes:
    return bytes([value]) if value < 128 else bytes([value & 127 | 128]) + _varint(value >> 7)
