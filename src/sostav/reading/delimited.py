"""Texts with their ids, from CSV and TSV as people save them."""

import csv
import io
import re
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import chain

from sostav.errors import InputError
from sostav.limits import MAX_RECORD_CHARACTERS, MAX_RECORD_LINES
from sostav.reading.guards import limit_lines, past_limit
from sostav.reading.tables import HEADER_ROWS, ROW, Columns, Record, long_row
from sostav.text.characters import INVISIBLE

_DELIMITERS = ";\t,|"
_NO_DELIMITER = "\0"  # a table of one column has commas in its cells, quoted or not
_HEADER_CHARACTERS = 1 << 20  # the search for the header stops after this many
_BLANK = re.compile(rf"[\s{INVISIBLE}]*")
_OPEN_QUOTE = "close its quote if that was left open, or split its text among several rows"


def read_table(chunks: Iterable[str], name: str, columns: Columns) -> Iterator[Record | InputError]:
    """A broken row is reported in its place. With no id column, the rows are numbered."""
    lines = _lines(chunks, name)
    head = _head(lines)
    if _BLANK.fullmatch("".join(head)) and len(head) < HEADER_ROWS:
        return
    delimiter, header, names = _layout([line[:_HEADER_CHARACTERS] for line in head], name, columns)
    text, id = columns.among(names, name)
    kept = columns.kept_among(names, name)
    rows = (row for row in _rows(chain(head, lines), delimiter, name) if row[0] > header and row[1] != names)
    for count, (line, cells) in enumerate(rows, 1):
        if cells is None:
            yield InputError(f"{name}:{line}: a quote is never closed; close it, or double it inside quotes")
        elif any(cells[len(names) :]):
            yield InputError(
                f"{name}:{line}: {len(cells)} cells where {len(names)} are due;"
                f" put quotes around a cell that holds {delimiter!r}"
            )
        else:
            cells += [""] * len(names)
            yield Record(
                count if id is None else cells[id], cells[text], line, tuple(cells[at] for at in kept)
            )


def _lines(chunks: Iterable[str], name: str) -> Iterator[str]:
    """Only CR and LF end a row; the other line ends of Unicode are part of a cell."""
    held: list[str] = []
    decoder = io.IncrementalNewlineDecoder(None, translate=True)
    for chunk in chain(map(decoder.decode, limit_lines(chunks, name, ROW)), ["\n"]):
        *complete, rest = chunk.split("\n")
        for line in complete:
            yield ("".join(held) + line).lstrip("\ufeff") + "\n"
            held.clear()
        held.append(rest)


def _head(lines: Iterator[str]) -> list[str]:
    head: list[str] = []
    while len(head) < HEADER_ROWS and sum(map(len, head)) < _HEADER_CHARACTERS and (line := next(lines, "")):
        head.append(line)
    return head


def _rows(lines: Iterable[str], delimiter: str, name: str) -> Iterator[tuple[int, list[str] | None]]:
    """Each row that is not empty, with its line; None if a quote is never closed.

    Scripts write TSV with no quoting, so a line that is not valid CSV has its quotes as text.
    """
    csv.field_size_limit(2**31 - 1)
    source, again, taken, number = iter(lines), deque[str](), list[str](), 1

    def feed() -> Iterator[str]:
        size = 0
        while line := (again.popleft() if again else next(source, "")):
            taken.append(line)
            size += len(line)
            if size > MAX_RECORD_CHARACTERS + 1 or len(taken) > MAX_RECORD_LINES:
                if delimiter == "\t":
                    return
                raise _long_cell(f"{name}:{number}", len(taken))
            yield line

    while True:
        cells: list[str] | None
        try:
            cells = next(csv.reader(feed(), delimiter=delimiter, skipinitialspace=True, strict=True))
        except StopIteration:
            return
        except csv.Error as error:
            is_cut = "end of data" in str(error) and delimiter != "\t"
            cells = None if is_cut else taken[0].split(delimiter)
            again.extendleft(reversed(taken[1:]))
            del taken[1:]
        if cells is None or not _BLANK.fullmatch("".join(cells)):
            yield number, cells and [cell.strip() for cell in cells]
        number += len(taken)
        taken.clear()


def _long_cell(place: str, lines: int) -> InputError:
    if lines > MAX_RECORD_LINES:
        return past_limit(place, "a cell", MAX_RECORD_LINES, "lines", _OPEN_QUOTE)
    return long_row(place, _OPEN_QUOTE)


def _layout(head: list[str], name: str, columns: Columns) -> tuple[str, int, list[str]]:
    """The delimiter, the header's line, and the names. The fullest row that names the text is the header."""
    readings = {mark: [(n, cells) for n, cells in _rows(head, mark, name) if cells] for mark in _DELIMITERS}
    headers = [
        (len(set(filter(None, cells))), -number, mark, cells)
        for mark, rows in readings.items()
        for number, cells in rows
        if columns.is_header(cells)
    ]
    if headers:
        _, number, mark, cells = max(headers, key=lambda header: header[:2])
        return mark if len(cells) > 1 else _NO_DELIMITER, -number, cells
    mark = max(readings, key=lambda mark: sum(len(cells) > 1 for _, cells in readings[mark]))
    widths = [len(cells) for _, cells in readings[mark]] or [1]
    width = max(widths, key=lambda width: (widths.count(width), width))
    if not columns.are_numbered:
        raise columns.no_header(next((cells for _, cells in readings[mark] if len(cells) == width), []), name)
    if columns.text == "1" and not columns.id and len(set(widths)) > 1 and 1 in widths:
        mark, width = _NO_DELIMITER, 1
    return mark, 0, [str(number) for number in range(1, width + 1)]
