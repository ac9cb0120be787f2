"""Lets a checkout run the grammar that was compiled when it was installed, as long as no source has changed since.

`hatch_build.py` installs this file with an editable checkout alone, as the package `_sostav_compiled`, and puts the
compiled modules inside it. Python then calls `install` whenever it starts, so this file imports little.
"""

import os
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from importlib.machinery import ModuleSpec

FINGERPRINT = "fingerprint.txt"


def fingerprint(package: str) -> str:
    """Of all the package's sources, since compiled code copies constants and types from the modules that it imports."""
    from hashlib import sha256
    from pathlib import Path

    digest = sha256()
    for folder, folders, names in os.walk(package):
        folders[:] = sorted(set(folders) - {"__pycache__"})
        for name in sorted(name for name in names if name.endswith(".py")):
            path = Path(folder, name)
            digest.update(b"\0".join([os.fsencode(str(path).removeprefix(package)), path.read_bytes(), b""]))
    return digest.hexdigest()


class Finder:
    _is_current: bool | None = None  # decided once, as compiled modules cannot be mixed with plain ones

    def find_spec(
        self, name: str, path: "Sequence[str] | None", target: object = None
    ) -> "ModuleSpec | None":
        if not name.startswith("sostav."):
            return None
        from importlib.machinery import EXTENSION_SUFFIXES
        from importlib.util import spec_from_file_location
        from pathlib import Path

        folder = Path(__file__).parent
        if self._is_current is None:
            try:
                self._is_current = os.environ.get("SOSTAV_COMPILE") != "0" and (
                    (folder / FINGERPRINT).read_text() == fingerprint(sys.modules["sostav"].__path__[0])
                )
            except OSError:  # such as an editor's lock file, which is a link to nowhere
                self._is_current = False
        compiled = folder / (name.replace(".", "/") + EXTENSION_SUFFIXES[0])
        return spec_from_file_location(name, compiled) if self._is_current and compiled.exists() else None


def install() -> None:
    sys.meta_path.insert(0, Finder())
