"""The lines of a paragraph, and what their lengths say: whether it is wrapped prose, verse or a list."""

import re
from bisect import bisect_left
from typing import NamedTuple

from sostav.text.characters import INDENT, LINE_BREAK, LINE_END, LINE_ENDS
from sostav.text.marks import CLOSING, ENDINGS, Marks
from sostav.text.pages import PAGE_BREAK, may_have_page_break
from sostav.text.stumps import OPENERS
from sostav.text.vocabulary import is_name, is_oblique

NARROW = 25  # characters; prose is seldom wrapped at fewer
_WIDE = 140  # and never at more
_AROUND = 3  # lines on each side that show the width
_AHEAD = 10  # lines in which to look for the end of a sentence

_LINE = re.compile(rf"[^{LINE_ENDS}]+")
_BLANK_LINE = re.compile(rf"{LINE_END}{INDENT}*+[{LINE_ENDS}]")
_PAGE_BREAK = re.compile(PAGE_BREAK)


class Line(NamedTuple):
    first: int  # the index of the first token that starts on it
    stop: int  # and that after the last
    length: int  # in characters, with the indent
    lead: int  # the length of its first word
    carried: bool  # it starts with the second half of a word


def column_after(text: str, column: int) -> int:
    """The column at the end of a text that started at `column`."""
    last = LINE_BREAK.search(text[::-1])
    return last.start() if last else column + len(text)


class Layout:
    def __init__(self, marks: Marks, column: int) -> None:
        self.marks = marks
        self.tokens = marks.tokens
        self.lines: list[Line] = []
        self.breaks: dict[int, int] = {}  # the number of the line that a token opens, from the second line on
        self.bridged: set[int] = set()  # the tokens of a page number in mid-sentence, and the next one
        if LINE_BREAK.search(marks.text):
            self._read_lines(column)
        self._lengths = [line.length for line in self.lines]

    def _read_lines(self, column: int) -> None:
        spans = self.tokens.spans
        starts = [start for start, _ in spans]
        has_pages = may_have_page_break(self.marks.text)
        resume = stop = 0
        for match in _LINE.finditer(self.marks.text):
            text, start = match[0].rstrip(), match.start()
            end = start + len(text)
            first, stop = stop, bisect_left(starts, end, stop)
            if first == stop or start < resume:
                continue
            carried = first > 0 and spans[first - 1][1] > start
            if self.lines and not carried:
                self.breaks[first] = len(self.lines)
            length = len(text) + (0 if start else column)
            self.lines.append(Line(first, stop, length, len(text.split(None, 1)[0]), carried))
            if has_pages and (page := _PAGE_BREAK.match(self.marks.text, end)):
                after = bisect_left(starts, page.end())
                if self._runs_across_pages(self.lines[-1], after):
                    self.bridged.update(range(stop, after + 1))
                    resume = end + len(page[0].rstrip())

    def _runs_across_pages(self, line: Line, after: int) -> bool:
        """Whether the line goes on at the token `after`. A column of words and numbers is not such a case."""
        words = self.tokens.words
        last, word = words[line.stop - 1], self.tokens.word(after)
        if not word or last[0] in ENDINGS or line.stop in self.marks.finals:
            return False
        if not any(token[0] in ENDINGS for token in words[after : after + 100]):
            return False
        if word[0].islower():
            return line.stop - line.first > 1 or last.istitle()
        is_open = last == "," or (last in OPENERS and last.islower())
        return is_name(word) and (is_open or line.length >= 2 * NARROW or is_oblique(word))

    def follows_blank_line(self, index: int) -> bool:
        spans = self.tokens.spans
        start, end = spans[index - 1][1], spans[index][0]
        return end - start > 1 and bool(_BLANK_LINE.search(self.marks.text, start, end))

    def first_word(self, number: int) -> str:
        return self.tokens.words[self.lines[number].first]

    def _around(self, number: int) -> range:
        return range(max(0, number - _AROUND), min(len(self.lines), number + _AROUND + 1))

    def width(self, number: int) -> int:
        return max(self._lengths[max(0, number - _AROUND) : number + _AROUND + 1])

    def is_full(self, number: int) -> bool:
        """Whether the next line's first word would not have fitted. In print, letters differ in width."""
        width = self.width(number)
        room = width if width < 2 * NARROW else 0.85 * width
        return width <= _WIDE and self.lines[number].length + 1 + self.lines[number + 1].lead > room

    def _is_continued(self, number: int) -> bool:
        """Whether the next line plainly goes on from this one."""
        return self.lines[number + 1].carried or self.first_word(number + 1)[0].islower()

    def is_among_wrapped(self, number: int) -> bool:
        """Whether another full line nearby is broken in the middle of a sentence."""
        others = (other for other in self._around(number) if other not in (number, len(self.lines) - 1))
        return any(self._is_continued(other) and self.is_full(other) for other in others)

    def _has_final_mark(self, number: int) -> bool:
        line = self.lines[number]
        return any(word[0] in ENDINGS for word in self.tokens.words[line.first : line.stop])

    def flows_on(self, number: int, *, to_mark: bool) -> bool:
        """Whether the lines are full from this one until a final mark, or else until the paragraph's last."""
        for later in range(number, number + _AHEAD):
            if later > number and self._has_final_mark(later):
                return True
            if later + 1 == len(self.lines):
                return not to_mark
            if not self.is_full(later):
                return False
        return True

    def reaches_mark(self, number: int) -> bool:
        """Whether the lines after this one go on to a final mark, with no capital opening a new start."""
        for later in range(number + 1, min(number + _AHEAD, len(self.lines))):
            if not self._is_continued(later - 1) and not is_name(self.first_word(later)):
                return False
            if self._has_final_mark(later):
                return True
        return False

    def is_verse(self, number: int) -> bool:
        """Whether the lines around are even and capitalised, and either rhyme or run on after commas."""
        lines = [self.lines[other] for other in self._around(number)]
        lengths = sorted(line.length for line in lines)
        if len(lines) < 3 or lengths[-1] > 60 or 2 * lengths[len(lines) // 4] < lengths[-1]:
            return False
        words = self.tokens.words
        if 2 * self.lines[number].length < lengths[-1] or any(words[line.first].islower() for line in lines):
            return False
        lasts = [words[line.stop - 1] for line in lines]
        if not any(last[0] in ENDINGS or last in CLOSING for last in lasts):
            return False
        endings = [self._last_letters(line) for line in lines]
        rhymes = sum(
            ending in endings[place + 1 : place + 4] for place, ending in enumerate(endings) if ending
        )
        return "," in lasts[:-1] or rhymes >= max(2, len(lines) // 2)

    def _last_letters(self, line: Line) -> str:
        words = self.tokens.words[max(line.first, line.stop - 4) : line.stop]
        return next((word[-2:] for word in reversed(words) if word.isalpha()), "")
