"""The cells of an Excel workbook as text, a row at a time.

The XML is read as it is unpacked. Libraries for XLSX take a cell or a whole sheet into memory before its size
can be checked.
"""

import re
from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import NamedTuple

from sostav.limits import MAX_RECORD_CHARACTERS
from sostav.reading.archive import Archive
from sostav.reading.superscripts import OFFICE_LEVELS, Level, spelt
from sostav.reading.tables import ROW
from sostav.reading.walking import Attributes, PastLimit, Walker

_COLUMN = re.compile("[A-Z]{1,3}")
_ESCAPE = re.compile("(?:_x[0-9A-Fa-f]{4}_)++")  # of UTF-16 units; the underscore itself is escaped too
_BUILT_IN_FORMATS = dict.fromkeys(("14", "15", "16", "17", "22"), "dd.mm.yyyy")
_LITERAL = re.compile(r'"[^"]*"|\[[^\[\]]*\]|\\.')  # in a number format
_LAST_COLUMN = 16_383


class Row(NamedTuple):
    number: int
    cells: dict[int, str]  # those that are not empty, by their column from 0


class Workbook:
    def __init__(self, archive: Archive) -> None:
        self._archive = archive
        main = dict(archive.related("").values()).get("officeDocument", "xl/workbook.xml")
        links, elements = archive.related(main), archive.elements(main, "sheet", "workbookPr")
        visible = [sheet for tag, sheet in elements if tag == "sheet" and sheet["state"] in ("", "visible")]
        if not all(sheet["id"] in links for sheet in visible):
            raise archive.damaged(f"{main} names a sheet that it lacks")
        names = {links[sheet["id"]][1]: sheet["name"] for sheet in visible}
        self.sheets = [(name, member) for member, name in names.items()]
        archive.check(names)

        parts = {role: member for role, member in links.values() if member in archive}
        shared = _Strings()
        for _ in archive.walk(parts["sharedStrings"], shared) if "sharedStrings" in parts else ():
            pass
        self._strings = shared.strings
        self._formats = _number_formats(archive, parts["styles"]) if "styles" in parts else {}
        is_from_1904 = any(element["date1904"] in ("1", "true") for _, element in elements)
        self._epoch = datetime(1904, 1, 1) if is_from_1904 else datetime(1899, 12, 30)

    def rows(self, member: str) -> Iterator[Row]:
        """Those that are not empty."""
        sheet = _Sheet(self)
        for _ in self._archive.walk(member, sheet):
            yield from sheet.rows
            sheet.rows.clear()

    def shown(self, value: str, cell: Attributes) -> str:
        """A formula gives the value that was saved with it."""
        if cell["t"] == "s":
            if not 0 <= (index := _number(value, -1)) < len(self._strings):
                raise self._archive.damaged(f"the text of the cell {cell['r'][:20]} is missing")
            return self._strings[index]
        if cell["t"] == "b":
            return "TRUE" if value == "1" else "FALSE"
        if cell["t"] not in ("", "n"):
            return value
        try:
            return self._formatted(float(value), self._formats.get(cell["s"], ""))
        except (ValueError, OverflowError):
            return value

    def _formatted(self, number: float, format: str) -> str:
        """Ids are numbers, numbers with leading zeros, or dates. Other formats are not followed."""
        if "d" in format or "y" in format:
            moment = self._epoch + timedelta(seconds=round(number * 24 * 60 * 60))
            return moment.isoformat(" ").removesuffix(" 00:00:00")
        if number.is_integer() and abs(number) < 2**63:
            return str(int(number)).zfill(0 if format.strip("0") else len(format))
        return f"{number:.15g}"


def _number_formats(archive: Archive, member: str) -> dict[str, str]:
    """The number format of each style of cell, by the style's index."""
    formats, styles, group = dict(_BUILT_IN_FORMATS), list[str](), ""
    for tag, element in archive.elements(member, "numFmt", "cellStyleXfs", "cellXfs", "xf"):
        if tag == "numFmt":
            formats.setdefault(element["numFmtId"], _LITERAL.sub("", element["formatCode"][:255]).lower())
        elif tag != "xf":
            group = tag
        elif group == "cellXfs":
            styles.append(formats.get(element["numFmtId"], ""))
    return {str(index): format for index, format in enumerate(styles)}


def _number(text: str, default: int) -> int:
    return int(text) if text.isdecimal() and len(text) < 10 else default


def _column(reference: str, default: int) -> int:
    """The index of the column of a cell such as `AB12`."""
    if not (letters := _COLUMN.match(reference)):
        return default
    number = 0
    for letter in letters[0]:
        number = 26 * number + ord(letter) - ord("A") + 1
    return number - 1


def _unescaped(escapes: re.Match[str]) -> str:
    return bytes.fromhex(re.sub("[_x]", "", escapes[0])).decode("utf-16-be", "replace")


class _Values(Walker):
    """Gathers the text of a cell, which formatting may have cut into runs."""

    def __init__(self) -> None:
        super().__init__()
        self._runs: list[str] = []
        self._size = 0  # of the row
        self._level: Level = ""  # of the run

    def leaves_out(self, tag: str, attributes: Attributes) -> bool:
        if tag in ("r", "si", "c", "vertAlign"):
            self._level = OFFICE_LEVELS.get(attributes["val"], "") if tag == "vertAlign" else ""
        return tag in ("rPh", "extLst")  # a phonetic reading, and extensions

    def text(self, text: str) -> None:
        if self.path[-1] in ("t", "v"):
            before = self._runs[-1][-1:].strip() if self._runs else ""
            self._runs.append(spelt(text, self._level, before) if self._level else text)
            self._size += len(text)
            if self._size > MAX_RECORD_CHARACTERS:
                raise PastLimit(ROW, MAX_RECORD_CHARACTERS, "characters")

    def _take(self) -> str:
        value, self._runs = "".join(self._runs), []
        value = _ESCAPE.sub(_unescaped, value)
        return value.replace("\r\n", "\n").strip()


class _Strings(_Values):
    def __init__(self) -> None:
        super().__init__()
        self.strings: list[str] = []

    def leave(self, tag: str) -> None:
        if tag == "si":
            self.strings.append(self._take())
            self._size = 0


class _Sheet(_Values):
    def __init__(self, workbook: Workbook) -> None:
        super().__init__()
        self._workbook = workbook
        self.rows: list[Row] = []
        self._row, self._column, self._cell = Row(0, {}), -1, Attributes({})

    def enter(self, tag: str, attributes: Attributes) -> None:
        if tag == "row":
            self._row = Row(max(_number(attributes["r"], 0), self._row.number + 1), {})
            self._column, self._size = -1, 0
        elif tag == "c":
            self._column, self._cell = _column(attributes["r"], self._column + 1), attributes
            if self._column > _LAST_COLUMN:
                raise PastLimit("a row", _LAST_COLUMN + 1, "cells")

    def leave(self, tag: str) -> None:
        if tag == "c" and (value := self._take()) and (shown := self._workbook.shown(value, self._cell)):
            self._row.cells[self._column] = shown
        elif tag == "row" and self._row.cells:
            self.rows.append(self._row)
