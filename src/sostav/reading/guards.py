"""Refusing what is past a limit while it is still being read."""

import re
from collections.abc import Iterable, Iterator

from sostav.errors import InputError
from sostav.limits import MAX_RECORD_CHARACTERS, MAX_UNBROKEN_CHARACTERS
from sostav.text.characters import SPACES

_UNBROKEN = re.compile(f"[^{SPACES}]*")
_STEP = 1 << 16


def past_limit(place: str, what: str, limit: int, unit: str, remedy: str) -> InputError:
    return InputError(f"{place}: {what} is over the limit of {limit:,} {unit}; {remedy}")


def count_lines(text: str, before: str = "") -> int:
    """The line ends in a chunk. `before` is the character that precedes it, which may be half of a CRLF."""
    return text.count("\n") + text.count("\r") - (before + text).count("\r\n")


def in_steps(chunks: Iterable[str]) -> Iterator[str]:
    """The same text in chunks that are neither empty nor large."""
    return (chunk[start : start + _STEP] for chunk in chunks for start in range(0, len(chunk), _STEP))


def limit_tokens(chunks: Iterable[str], name: str, line: int = 1) -> Iterator[str]:
    """The same text, up to a token that is too long. Such a token is held back, so no work is spent on it."""
    held: list[str] = []
    run, last = 0, ""
    for chunk in in_steps(chunks):
        start = _unbroken(chunk)
        if run + start > MAX_UNBROKEN_CHARACTERS:
            what, remedy = "a token (text with no space in it)", "remove it or break it up"
            raise past_limit(f"{name}:{line}", what, MAX_UNBROKEN_CHARACTERS, "characters", remedy)
        run = run + start if start == len(chunk) else _unbroken(chunk[::-1])
        line, last = line + count_lines(chunk, last), chunk[-1]
        held.append(chunk[: len(chunk) - run] if 0 < run < len(chunk) else chunk)
        if run < len(chunk):
            yield from held
            held = [chunk[-run:]] if run else []
    yield from held


def limit_lines(chunks: Iterable[str], name: str, what: str = "a line") -> Iterator[str]:
    """The same text, up to a line that is too long. One that lies within a chunk is already in memory."""
    line, size, last = 1, 0, ""
    for chunk in filter(None, chunks):
        ends = [end for end in (chunk.find("\n"), chunk.find("\r")) if end >= 0]
        if size and size + min(ends, default=len(chunk)) > MAX_RECORD_CHARACTERS:
            remedy = "break it up, or check that this is the right file"
            raise past_limit(f"{name}:{line}", what, MAX_RECORD_CHARACTERS, "characters", remedy)
        yield chunk
        size = len(chunk) - 1 - max(chunk.rfind("\n"), chunk.rfind("\r")) + (0 if ends else size)
        line, last = line + count_lines(chunk, last), chunk[-1]


def _unbroken(text: str) -> int:
    """How many characters come before the first blank."""
    match = _UNBROKEN.match(text)
    return match.end() if match else 0
