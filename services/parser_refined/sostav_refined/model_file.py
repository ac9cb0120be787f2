"""A model of `refined`: an ONNX graph whose metadata holds its description and its smaller graphs."""

import json
from base64 import b64decode
from pathlib import Path
from typing import Any

from sostav.errors import ParserNotAvailableError
from sostav.neural.runtime import session

VERSION = 2
_REMEDY = "name a file written by `sostav train`"
_INNER = ("embedder", "labeller")


def _other_kind(data: bytes) -> str:
    if data.startswith(b"PK"):
        return "if it is a stack-LSTM, add --parser stack-lstm"
    return "if it is a transformer's, add --parser accurate" if data[8:10] == b'{"' else _REMEDY


class ModelFile:
    def __init__(self, data: bytes, name: str) -> None:
        try:
            self.session = session(data)
            self.description: dict[str, Any] = json.loads(
                self.session.get_modelmeta().custom_metadata_map["sostav"]
            )
            self.version: int = self.description["version"]
            parts = [part for part in _INNER if part in self.description and self.version <= VERSION]
            self.inner = {part: session(b64decode(self.description.pop(part))) for part in parts}
        except ImportError:
            raise
        except Exception:  # ONNX Runtime's errors have no base of their own
            raise ParserNotAvailableError(
                f"{name} is not a model of `refined`, or is damaged; {_other_kind(data)}"
            ) from None
        if self.version > VERSION:
            raise ParserNotAvailableError(
                f"{name} was trained by a later release of Sostav; upgrade to use it"
            )


def read(model: str | None) -> tuple[bytes, str]:
    """The content and the name of the user's file, or of the shipped one."""
    path = Path(model).expanduser() if model else Path(__file__).with_name("model.onnx")
    try:
        return path.read_bytes(), str(path)
    except OSError as error:
        raise ParserNotAvailableError(f"{path}: {error.strerror}; {_REMEDY}") from None
