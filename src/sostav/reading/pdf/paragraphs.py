"""Lines into paragraphs, across columns and pages, with the words that a hyphen has broken made whole."""

import re
from itertools import pairwise
from typing import NamedTuple

from sostav.reading.pdf.columns import PROSE, Column
from sostav.reading.pdf.lines import Line
from sostav.reading.prose import Prose
from sostav.text.hyphenation import rejoin

_BULLET = re.compile(r"[•◦▪■●○‣⁃∙·□➢►✓]\s*")
_ITEM = re.compile(r"(?:[-–—]|\d{1,3}[.)]|[^\W\d]\))\s")
_AUTHORS_WORDS = re.compile(r"[?!…,»][–—] [а-яё]")  # after direct speech
_FINAL_MARK = re.compile(r"[.?!…:;][»”\")⁰¹²³⁴-⁹]*\Z")
_BROKEN = re.compile(r"(?<![\w-])[\w-]{0,60}\w[-\u2010]\Z")
_SECOND_HALF = re.compile(r"(?!(?:и|или)\s)\w[\w-]{0,60}")  # but «двух- и трёхэтажные»
_UNSPACED = re.compile(r"\w[–—/] \w|\d [–—]\d")  # a line may also be broken inside «1941–1945» and «и/или»
_LEADERS = re.compile(r"(?:\. ?){5}\s*\d{1,4}\s*\Z")  # of an entry in a table of contents
_NEAR = 4  # lines that show the width of a column
_NARROWEST = 10  # of a column, in the size of its font
_WIDE = 45  # characters; a line of a list or of verse has fewer


def is_finished(line: Line) -> bool:
    return bool(_FINAL_MARK.search(line.text.rstrip()[-10:]))


class _Placed(NamedTuple):
    line: Line
    room: float  # what is left of the column's width; endless if the line has plainly not been wrapped
    is_tall: bool  # of its column
    page: int


