"""CSV that a spreadsheet opens as it is."""

import csv
import io
from collections.abc import Iterable

from sostav.formats.base import Style
from sostav.render.terminal import printable

_FORMULA_SIGNS = tuple("=+-@＝＋－＠")


def _cell(value: object) -> str | int:
    """A spreadsheet runs a cell that starts with one of the signs, even a quoted one."""
    if isinstance(value, int):
        return value
    text = "" if value is None else printable(str(value))
    return f"'{text}" if text.lstrip().startswith(_FORMULA_SIGNS) else text


def table_header(columns: Iterable[str], style: Style) -> str:
    """Excel needs the byte-order mark to read UTF-8."""
    return f"\ufeff{style.delimiter.join(columns)}\r\n"


def table_rows(rows: Iterable[Iterable[object]], style: Style) -> str:
    text = io.StringIO()
    writer = csv.writer(text, delimiter=style.delimiter, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerows(map(_cell, row) for row in rows)
    return text.getvalue()
