"""Footnotes, and text that is turned. They would stand in the middle of a sentence, so they are read last."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import replace

from sostav.reading.pdf.columns import PROSE, Column, in_reading_order
from sostav.reading.pdf.lines import Line
from sostav.reading.pdf.paragraphs import Paragraphs, is_finished
from sostav.reading.prose import Prose

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_MARK = re.compile(rf"(?<![{_RAISED}⁻*])(?:[{_RAISED}]+⁾?|(?<=\S)\*+)")
_NUMBERED = re.compile(rf"([{_RAISED}]+|\d{{1,3}}(?!\d)|\*+)[.)⁾]?\s*")


class Notes:
    def __init__(self) -> None:
        self._notes: list[tuple[Column, bool]] = []  # each with whether it goes on from the one before
        self._turned: dict[str, Column] = {}  # by their texts, since every page repeats a watermark

    def taken_from(self, columns: list[Column]) -> list[Column]:
        """The columns of a page without its notes and their marks."""
        marks: dict[str, list[tuple[Line, str]]] = {}
        kept: list[Column] = []
        numbers: list[str] = []
        for column in columns:
            start = self._start(column, marks, kept[-1][-1] if kept else None)
            if column[:start]:
                kept.append(column[:start])
            for index, line in enumerate(column[start:]):
                if number := _number(line, marks):
                    numbers.append(number)
                    self._notes.append(([replace(line, text=_NUMBERED.sub("", line.text, 1) or " ")], False))
                elif index:
                    self._notes[-1][0].append(line)
                else:
                    self._notes.append(([line], True))
        for number in numbers:
            line, mark = min(marks[number], key=_is_power)
            line.text = re.sub(f"(?<![{_RAISED}*]){re.escape(mark)}(?![{_RAISED}*])", "", line.text, count=1)
        return kept

    def _start(self, column: Column, marks: dict[str, list[tuple[Line, str]]], last: Line | None) -> int:
        """The index of the first line of the notes that end a column. The marks before it are gathered."""
        size = last.size if last else 0
        for index, line in enumerate(column):
            is_small = line.size < 0.95 * size
            is_apart = not index or line.y - column[index - 1].y > 1.3 * line.size
            is_note = _number(line, marks) and (is_small or line.text[0] in _RAISED)
            is_rest = is_small and is_apart and self._goes_on_in(line)
            if (is_note or is_rest) and all(later.size < 1.05 * line.size for later in column[index:]):
                return index
            size = line.size if len(line.text) > PROSE or not size else size
            for mark in _MARK.finditer(line.text):
                marks.setdefault(_plain(mark[0]), []).append((line, mark[0]))
        return len(column)

    def _goes_on_in(self, line: Line) -> bool:
        """Whether it may be the rest of the last note, which did not fit in its column."""
        last = self._notes[-1][0][-1] if self._notes else None
        return bool(last and last.size == line.size and len(last.text) > PROSE and not is_finished(last))

    def add_turned(self, lines: list[Line]) -> None:
        for column in in_reading_order(lines):
            self._turned.setdefault("".join(line.text for line in column), column)

    def write(self, prose: Prose) -> Iterator[None]:
        paragraphs = Paragraphs(prose)
        turned = [(column, False) for column in self._turned.values()]
        for count, (column, goes_on) in enumerate(self._notes + turned):
            if not goes_on:
                paragraphs.close()
            paragraphs.add(column, count)
            yield
        paragraphs.close()


def _plain(mark: str) -> str:
    return unicodedata.normalize("NFKC", mark).rstrip(")")


def _number(line: Line, marks: dict[str, list[tuple[Line, str]]]) -> str:
    """The number that starts a line, if the text above has it as a mark."""
    found = _NUMBERED.match(line.text)
    return _plain(found[1]) if found and _plain(found[1]) in marks else ""


def _is_power(place: tuple[Line, str]) -> bool:
    """Whether the mark follows a number or a unit: «10²», «м²»."""
    line, mark = place
    return bool(re.search(rf"(?:\d|\b\w{{1,2}}){re.escape(mark)}", line.text))
