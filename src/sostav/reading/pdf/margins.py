"""Running heads and page numbers: the rows at the top and the bottom of a page that the pages near it repeat."""

import math
import re
from collections import Counter, deque
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, pairwise
from statistics import median_low
from typing import NamedTuple

from sostav.reading.pdf.lines import Line, Page
from sostav.text.pages import PAGE_NUMBER

_NEAR = 4  # pages on each side
_ROWS = 4  # that a head or a foot may have
_APART = 1.4  # the least distance from the next row, in the size of the font
_NUMBER = re.compile(r"\d{1,6}")
_PAGE_NUMBER = re.compile(rf"{PAGE_NUMBER}(?: ?/ ?\d{{1,4}})?|[ivx]{{1,5}}")


class _Row(NamedTuple):
    lines: list[Line]
    words: str
    numbers: list[int]

    @property
    def text(self) -> str:
        return " ".join(line.text.strip() for line in self.lines)


class _Edges(NamedTuple):
    page: Page
    sides: tuple[list[_Row], list[_Row]]  # the outermost rows, from the top and from the bottom
    size: float  # of most of its text
    pitch: float  # the usual distance of its rows
    words: str


class _Twin(NamedTuple):
    """A row at the same height on another page."""

    row: _Row
    distance: int  # in pages
    is_in_copy: bool  # the whole page has the same words


def without_margins(pages: Iterable[Page]) -> Iterator[Page]:
    window: deque[_Edges | None] = deque([None] * _NEAR, maxlen=2 * _NEAR + 1)
    for ahead in chain(map(_edges, pages), [None] * _NEAR):
        window.append(ahead)
        if len(window) == window.maxlen and (edges := window[_NEAR]):
            others = [other for other in window if other and other is not edges]
            dropped = {
                id(line) for side in (0, 1) for row in _margin(edges, side, others) for line in row.lines
            }
            yield replace(edges.page, lines=[line for line in edges.page.lines if id(line) not in dropped])


def _edges(page: Page) -> _Edges:
    rows: list[list[Line]] = []
    sizes: Counter[float] = Counter()
    for line in sorted(page.lines, key=lambda line: line.y):
        if not rows or line.y - rows[-1][0].y > 0.4 * line.size:
            rows.append([])
        rows[-1].append(line)
        sizes[line.size] += len(line.text)
    top, bottom = ([_row(row) for row in side[: _ROWS + 1]] for side in (rows, rows[::-1]))
    pitch = median_low([below[0].y - row[0].y for row, below in pairwise(rows)] or [0])
    words = "".join(filter(str.isalpha, "".join(line.text for line in page.lines)))
    return _Edges(page, (top, bottom), max(sizes, key=sizes.__getitem__, default=0), pitch, words)


def _row(lines: list[Line]) -> _Row:
    text = " ".join(line.text for line in sorted(lines, key=lambda line: line.left))
    return _Row(lines, "".join(filter(str.isalpha, text)), [int(found) for found in _NUMBER.findall(text)])


def _margin(edges: _Edges, side: int, others: list[_Edges]) -> list[_Row]:
    """The rows from the edge inwards that belong to no text."""
    rows, sure, likely = edges.sides[side], 0, 0
    size = max(other.size for other in [edges, *others[:1], *others[-1:]])
    for count, row in enumerate(rows, 1):
        line = row.lines[0]
        distance = min(
            (abs(inner.lines[0].y - line.y) for inner in rows[count : count + 1]), default=math.inf
        )
        is_apart, is_small = distance > _APART * line.size, line.size <= size
        twins = [
            _Twin(twin, other.page.number - edges.page.number, other.words == edges.words)
            for other in others
            for twin in other.sides[side]
            if abs(twin.lines[0].y - line.y) < 2 and twin.lines[0].size == line.size
        ]
        repeats = sum(_repeats(row, twin, is_small=is_small) for twin in twins)
        if _is_page_number(row, edges.page.number, twins) or (line.is_artifact and count <= _ROWS):
            sure = likely = count
        elif repeats and count > _ROWS:  # the text itself is repeated, so that proves little
            return rows[:sure]
        elif repeats or (is_apart and is_small and _counts(row, twins)):
            # A head may touch the text. Then only its being on every page shows what it is.
            likely = count if is_apart or repeats == len(twins) else likely
            sure = count if count == 1 and is_small and distance > 1.2 * edges.pitch else sure
        else:
            break
    return rows[:likely]


def _repeats(row: _Row, found: _Twin, *, is_small: bool) -> bool:
    """Whether they differ only in the page's number. Numbered headings and footnotes may look like that."""
    twin, distance, is_in_copy = found
    if is_in_copy or row.words != twin.words or len(row.numbers) != len(twin.numbers):
        return False
    if not row.words or re.match(r"[⁰¹²³⁴-⁹*]|\d+ ?(?:Там же|См\.)", row.text):
        return False
    if row.numbers == twin.numbers:
        return True
    is_heading = not is_small or (row.lines[0].is_bold and len(row.lines) == 1 and len(row.words) < 12)
    own, other = Counter(row.numbers), Counter(twin.numbers)
    return not is_heading and any(
        own - Counter([number]) == other - Counter([number + distance]) for number in own
    )


def _is_page_number(row: _Row, page: int, twins: list[_Twin]) -> bool:
    if not _PAGE_NUMBER.fullmatch(row.text):
        return False
    return (
        not row.numbers
        or row.numbers[0] == page
        or any(row.numbers[0] + distance in twin.numbers for twin, distance, _ in twins)
    )


def _counts(row: _Row, twins: list[_Twin]) -> bool:
    """Whether it has the page's number at one end, beside a title that changes."""
    ends = [int(line.text) for line in row.lines if _NUMBER.fullmatch(line.text.strip())]
    return any(number + distance in twin.numbers for number in ends for twin, distance, _ in twins)