class Paragraphs:
    def __init__(self, prose: Prose) -> None:
        self._prose = prose
        self._last: _Placed | None = None
        self._held = ""  # its text, which may end in half a word
        self._pitches: dict[
            float, float
        ] = {}  # the distance of a paragraph's lines, by the size of their font

    def add(self, column: Column, page: int) -> None:
        wrapped = [at for at, pair in enumerate(pairwise(column)) if _is_wrapped(*pair)]
        if not is_finished(column[-1]):  # short lines are a list, unless they make a sentence in a cell
            wrapped = [
                at for at in wrapped if column[at].right - column[at].left > _NARROWEST * column[at].size
            ]
        pitches = sorted((column[at].size, column[at + 1].y - column[at].y) for at in wrapped)
        for size in dict(pitches):
            own = [pitch for other, pitch in pitches if other == size]
            self._pitches[size] = own[len(own) // 2]
        for at, line in enumerate(column):
            if _LEADERS.search(line.text[-40:]):
                self.close()
                continue
            placed = _Placed(line, _room(column, at, wrapped), len(column) > _NEAR, page)
            if self._last and (
                self._goes_down(self._last, line) if at else _goes_over(self._last, placed, column)
            ):
                self._join(line.text)
            else:
                is_verse = bool(at and self._last and self._is_close(column[at - 1], line)) and _runs_on(
                    column[at - 1], line
                )
                self.close(is_line=is_verse)
                self._held = line.text[bullet.end() :] if (bullet := _BULLET.match(line.text)) else line.text
            self._last = placed

    def close(self, *, is_line: bool = False) -> None:
        self._prose.write(self._held)
        self._prose.end_line() if is_line else self._prose.end_block()
        self._last, self._held = None, ""

    def _join(self, text: str) -> None:
        held = self._held.rstrip()
        if (first := _BROKEN.search(held, max(0, len(held) - 70))) and (second := _SECOND_HALF.match(text)):
            word = rejoin(f"{first[0][:-1]}- {second[0].rstrip('-')}")
            self._prose.write(held[: first.start()])
            self._held = word + text[len(second[0].rstrip("-")) :]
        else:
            self._prose.write(held if _UNSPACED.search(f"{held[-2:]} {text[:2]}") else f"{held} ")
            self._held = text

    def _is_close(self, above: Line, line: Line) -> bool:
        pitch = self._pitches.get(line.size, 1.5 * line.size)
        return _is_same_size(above, line) and line.y - above.y < 1.2 * pitch

    def _goes_down(self, last: _Placed, line: Line) -> bool:
        """Whether a line goes on with the paragraph of the one above it."""
        above = last.line
        if not self._is_close(above, line) or _starts_item(above, line):
            return False
        if _BROKEN.search(above.text.rstrip()[-70:]) and line.text[0].islower():
            return True
        if not _is_full(last, line):
            return False
        if line.text.lstrip("–— ")[:1].islower():
            return True
        is_centred = abs(above.left + above.right - line.left - line.right) < 2
        is_indented = line.left > above.indent + 0.5 * line.size and not is_centred
        if is_finished(above):
            return not is_indented
        return above.is_bold <= line.is_bold


def _is_same_size(one: Line, other: Line) -> bool:
    return abs(one.size - other.size) < 0.08 * one.size


def _starts_item(above: Line, line: Line) -> bool:
    """A dash or a number also starts a line in the middle of a sentence."""
    if _AUTHORS_WORDS.match(above.text.rstrip()[-1:] + line.text[:3]):
        return False
    is_labelled = line.indent > line.left and above.indent > above.left
    return bool(_BULLET.match(line.text) or (_ITEM.match(line.text) and (is_finished(above) or is_labelled)))


def _runs_on(above: Line, line: Line) -> bool:
    """Whether a sentence goes on after a short line, as in verse."""
    return not _starts_item(above, line) and (
        line.text.lstrip("–— ")[:1].islower() or above.text.rstrip().endswith(",")
    )


def _is_wrapped(above: Line, line: Line) -> bool:
    """Whether a sentence plainly goes on from one line to the next, for want of room."""
    return (
        line.text[0].islower()
        and _is_same_size(above, line)
        and line.y - above.y < 2.6 * line.size
        and not is_finished(above)
        and not _ITEM.match(line.text)
        and above.right + line.lead + 0.5 * line.size > line.right
    )


def _room(column: Column, at: int, wrapped: list[int]) -> float:
    line = column[at]
    alike = [other for other in wrapped if _is_same_size(column[other], line)]
    if alike:
        near = [column[other] for other in sorted(alike, key=lambda other: abs(other - at))[:_NEAR]]
        if at in wrapped and len(line.text) > PROSE:
            near = [other for other in near if other.right - other.left < 1.6 * (line.right - line.left)]
    else:
        near = column[max(0, at - 3 * _NEAR) : at + 3 * _NEAR]
        if max(len(other.text) * other.size for other in near) < _WIDE * min(12, line.size):
            return float("inf")
    left, right = min(other.left for other in near), max(other.right for other in near)
    is_justified = len(alike) > 2 and all(right - other.right < 1 for other in near)
    if is_justified and right - line.right > line.size and " " in line.text.strip():
        return float("inf")
    is_centred = abs(left + right - line.left - line.right) < line.size
    return (right - line.right) * (1 + is_centred)


def _is_full(last: _Placed, line: Line) -> bool:
    """Whether the next line's first word would not have fitted."""
    return last.room < line.lead + 0.6 * line.size


def _goes_over(last: _Placed, placed: _Placed, column: Column) -> bool:
    """Whether a paragraph goes on in the next column or on the next page. The next cell of a row is neither."""
    above, line = last.line, placed.line
    if not _is_same_size(above, line) or _starts_item(above, line):
        return False
    is_new_page = last.page != placed.page
    if line.text[0].islower() and (not is_finished(above) or _is_full(last, line)):
        is_long = (len(above.text) > PROSE or last.is_tall) and _is_full(last, line)
        return is_new_page or is_long or bool(_BROKEN.search(above.text.rstrip()[-70:]))
    is_indented = line.left > min(other.left for other in column[:_NEAR]) + 0.5 * line.size
    is_flowing = (is_new_page or last.is_tall) and _is_full(last, line)
    return is_flowing and not is_indented and above.is_bold == line.is_bold
