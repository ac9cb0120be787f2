"""Stand-off labels name their sentence by a file and a checksum, so they hold none of its words."""

import gzip
import zlib
from hashlib import sha256
from pathlib import Path

from sostav.errors import InputError


def checksum(line: str) -> str:
    """The first 12 hexadecimal digits of the SHA-256 of a line in UTF-8, without the blanks at its ends."""
    return sha256(line.strip().encode()).hexdigest()[:12]


class Texts:
    """A folder of files `NAME.txt.gz` with one sentence a line. Each is read once, when it is first needed."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._lines: dict[str, dict[str, str]] = {}

    def line(self, name: str, wanted: str) -> str:
        """The line that has this checksum, without the blanks at its ends."""
        path = self._folder / f"{name}.txt.gz"
        if name not in self._lines:
            self._lines[name] = {checksum(line): line.strip() for line in _read(path).split("\n")}
        if wanted not in self._lines[name]:
            raise InputError(f"no line of {path} has the checksum {wanted}; give the text that was labelled")
        return self._lines[name][wanted]


def _read(path: Path) -> str:
    try:
        return gzip.decompress(path.read_bytes()).decode("utf-8-sig")
    except (OSError, EOFError, zlib.error, UnicodeDecodeError) as error:
        raise InputError(
            f"cannot read {path}: {error}; give the folder of the labelled text, in UTF-8 and gzipped"
        ) from error
