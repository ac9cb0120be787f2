"""The folder in the user's cache that holds a model in the form in which it runs."""

import json
import os
import zlib
from pathlib import Path

from platformdirs import user_cache_path

from sostav_accurate.model_file import ModelFile

ENCODER, HEADS, LABELLER, PIECES = "encoder.onnx", "heads.onnx", "labeller.onnx", "pieces.npy"
MANIFEST = "manifest.json"
_FORM = 1  # of the prepared files; a change makes every model be prepared anew


def provider() -> str | None:
    """The ONNX Runtime provider that the user asks for. It gets the encoder in full precision."""
    return os.environ.get("SOSTAV_ACCURATE_PROVIDER") or None


def folder_of(model: ModelFile) -> Path:
    cache = Path(os.environ.get("SOSTAV_CACHE") or user_cache_path("sostav", appauthor=False)).expanduser()
    return cache / "accurate" / f"{model.digest}-{'float' if provider() else 'bytes'}-{_FORM}"


def checksum(path: Path) -> int:
    """CRC-32, which is quick enough to be checked at every start."""
    total = 0
    with path.open("rb", buffering=0) as file:
        while block := file.read(1 << 18):
            total = zlib.crc32(block, total)
    return total


def whole_manifest(folder: Path) -> dict[str, int] | None:
    """The window of the encoder and the checksum of each file, if all the files are there and undamaged."""
    try:
        manifest: dict[str, int] = json.loads((folder / MANIFEST).read_bytes())
        files = manifest.keys() - {"window"}
        return (
            manifest if files and all(checksum(folder / name) == manifest[name] for name in files) else None
        )
    except (OSError, ValueError):
        return None
