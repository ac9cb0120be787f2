"""Opens what the user names as input."""

import io
import os
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any, BinaryIO, TypeVar

import click

from sostav.batching import batched, batched_as_ready
from sostav.cli.output import complain
from sostav.cli.progress import advance, progress
from sostav.errors import InputError
from sostav.reading.decoding import decode

T = TypeVar("T")
STDIN = "-"


def name_of(path: str) -> str:
    return "<stdin>" if path == STDIN else path


def check_readable(paths: Sequence[str]) -> None:
    """Fail before any work is done, rather than at the last of many files."""
    for path in paths:
        if path == STDIN:
            continue
        if Path(path).is_dir():
            raise InputError(f"{path} is a folder; name the files in it")
        if not Path(path).exists():
            raise InputError(f"{path}: no such file; check the path")
        if not os.access(path, os.R_OK):
            raise InputError(f"{path}: no permission to read it; check the file's rights")


def typed(argument: str) -> str:
    """An ASCII locale cannot decode Russian arguments. They are UTF-8 on any current terminal."""
    if sys.getfilesystemencoding() != "ascii":
        return argument
    return os.fsencode(argument).decode(errors="surrogateescape")


def _is_file(word: str) -> bool:
    try:
        return Path(word).is_file()
    except OSError:  # too long for a name
        return False


def text_or_files(words: tuple[str, ...], inputs: tuple[str, ...]) -> tuple[str, tuple[str, ...]]:
    """The text on the command line and no files, or else the files to read."""
    if inputs and not all(map(_is_file, words)):
        raise click.UsageError("give either TEXT or -i FILE, not both; a word after -i FILE must name a file")
    if inputs or not words:
        check_readable(files := (*inputs, *words) or (STDIN,))
        return "", files
    if len(words) > 1:
        raise click.UsageError("put TEXT in quotes, or name files with -i")
    if _is_file(words[0]):
        complain(f"warning: {words[0]} is parsed as text; to read that file, use -i {words[0]}")
    return typed(words[0]), ()


def _on_disk(paths: Sequence[str]) -> bool:
    return all(path != STDIN and Path(path).is_file() for path in paths)


def reading_progress(paths: Sequence[str], results: BinaryIO) -> AbstractContextManager[None]:
    """By the bytes read. Results that appear on the terminal show the progress themselves."""
    total = sum(Path(path).stat().st_size for path in paths) if _on_disk(paths) else None
    return progress(total, "B", wanted=not results.isatty() and not (STDIN in paths and sys.stdin.isatty()))


class _Counted(io.FileIO):
    def readinto(self, buffer: Any) -> int | None:
        advance((size := super().readinto(buffer)) or 0)
        return size


def read_text(path: str, encoding: str | None) -> Iterator[str]:
    # Standard input gets a reader of its own: a thread may still be waiting on it when Python shuts down.
    raw = _Counted(sys.stdin.fileno(), closefd=False) if path == STDIN else _Counted(path)
    with io.BufferedReader(raw) as stream:
        yield from decode(stream, name_of(path), encoding)


def read_sources(text: str, paths: Sequence[str], encoding: str | None) -> list[tuple[str, Iterator[str]]]:
    """The path and the chunks of each input that `text_or_files` has found."""
    return [(path, read_text(path, encoding)) for path in paths] or [(STDIN, iter([text]))]


def read_whole(path: str, encoding: str | None) -> str:
    """What an XML file declares counts only if its bytes leave a doubt: editors re-encode and keep the line."""
    data = sys.stdin.buffer.read() if path == STDIN else Path(path).read_bytes()
    try:
        return "".join(decode(io.BufferedReader(io.BytesIO(data)), name_of(path), encoding))
    except InputError:
        declared = re.match(rb"\s*<\?xml[^>]*encoding\s*=\s*.([\w-]+)", data)
        if encoding or not declared:
            raise
        return "".join(decode(io.BufferedReader(io.BytesIO(data)), name_of(path), declared[1].decode()))


def in_batches(items: Iterable[T], paths: Sequence[str]) -> Iterator[list[T]]:
    """Full batches from files; from a pipe or a terminal, whatever has arrived."""
    return batched(items) if _on_disk(paths) else batched_as_ready(items)
