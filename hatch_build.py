"""Compiles the syntax and its views with mypyc during an install. If that fails, they stay plain Python.

SOSTAV_COMPILE=1 makes such a failure stop the install, and 0 skips the compiling. SOSTAV_COMPILE_CACHE names a
folder that keeps the last result, for another install of the same sources.

Hatchling finds the hook in this file, and the hook runs the file as a script to do the compiling.
"""

import hashlib
import os
import runpy
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

TOOLS = ["mypy~=2.5.0", "setuptools>=77"]  # mypyc is a part of mypy
# Compiled code checks its annotations as it runs, and its classes cannot be pickled or extended.
# So nothing that users hold is compiled, and neither is `convert.py`, which copies what a parser gave.
COMPILED = (
    "syntax",
    "grammar",
    "school",
    "phrases",
    "events",
)  # each becomes one library, and they are compiled side by side
PLAIN = {
    "school/analysis.py",
    "grammar/convert.py",
    *("events/clauses.py", "events/values.py"),
    *("phrases/labels.py", "phrases/nouns.py", "phrases/terms.py", "phrases/tree.py"),
}
# The project's dependencies are not installed during a build. `./check` checks the types in full.
MYPY_FLAGS = ["--config-file=", "--no-site-packages", "--ignore-missing-imports", "--follow-imports=silent"]
OUTPUT = "compiled"
GUARD, PACKAGE = "scripts/compiled_checkout.py", "_sostav_compiled"


class CompilingHook(BuildHookInterface):
    _folder: TemporaryDirectory[str] | None = None

    def dependencies(self) -> list[str]:
        return [] if _obstacle() else TOOLS

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self._folder = TemporaryDirectory(prefix="sostav-build-", ignore_cleanup_errors=True)
        copy = Path(self._folder.name)
        if reason := _obstacle() or _compile_copy(Path(self.root), copy):
            if os.environ.get("SOSTAV_COMPILE") == "1":
                raise RuntimeError(f"SOSTAV_COMPILE is 1, and the grammar cannot be compiled: {reason}")
            self.app.display_warning(f"The grammar stays plain Python, which is only slower: {reason}")
            return
        if version == "editable":
            build_data["force_include_editable"] = _for_a_checkout(Path(self.root), copy)
        else:
            build_data["force_include"][str(copy / OUTPUT / "sostav")] = "sostav"
        build_data.update(pure_python=False, infer_tag=True)

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        if self._folder:
            self._folder.cleanup()


def _for_a_checkout(root: Path, copy: Path) -> dict[str, str]:
    """Beside the sources, compiled modules would hide later edits. They go into a package that checks for those."""
    guard, package, start = root / GUARD, copy / OUTPUT, copy / f"{PACKAGE}.pth"
    own = runpy.run_path(str(guard))
    shutil.copy(guard, package / "__init__.py")
    (package / own["FINGERPRINT"]).write_text(own["fingerprint"](str(copy / "sostav")))
    start.write_text(f"import {PACKAGE}; {PACKAGE}.install()\n")
    return {str(package): PACKAGE, str(start): start.name}


def _obstacle() -> str | None:
    """Why compiling should not even be tried."""
    if os.environ.get("SOSTAV_COMPILE") == "0":
        return "SOSTAV_COMPILE is 0"
    if sys.implementation.name != "cpython" or sysconfig.get_config_var("Py_GIL_DISABLED"):
        return "this Python is not the ordinary CPython"
    compiler = (os.environ.get("CC") or sysconfig.get_config_var("CC") or "").split()
    if compiler and not shutil.which(compiler[0]):  # Windows names none, and setuptools looks for one
        return f"the C compiler {compiler[0]} is not installed"
    return None


def _compile_copy(root: Path, copy: Path) -> str | None:
    """Returns what went wrong, if anything did. mypyc ends its process on an error, so it gets its own."""
    try:
        shutil.copytree(root / "src/sostav", copy / "sostav", ignore=shutil.ignore_patterns("__pycache__"))
        kept = _place_in_cache(root, copy)
        if kept and kept.exists():
            shutil.copytree(kept, copy / OUTPUT)
            return None
        command = [sys.executable, str(Path(__file__).resolve())]
        done = subprocess.run(command, cwd=copy, capture_output=True, text=True, errors="replace")
        if kept and not done.returncode:
            shutil.rmtree(kept.parent, ignore_errors=True)
            shutil.copytree(copy / OUTPUT, kept.with_suffix(".part")).rename(kept)
    except OSError as error:
        return str(error)
    return f"compiling failed\n{done.stdout[-2000:]}{done.stderr[-2000:]}" if done.returncode else None


def _place_in_cache(root: Path, copy: Path) -> Path | None:
    """Its name changes with the sources, with this file, and with Python and the compiler."""
    if not (cache := os.environ.get("SOSTAV_COMPILE_CACHE")):
        return None
    sources = runpy.run_path(str(root / GUARD))["fingerprint"](str(copy / "sostav"))
    facts = (sources, Path(__file__).read_bytes(), sys.version, os.environ.get("CC"))
    return Path(cache, "sostav-compiled", hashlib.sha256(repr(facts).encode()).hexdigest()[:32])


def _compile_here() -> None:
    from mypyc.build import mypycify
    from setuptools import setup

    groups: list[tuple[list[str], str | None]] = []
    for name in COMPILED:
        paths = (path for path in Path("sostav", name).rglob("*.py") if path.name != "__init__.py")
        own = sorted(str(path) for path in paths if path.relative_to("sostav").as_posix() not in PLAIN)
        groups.append((own, f"sostav.{name}"))
    groups[0][0].append(str(Path("sostav", "lexicon", "lists.py")))
    sources = [path for paths, _ in groups for path in paths]
    extensions = mypycify([*MYPY_FLAGS, *sources], opt_level="1", debug_level="0", separate=groups)
    arguments = ["--quiet", "build_ext", f"--build-lib={OUTPUT}", f"--parallel={os.cpu_count() or 1}"]
    setup(name="sostav", packages=[], ext_modules=extensions, script_args=arguments)


if __name__ == "__main__":
    _compile_here()
