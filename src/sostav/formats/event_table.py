"""`events`: CSV with a row for each argument of each event."""

from sostav.formats.base import Format, Style
from sostav.formats.frames import EVENT_COLUMNS, rows
from sostav.formats.spreadsheet import table_header, table_rows
from sostav.units.sentence import Sentence

_COLUMNS = ("id", *EVENT_COLUMNS, "sentence_text")


def write(sentence: Sentence, style: Style, number: int) -> str:
    return table_rows(([number, *(row[name] for name in _COLUMNS)] for row in rows(sentence.events())), style)


FORMAT = Format(write, header=lambda style: table_header(("sentence", *_COLUMNS), style))
