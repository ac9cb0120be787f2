"""Results go to standard output or a file, everything else to standard error."""

import os
import signal
import sys
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from sostav.analyzers.base import Outcome
from sostav.cli.progress import make_room
from sostav.errors import InputError, SostavError
from sostav.formats.base import Format, Style
from sostav.render.terminal import printable

_REPEATS = 3  # of one warning; the rest are counted


def complain(message: str) -> None:
    make_room()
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
    for number in (
        signal.SIGTERM,
        getattr(signal, "SIGHUP", signal.SIGTERM),
    ):  # these would leave the partial file behind
        if signal.getsignal(number) == signal.SIG_DFL:
            signal.signal(number, lambda number, _: sys.exit(128 + number))
    try:
        with stream:
            yield stream
        if target.exists():
            partial.chmod(target.stat().st_mode)
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)


Written = tuple[str, tuple[str, ...]] | SostavError  # a sentence in its format, with its warnings


def written(
    batches: Iterable[list[Outcome]], format: Format, style: Style, first: int = 1
) -> Iterator[list[Written]]:
    for batch in batches:
        yield [
            outcome
            if isinstance(outcome, SostavError)
            else (format.write(outcome, style, number), outcome.warnings)
            for number, outcome in enumerate(batch, first)
        ]
        first += len(batch)


class _Tally:
    """Counts the sentences, and reports those that failed or have warnings."""

    def __init__(self) -> None:
        self.count = self.failed = 0
        self._warnings: Counter[str] = Counter()

    def texts(self, batch: list[Written]) -> Iterator[str]:
        for outcome in batch:
            self.count += 1
            if isinstance(outcome, SostavError):
                self.failed += 1
                complain(f"sentence {self.count}: {outcome}")
                continue
            text, warnings = outcome
            for warning in warnings:
                self._warnings[warning] += 1
                if self._warnings[warning] <= _REPEATS:
                    complain(f"warning: sentence {self.count}: {warning}")
            yield text

    def sum_up(self) -> None:
        for warning, times in self._warnings.items():
            if times > _REPEATS:
                complain(f"warning: {times} of {self.count} sentences: {warning}")
        if not self.count:
            complain("warning: no sentence was found in the input")


def write_sentences(batches: Iterable[list[Written]], stream: BinaryIO, format: Format, style: Style) -> int:
    """Write the sentences, report the ones that failed, and return how many those were."""
    tally, before = _Tally(), format.header(style)
    texts: list[str] = []

    def finish() -> None:
        rest = format.combine(texts) if format.combine else "" if tally.count > tally.failed else before
        stream.write((rest + format.footer).encode())
        stream.flush()

    try:
        for batch in batches:
            texts += tally.texts(batch)
            if texts and not format.combine:
                stream.write((before + format.separator.join(texts)).encode())
                stream.flush()
                before, texts = format.separator, []
    except SostavError:
        if tally.count > tally.failed:  # what came before the fault is still a well-formed file
            finish()
        raise
    finish()
    tally.sum_up()
    return tally.failed


def check_none_failed(failed: int) -> None:
    if failed:
        raise SostavError(f"{failed} of the sentences failed and are not in the output")
