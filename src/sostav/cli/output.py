"""Results go to standard output or a file, everything else to standard error."""

import os
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from sostav.errors import InputError
from sostav.formats.base import Format, Style
from sostav.grammar.unit import Sentence
from sostav.render.terminal import printable


def complain(message: str) -> None:
    print(f"sostav: {printable(message)}", file=sys.stderr)


@contextmanager
def open_output(path: str | None, inputs: Sequence[str] = ()) -> Iterator[BinaryIO]:
    """A file appears whole or not at all, and never replaces an input."""
    if path is None or path == "-":
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
        return
    target = Path(path)
    if target.is_dir():
        raise InputError(f"{path} is a folder; name a file to write")
    if target.exists() and not target.is_file():  # a device or a pipe
        with target.open("wb") as stream:
            yield stream
        return
    if target.exists():
        sources = (os.fstat(sys.stdin.fileno()) if name == "-" else Path(name).stat() for name in inputs)
        if any(os.path.samestat(source, target.stat()) for source in sources):
            raise InputError(f"{path} is also the input; write to another file")
    target = target.resolve()
    partial = target.with_name(f".{target.name[:50]}.{os.getpid()}.part")
    try:
        stream = partial.open("wb")
    except OSError as error:
        raise InputError(
            f"cannot write {path}: {error.strerror}; choose a folder that you can write to"
        ) from None
    try:
        with stream:
            yield stream
        if target.exists():
            partial.chmod(target.stat().st_mode)
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)


def write_sentences(
    batches: Iterable[list[Sentence]], stream: BinaryIO, format: Format, style: Style
) -> None:
    before = format.header
    count = 0
    for batch in batches:
        for number, sentence in enumerate(batch, count + 1):
            for warning in sentence.warnings:
                complain(f"warning: sentence {number}: {warning}")
        if batch:
            stream.write(
                (before + format.separator.join(format.write(item, style) for item in batch)).encode()
            )
            stream.flush()
            before = format.separator
            count += len(batch)
    stream.write((("" if count else format.header) + format.footer).encode())
