"""Reads the archives in Natasha's wheel. Importing `natasha` itself is slow and needs `pkg_resources`."""

import gzip
import json
import tarfile
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sostav.errors import ParserNotAvailableError

VECTORS = "emb/navec_news_v1_1B_250K_300d_100q.tar"
TAGGER = "model/slovnet_morph_news_v1.tar"
PARSER = "model/slovnet_syntax_news_v1.tar"


def _members(archive: str) -> dict[str, bytes]:
    spec = find_spec("natasha")
    path = Path(spec.origin).parent / "data" / archive if spec and spec.origin else None
    if path is None or not path.is_file():
        raise ParserNotAvailableError(
            "Natasha's weights are missing; run: pip install --force-reinstall natasha==1.6.0"
        )
    with tarfile.open(path) as tar:
        return {member.name: file.read() for member in tar if (file := tar.extractfile(member))}


class Pack:
    """One Slovnet model: `layers` is its description, with an array in place of each weight."""

    def __init__(self, archive: str) -> None:
        self._members = _members(archive)
        self.layers: dict[str, Any] = json.loads(self._members["model.json"], object_hook=self._weight)

    def _weight(self, node: dict[str, Any]) -> Any:
        if "array" not in node:
            return node
        return np.frombuffer(self._members[f"arrays/{node['array']}.bin"], node["dtype"]).reshape(
            node["shape"]
        )

    def vocabulary(self, name: str) -> list[str]:
        return gzip.decompress(self._members[f"vocabs/{name}.gz"]).decode().splitlines()


def read_vectors() -> tuple[NDArray[np.uint8], NDArray[np.float32]]:
    """Navec's quantised vectors: each word's centroid numbers, and the centroids of each slice."""
    data = _members(VECTORS)["pq.bin"]
    words, _, slices, centroids = np.frombuffer(data, np.uint32, 4).tolist()
    numbers = np.frombuffer(data, np.uint8, words * slices, 16).reshape(words, slices)
    codes = np.frombuffer(data, np.float32, offset=16 + numbers.size).reshape(slices, centroids, -1)
    return numbers, codes
