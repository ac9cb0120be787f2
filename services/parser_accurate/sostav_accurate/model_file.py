"""Our part of a model, the adapters and the heads, as a safetensors file: arrays and JSON, and no code."""

import hashlib
import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from safetensors import SafetensorError
from safetensors.numpy import load, save

from sostav.errors import ParserNotAvailableError
from sostav.neural.arrays import Floats
from sostav_accurate.layout import VERSION, Shape

_REMEDY = "name a file written by `sostav train --architecture accurate`"
_DESCRIPTION = "sostav"  # the array that holds the bytes of the JSON


class ModelFile:
    def __init__(self, data: bytes, name: str) -> None:
        try:
            self._arrays = load(data)
            self.description: dict[str, Any] = json.loads(self._arrays.pop(_DESCRIPTION).tobytes())
            is_later = self.description["version"] > VERSION
        except (SafetensorError, KeyError, TypeError, ValueError):
            raise ParserNotAvailableError(
                f"{name} is not a model of `accurate`, or is damaged; {_REMEDY}"
            ) from None
        if is_later:
            raise ParserNotAvailableError(
                f"{name} was trained by a later release of Sostav; upgrade to use it"
            )
        self.shape = Shape(*self.description["shape"])
        self.digest = hashlib.sha256(data).hexdigest()[:16]

    @classmethod
    def read(cls, model: str | None) -> "ModelFile":
        path = Path(model).expanduser() if model else Path(__file__).with_name("model.safetensors")
        try:
            return cls(path.read_bytes(), str(path))
        except OSError as error:
            raise ParserNotAvailableError(f"{path}: {error.strerror}; {_REMEDY}") from None

    @staticmethod
    def written(arrays: Mapping[str, Floats], description: Mapping[str, object]) -> bytes:
        """Matrices are kept in half precision."""
        kept = {
            name: array.astype(np.float16 if array.ndim > 1 else np.float32) for name, array in arrays.items()
        }
        text = json.dumps({"version": VERSION, **description}).encode()
        return save({**kept, _DESCRIPTION: np.frombuffer(text, np.uint8)})

    def arrays(self) -> dict[str, Floats]:
        return {name: array.astype(np.float32) for name, array in self._arrays.items()}
