"""Words in columns, wrapped into rows, with horizontal lines above them that may go on in the next row."""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from sostav.render.canvas import FAINT, MARGIN, box, rows, text

_GUTTER = 24  # for the numbers of the lines that go on


class Row(NamedTuple):
    columns: range
    centres: dict[int, float]
    left: float
    right: float
    levels: dict[int, int]  # from 0, of each line that passes over the row
    numbers: dict[int, int]  # of the lines that have left a row so far

    def x(self, column: int) -> float:
        """A column in another row is at this row's edge."""
        return self.centres.get(column, self.left if column < self.columns.start else self.right)

    def loose_ends(self, index: int, span: tuple[int, int], y: float) -> str:
        """The same number stands where a line leaves one row and where it enters the next."""
        return "".join(
            box(self.x(end) - 10, y - 7, 20, 14, FAINT)
            + text(self.x(end), y + 3, str(self.numbers[index]), 9)
            for end in span
            if end not in self.columns
        )


def lay_out(
    widths: Sequence[float], spans: Sequence[tuple[int, int]], room: float, *, share_ends: bool
) -> Iterator[Row]:
    """Each line, given by its first and last column, goes above the earlier ones that it overlaps."""
    fits = sum(widths) <= room - 2 * MARGIN
    left = MARGIN + (0 if fits else _GUTTER)
    numbers: dict[int, int] = {}
    for columns in [range(len(widths))] if fits else rows(widths, room - 2 * left):
        edges = list(accumulate((widths[column] for column in columns), initial=float(left)))
        centres = {column: edge + widths[column] / 2 for column, edge in zip(columns, edges, strict=False)}
        skyline = [0] * (len(columns) + 2)
        levels = {}
        for index, (first, last) in enumerate(spans):
            if first < columns.stop and last >= columns.start:
                start = max(first - columns.start + 1, 0)
                stop = min(last - columns.start + 1, len(columns) + 1) + (not share_ends)
                levels[index] = max(skyline[start:stop])
                skyline[start:stop] = [levels[index] + 1] * (stop - start)
                if last >= columns.stop:
                    numbers.setdefault(index, len(numbers) + 1)
        yield Row(columns, centres, MARGIN + 10, edges[-1] + (0 if fits else _GUTTER - 10), levels, numbers)
