"""What tables of every kind share: the columns that hold a text and its id, and the size of a row."""

from collections.abc import Sequence
from typing import NamedTuple

from sostav.errors import InputError
from sostav.limits import MAX_RECORD_CHARACTERS
from sostav.reading.guards import past_limit
from sostav.text.normalize import fold

HEADER_ROWS = 50  # the header is among this many
ROW = "a cell or its row"  # in a refusal
_TEXT_NAMES = ("text", "текст", "sentence", "предложение")
_ID_NAMES = ("id", "ид", "№", "номер", "sent_id")


class Record(NamedTuple):
    id: str | int
    text: str
    line: int
    kept: tuple[str, ...] = ()  # its cells in `Columns.kept`


class Columns(NamedTuple):
    """As the user names them. A number counts from 1, in a table that has no header."""

    text: str | None = None
    id: str | None = None
    kept: tuple[str, ...] = ()  # other columns, whose cells go with the text

    @property
    def are_numbered(self) -> bool:
        return (self.text or "").isdecimal()

    def is_header(self, names: Sequence[str]) -> bool:
        return not self.are_numbered and _find(names, self.text, _TEXT_NAMES) is not None

    def among(self, names: Sequence[str], place: str) -> tuple[int, int | None]:
        """The indices of the text and of the id, which a table may lack unless the user has named it."""
        text, id = _find(names, self.text, _TEXT_NAMES), _find(names, self.id, _ID_NAMES)
        if text is None:
            raise _missing(place, names, self.text, "--column")
        if id is None and self.id:
            raise _missing(place, names, self.id, "--id-column")
        return text, id

    def kept_among(self, names: Sequence[str], place: str) -> list[int]:
        indices = []
        for given in self.kept:
            if (index := _find(names, given, ())) is None:
                raise _missing(place, names, given, "--keep or --count-by")
            indices.append(index)
        return indices

    def no_header(self, names: Sequence[str], place: str) -> InputError:
        return _missing(place, names, self.text, "--column NAME, or --column NUMBER if there is no header")


def long_row(place: str, remedy: str) -> InputError:
    return past_limit(place, ROW, MAX_RECORD_CHARACTERS, "characters", remedy)


def _find(names: Sequence[str], given: str | None, usual: Sequence[str]) -> int | None:
    if given in names:
        return names.index(given)
    folded = [fold(name[:200]) for name in names]
    return next((folded.index(name) for name in ([fold(given)] if given else usual) if name in folded), None)


def _missing(place: str, names: Sequence[str], given: str | None, flag: str) -> InputError:
    found = ", ".join(repr(name[:30]) for name in names[:12])
    return InputError(f"{place}: no column {given or 'text'!r} among {found}; name the column with {flag}")
