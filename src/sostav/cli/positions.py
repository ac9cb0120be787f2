"""Where each sentence stands in the user's file, and the text between the sentences."""

import re
from bisect import bisect_left
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Final

from sostav.cli.inputs import Argument
from sostav.cli.sources import Reading
from sostav.reading.files import Content
from sostav.reading.guards import count_lines
from sostav.reading.kinds import DOCUMENTS, TABLES
from sostav.reading.source import Source
from sostav.text.characters import RUSSIAN
from sostav.text.segment import Segment, segment, segment_stream

_EDITED_AS_TEXT: Final = ("markdown", "html", "srt", "vtt")
_LETTER: Final = re.compile(f"[{RUSSIAN}]")
# What holds letters or commas that are not in the running text: code, comments, tags, pictures, addresses, timings.
_MARKUP: Final = re.compile(
    r"""(?sx) ^[ \t]*+(```|~~~).*?(?:^[ \t]*+\1|\Z) | <!--.*?(?:-->|\Z) | <(script|style|title|pre)\b.*?(?:</\2|\Z)
    | </?[A-Za-z][^<>]*+> | !\[[^\[\]]*+\] | (?<=\])\([^()]*+\) | &\#?\w++; | ^[\d:,.]++[ ]*+-->[^\n]*+""",
    re.MULTILINE,
)
_LEGACY_CHARSET: Final = re.compile(r"""charset\s*=\s*["']?+(?!utf-?8)""", re.IGNORECASE)
_BOM: Final = "\ufeff"


class Passage:
    """A text that is gone through once, from its start: a file, a cell of a table, or a sentence of a treebank."""

    def __init__(self, name: str, *, row: int = 0, before: str = "", after: str = "") -> None:
        """`before` and `after` go around it when it is printed. All of a `row` counts as that line."""
        self.name, self.before, self.after = name, before, after
        self.line, self.column, self._is_row = row or 1, 1, bool(row)
        self._chunks: deque[str] = deque()
        self._offset = self._used = 0  # in the text, and in the first chunk
        self._last = ""

    def kept(self, chunks: Iterable[str]) -> Iterator[str]:
        for chunk in chunks:
            self._chunks.append(chunk)
            yield chunk

    def find(self, offset: int, text: str, starts: list[int]) -> list[int | None]:
        """Where these places of a sentence are. Ask about every sentence, in order."""
        return [offset + start for start in starts]

    def advance(self, end: int | None = None) -> str:
        """Move `line` and `column` to an offset, or to the end, and give the text that is passed."""
        pieces = []
        while self._chunks and (end is None or self._offset < end):
            chunk = self._chunks[0]
            pieces.append(
                piece := chunk[self._used : None if end is None else self._used + end - self._offset]
            )
            self._offset, self._used = self._offset + len(piece), self._used + len(piece)
            if self._used == len(chunk):
                self._chunks.popleft()
                self._used = 0
        text = "".join(pieces)
        line_end = -1 if self._is_row else max(text.rfind("\n"), text.rfind("\r"))
        self.column = self.column + len(text) if line_end < 0 else len(text) - line_end
        self.line += count_lines(text, self._last) if line_end >= 0 else 0
        self._last = text[-1:] or self._last
        return text


class MarkedUp(Passage):
    """A file whose running text lies among markup. A sentence is found in it by its Russian letters."""

    def __init__(self, name: str, text: str) -> None:
        super().__init__(name)
        self._chunks.append(text)
        self._text = _MARKUP.sub(lambda found: " " * len(found[0]), text)
        self._places = [letter.start() for letter in _LETTER.finditer(self._text)]
        self._letters, self._done = "".join(_LETTER.findall(self._text)), 0

    def find(self, offset: int, text: str, starts: list[int]) -> list[int | None]:
        own = [letter.start() for letter in _LETTER.finditer(text)]
        first = self._letters.find("".join(_LETTER.findall(text)), self._done)
        if first < 0 or not own:
            return [None] * len(starts)
        self._done = first + len(own)
        return [self._place(text, own, first, start) for start in starts]

    def _place(self, text: str, own: list[int], first: int, start: int) -> int | None:
        """From the letter before it, over the marks and foreign words between the two."""
        count = bisect_left(own, start)
        if not count:
            opening, end = text[start : own[0]], self._places[first]
            return end - len(opening) if self._text.endswith(opening, 0, end) else None
        place = self._places[first + count - 1] + 1
        limit = self._places[first + count] if first + count < len(self._places) else len(self._text)
        is_at_a_mark = not (text[start : start + 1].isspace() or start in own[count : count + 1])
        for piece in re.findall(r"\w+|\S", text[own[count - 1] + 1 : start + is_at_a_mark]):
            if (found := self._text.find(piece, place, limit)) < 0:
                return None
            place = found + len(piece)
        return place - is_at_a_mark


def _marked_up(content: Content, reading: Reading) -> Iterator[tuple[Passage, Segment | None]]:
    source = content.source
    has_bom = source.head.startswith(_BOM.encode())
    text = "".join(source.document(declares=content.kind == "html"))
    passage = MarkedUp(source.name, text)
    # A browser believes the mark sooner than a declaration that no longer holds.
    passage.before = _BOM * bool(has_bom or (content.kind == "html" and _LEGACY_CHARSET.search(text)))
    yield passage, None
    copy = Source.of_bytes(source.name, text.encode(errors="replace"), "utf-8")
    copy.warn = source.warn
    yield from ((passage, found) for found in reading.segments_of(content._replace(source=copy)))


def placed(source: Source, reading: Reading) -> Iterator[tuple[Passage, Segment | None]]:
    """Each passage with nothing, and then with each of its sentences."""
    with reading.open(source) as content:
        if content.kind in _EDITED_AS_TEXT:
            yield from _marked_up(content, reading)
        elif content.kind in TABLES:
            for number, record in enumerate(reading.records(content)):
                passage = Passage(source.name, row=record.line, before="\n" * bool(number), after="\n")
                yield passage, None
                for found in segment("".join(passage.kept([record.text])), split=reading.split):
                    yield passage, replace(found, id=record.id)
        elif content.kind == "conllu":
            for number, found in enumerate(reading.segments_of(content), 1):
                passage = Passage(source.name, row=number, after="\n")
                yield passage, None
                yield passage, replace(found, text="".join(passage.kept([found.text])), offset=0)
        else:
            is_document = content.kind in DOCUMENTS
            passage = Passage(source.name, after="\n" * (is_document or isinstance(source, Argument)))
            passage.before = _BOM * (not is_document and source.head.startswith(_BOM.encode()))
            yield passage, None
            for found in segment_stream(passage.kept(reading.text(content)), split=reading.split):
                yield passage, found
