"""The lines of a page in reading order.

Most programs draw a column or a cell from its top to its bottom, so lines are first gathered in that order.
The columns are then sorted by their places, wherever a blank strip parts them.
"""

from collections.abc import Callable
from itertools import pairwise

from sostav.reading.pdf.lines import Line

Column = list[Line]

PROSE = 20  # characters; a line of a column has more, and a cell of a table often fewer
_DEEPEST = 20  # strips within strips


def in_reading_order(lines: list[Line]) -> list[Column]:
    is_by_rows = _is_drawn_by_rows(lines)
    columns: list[Column] = []
    for line in lines:
        above = [column for column in columns[-6 if is_by_rows else -1 :] if _is_under(line, column)]
        if is_by_rows:
            above = [column for column in above if line.y - column[-1].y < 3 * line.size]
        if len(above) == 1:
            above[0].append(line)
        else:
            columns.append([line])
    return _sorted(columns, 0)


def _is_under(line: Line, column: Column) -> bool:
    recent = column[-8:]
    left, right = min(other.left for other in recent), max(other.right for other in recent)
    return line.y > column[-1].y + 0.4 * line.size and line.left < right + line.size and line.right > left


def _is_drawn_by_rows(lines: list[Line]) -> bool:
    """Whether each row is drawn across all the columns, while sentences run down them."""
    rows = sum(
        abs(line.y - beside.y) < line.size
        and beside.left > line.right
        and min(len(line.text), len(beside.text)) > PROSE
        and any(
            abs(below.left - line.left) < 2 and below.text[0].islower() for below in lines[at + 2 : at + 4]
        )
        for at, (line, beside) in enumerate(pairwise(lines))
    )
    return rows >= max(2, len(lines) / 8)


def _down(column: Column) -> tuple[float, float]:
    return column[0].y - column[0].size, column[-1].y + 0.3 * column[-1].size


def _across(column: Column) -> tuple[float, float]:
    return min(line.left for line in column), max(line.right for line in column)


def _sorted(columns: list[Column], depth: int) -> list[Column]:
    """From the top down, and then from left to right. What no strip parts stays as it was drawn."""
    for extent in (_down, _across) if depth < _DEEPEST else ():
        if len(strips := _strips(columns, extent)) > 1:
            return [column for strip in strips for column in _sorted(strip, depth + 1)]
    return columns


def _strips(columns: list[Column], extent: Callable[[Column], tuple[float, float]]) -> list[list[Column]]:
    strips: list[list[int]] = []
    reach = float("-inf")
    for (start, end), index in sorted((extent(column), index) for index, column in enumerate(columns)):
        if start > reach:
            strips.append([])
        strips[-1].append(index)
        reach = max(reach, end)
    return [[columns[index] for index in sorted(strip)] for strip in strips]
