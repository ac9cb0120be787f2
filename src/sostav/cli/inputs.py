"""Opens what the user names as input."""

import io
import os
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import AbstractContextManager
from functools import partial
from pathlib import Path
from typing import Any, BinaryIO, TypeVar

import click

from sostav.cli.output import complain
from sostav.cli.progress import advance, progress
from sostav.errors import InputError
from sostav.reading.guards import limit_lines, limit_tokens
from sostav.reading.source import Source
from sostav.runtime.batching import batched, batched_as_ready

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


def _open(path: str) -> BinaryIO:
    # Standard input gets a reader of its own: a thread may still be waiting on it when Python shuts down.
    return io.BufferedReader(_Counted(sys.stdin.fileno(), closefd=False) if path == STDIN else _Counted(path))


def read_text(path: str, encoding: str | None) -> Source:
    """The file is opened when it is first used."""
    return Source(name_of(path), partial(_open, path), encoding)


class Argument(Source):
    """The text on the command line."""

    def __init__(self, text: str) -> None:
        super().__init__("TEXT", partial(io.BytesIO, text.encode(errors="replace")), "utf-8")
        self._text = text

    def __iter__(self) -> Iterator[str]:
        yield self._text


def read_sources(text: str, paths: Sequence[str], encoding: str | None) -> list[tuple[str, Source]]:
    """The path and the source of each input that `text_or_files` has found."""
    return [(path, read_text(path, encoding)) for path in paths] or [(STDIN, Argument(text))]


def read_whole(path: str, encoding: str | None) -> str:
    """A corpus, a grammar or a baseline. JSON and XML may be one line of any length."""
    source = read_text(path, encoding)
    start = source.start.lstrip()[:1]
    chunks = source.text(declares=start == "<")
    is_one_value = start in ("<", "[", "{")
    return "".join(limit_tokens(chunks, source.name) if is_one_value else limit_lines(chunks, source.name))


def in_batches(items: Iterable[T], paths: Sequence[str]) -> Iterator[list[T]]:
    """Full batches from files; from a pipe or a terminal, whatever has arrived."""
    return batched(items) if _on_disk(paths) else batched_as_ready(items)
