"""Texts with their ids, from CSV, TSV and JSON Lines as people save them."""

import csv
import io
import json
import re
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import Any, NamedTuple

from sostav.errors import InputError
from sostav.text.characters import INVISIBLE, SURROGATES
from sostav.text.normalize import fold

_TEXT_NAMES = ("text", "текст", "sentence", "предложение")
_ID_NAMES = ("id", "ид", "№", "номер", "sent_id")
_DELIMITERS = ";\t,|"
_NO_DELIMITER = "\0"  # a table of one column has commas in its cells, quoted or not
_HEAD = 50  # the header is among this many lines
_BLANK = re.compile(rf"[\s{INVISIBLE}]*")


class Columns(NamedTuple):
    """As the user names them. A number counts from 1, in a table that has no header."""

    text: str | None = None
    id: str | None = None


class Record(NamedTuple):
    id: str | int
    text: str
    line: int


def _lines(chunks: Iterable[str]) -> Iterator[str]:
    """Only CR and LF end a row; the other line ends of Unicode are part of a cell."""
    held: list[str] = []
    decoder = io.IncrementalNewlineDecoder(None, translate=True)
    for chunk in chain(map(decoder.decode, chunks), ["\n"]):
        *complete, rest = chunk.split("\n")
        for line in complete:
            yield ("".join(held) + line).lstrip("\ufeff") + "\n"
            held.clear()
        held.append(rest)


def _rows(lines: Iterable[str], delimiter: str) -> Iterator[tuple[int, list[str] | None]]:
    """Each row that is not empty, with its line; None if a quote is never closed.

    Scripts write TSV with no quoting, so a line that is not valid CSV has its quotes as text.
    """
    csv.field_size_limit(2**31 - 1)
    source, again, taken, number = iter(lines), deque[str](), list[str](), 1

    def feed() -> Iterator[str]:
        while line := (again.popleft() if again else next(source, "")):
            taken.append(line)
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


def _find(names: Sequence[str], given: str | None, usual: Sequence[str]) -> int | None:
    if given in names:
        return names.index(given)
    folded = [fold(name[:200]) for name in names]
    return next((folded.index(name) for name in ([fold(given)] if given else usual) if name in folded), None)


def _missing(place: str, names: Sequence[str], given: str | None, flag: str) -> InputError:
    found = ", ".join(repr(name[:30]) for name in names[:12])
    return InputError(f"{place}: no column {given or 'text'!r} among {found}; name the column with {flag}")


def _layout(head: list[str], name: str, columns: Columns) -> tuple[str, int, list[str]]:
    """The delimiter, the header's line, and the names. The fullest row that names the text is the header."""
    readings = {mark: [(n, cells) for n, cells in _rows(head, mark) if cells] for mark in _DELIMITERS}
    headers = [
        (len(set(filter(None, cells))), -number, mark, cells)
        for mark, rows in readings.items()
        for number, cells in rows
        if _find(cells, columns.text, _TEXT_NAMES) is not None
    ]
    if headers and not (columns.text or "").isdecimal():
        _, number, mark, cells = max(headers, key=lambda header: header[:2])
        return mark if len(cells) > 1 else _NO_DELIMITER, -number, cells
    mark = max(readings, key=lambda mark: sum(len(cells) > 1 for _, cells in readings[mark]))
    widths = [len(cells) for _, cells in readings[mark]] or [1]
    width = max(widths, key=lambda width: (widths.count(width), width))
    if not (columns.text or "").isdecimal():
        names = next((cells for _, cells in readings[mark] if len(cells) == width), [])
        raise _missing(name, names, columns.text, "--column NAME, or --column NUMBER if there is no header")
    if columns.text == "1" and not columns.id and len(set(widths)) > 1 and 1 in widths:
        mark, width = _NO_DELIMITER, 1
    return mark, 0, [str(number) for number in range(1, width + 1)]


def read_table(chunks: Iterable[str], name: str, columns: Columns) -> Iterator[Record | InputError]:
    """A broken row is reported in its place. With no id column, the rows are numbered."""
    lines = _lines(chunks)
    head = list(islice(lines, _HEAD))
    if _BLANK.fullmatch("".join(head)) and len(head) < _HEAD:
        return
    if re.match(r'\s*\{\s*"', "".join(head)):  # standard input has no name to tell its kind by
        yield from read_json(chain(head, lines), name, columns)
        return
    delimiter, header, names = _layout(head, name, columns)
    text, id = _find(names, columns.text, _TEXT_NAMES), _find(names, columns.id, _ID_NAMES)
    if text is None:
        raise _missing(name, names, columns.text, "--column")
    if id is None and columns.id:
        raise _missing(name, names, columns.id, "--id-column")
    rows = (row for row in _rows(chain(head, lines), delimiter) if row[0] > header and row[1] != names)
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
            yield Record(count if id is None else cells[id], cells[text], line)


def _record(value: Any, place: str, count: int, line: int, columns: Columns) -> Record | InputError:
    if not isinstance(value, dict):
        return InputError(f'{place}: this is not an object; write {{"id": 1, "text": "…"}}')
    names = list(value)
    text, id = _find(names, columns.text, _TEXT_NAMES), _find(names, columns.id, _ID_NAMES)
    if text is None:
        return _missing(place, names, columns.text, "--column")
    if id is None and columns.id:
        return _missing(place, names, columns.id, "--id-column")
    content, own = value[names[text]], count if id is None else value[names[id]]
    if not isinstance(content, str | None):
        return InputError(f"{place}: {names[text]!r} is not a string; name another field with --column")
    if type(own) is not int or abs(own) >= 2**63:
        own = own if isinstance(own, str) else "" if own is None else json.dumps(own, ensure_ascii=False)
        own = re.sub(f"[{SURROGATES}]", "\ufffd", own)
    return Record(own, content or "", line)


def read_json(chunks: Iterable[str], name: str, columns: Columns) -> Iterator[Record | InputError]:
    """An object on each line, as they arrive; or else any row of objects and arrays of them."""
    lines = _lines(chunks)
    count, decoder = 0, json.JSONDecoder(strict=False)
    for number, text in enumerate(lines, 1):
        if not count and re.fullmatch(r"\s*(?:\[.*|\{)\s*", text):  # a value may span lines
            text += "".join(lines)
        position = 0
        while (position := _end_of_blank(text, position)) < len(text):
            try:
                value, position = decoder.raw_decode(text, position)
            except (ValueError, RecursionError) as error:
                line = number + text.rstrip().count("\n", 0, getattr(error, "pos", 0))
                cause = getattr(error, "msg", "too deep or too large")
                yield InputError(f"{name}:{line}: not valid JSON ({cause}); correct it")
                break
            for item in value if isinstance(value, list) else [value]:
                count += 1
                place = f"{name}:{number}" if item is value else f"{name}: item {count}"
                yield _record(item, place, count, number, columns)


def _end_of_blank(text: str, position: int) -> int:
    blank = _BLANK.match(text, position)
    return blank.end() if blank else position
