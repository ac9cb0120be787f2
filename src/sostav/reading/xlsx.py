"""Texts with their ids, from the sheets of an Excel workbook."""

from collections.abc import Callable, Iterator
from itertools import chain, count, islice

from sostav.errors import InputError
from sostav.reading.archive import Archive
from sostav.reading.sheets import Row, Workbook
from sostav.reading.tables import HEADER_ROWS, Columns, Record


def read_workbook(archive: Archive, columns: Columns, warn: Callable[[str], None]) -> Iterator[Record]:
    """The rows of every visible sheet that has the column. With no id column, they are numbered throughout."""
    workbook, numbers = Workbook(archive), count(1)
    passed_over: dict[str, InputError] = {}
    has_table = False
    for sheet, member in workbook.sheets:
        rows = workbook.rows(member)
        if not (head := list(islice(rows, HEADER_ROWS))):
            continue
        place = f"{archive.name}: sheet {sheet!r}"
        try:
            header = _header(head, columns, place)
            text, id = columns.among(_listed(header), place)
            kept = columns.kept_among(_listed(header), place)
        except InputError as error:
            passed_over[sheet] = error
            continue
        has_table = True
        for row in chain(head, rows):
            if row.number > header.number and (row.cells != header.cells or not header.number):
                own = next(numbers) if id is None else row.cells.get(id, "")
                cells = tuple(row.cells.get(at, "") for at in kept)
                yield Record(own, row.cells.get(text, ""), row.number, cells)
    for sheet, cause in passed_over.items():
        if not has_table:
            raise cause
        warn(f"{archive.name}: the sheet {sheet!r} lacks the column, and is not read")


def _header(head: list[Row], columns: Columns, place: str) -> Row:
    """The fullest row that names the text. Where there is no header, a row 0 has the columns' numbers."""
    if columns.are_numbered:
        width = max(max(row.cells) for row in head) + 1
        return Row(0, {index: str(index + 1) for index in range(width)})
    headers = [row for row in head if columns.is_header(_listed(row))]
    fullest = max(headers or head, key=lambda row: len(set(row.cells.values())))
    if not headers:
        raise columns.no_header(list(fullest.cells.values()), place)
    return fullest


def _listed(row: Row) -> list[str]:
    return [row.cells.get(index, "") for index in range(max(row.cells) + 1)]
