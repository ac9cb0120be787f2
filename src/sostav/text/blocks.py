"""The ends of lines and paragraphs in a stream, found wherever its chunks happen to break."""

import re
from collections.abc import Iterable, Iterator

from sostav.text.characters import INVISIBLE, LINE_BREAK, LINE_ENDS

_BLANK = rf"(?:[^\S{LINE_ENDS}]|[{INVISIBLE}])*+"
# U+2029, or a line end and a blank line. A pattern that opens with one class is much faster to search for.
_PARAGRAPH_END = re.compile(rf"[{LINE_ENDS}](?:(?<=\u2029)|(?:(?<=\r)\n)?+{_BLANK}[{LINE_ENDS}])")
_OPEN_LINE = re.compile(rf"[{LINE_ENDS}]{_BLANK}\Z")

# Some text, and whether its block ends with it. The pieces add up to the input.
Piece = tuple[str, bool]


def line_pieces(chunks: Iterable[str]) -> Iterator[Piece]:
    for chunk in chunks:
        start = 0
        for match in LINE_BREAK.finditer(chunk):
            yield chunk[start : match.end()], True
            start = match.end()
        yield chunk[start:], False
    yield "", True


def paragraph_pieces(chunks: Iterable[str]) -> Iterator[Piece]:
    seen = ""  # stands for a line end that only blanks have followed so far
    for chunk in chunks:
        text, start, searched = seen + chunk, len(seen), 0
        for match in _PARAGRAPH_END.finditer(text):
            yield text[start : match.end()], True
            start = searched = match.end()
        yield text[start:], False
        is_open = _OPEN_LINE.search(text, searched)
        seen = "" if not is_open else "\r" if text.endswith("\r") else "\n"
    yield "", True
