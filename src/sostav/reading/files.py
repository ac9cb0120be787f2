"""The text of any file: the way from a source to the reader of its kind."""

import io
import os
import re
import warnings
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager, nullcontext
from importlib import import_module
from pathlib import Path
from typing import IO, TYPE_CHECKING, NamedTuple

from sostav.errors import InputError
from sostav.limits import MAX_UNBROKEN_CHARACTERS
from sostav.reading.guards import limit_tokens
from sostav.reading.kinds import DOCUMENTS, TABLES, ZIP, is_telegram, kind_of
from sostav.reading.source import Source
from sostav.reading.tables import Columns, Record

if TYPE_CHECKING:
    from sostav.reading.archive import Archive

File = str | os.PathLike[str] | bytes | IO[bytes]


class Content(NamedTuple):
    """A source whose kind is known. A table has `records` as well as `text`."""

    kind: str
    source: Source
    archive: "Archive | None"

    def text(self) -> Iterator[str]:
        """The running text of a document, the texts of a table, or all the text of another file, in chunks."""
        if self.kind in TABLES:
            return self._rows_as_text()
        if self.kind not in DOCUMENTS:
            return limit_tokens(self.source, self.source.name)
        reader = import_module(f"sostav.reading.{DOCUMENTS[self.kind]}")
        return limit_tokens(reader.read(self.archive or self.source), f"{self.source.name} (its text)")

    def _rows_as_text(self) -> Iterator[str]:
        gap = ""
        for record in self.records(Columns(), self.source.warn):
            if isinstance(record, InputError):
                raise record
            if record.text:
                yield gap + record.text
                gap = "\n\n"

    def records(self, columns: Columns, warn: Callable[[str], None]) -> Iterator[Record | InputError]:
        """The rows of a table. A broken one is reported in its place."""
        for record in self._records(columns, warn):
            if isinstance(record, Record) and len(record.text) > MAX_UNBROKEN_CHARACTERS:
                text = "".join(limit_tokens([record.text], self.source.name, record.line))
                yield record._replace(text=text)
            else:
                yield record

    def _records(self, columns: Columns, warn: Callable[[str], None]) -> Iterator[Record | InputError]:
        if self.archive:
            from sostav.reading.xlsx import read_workbook

            return read_workbook(self.archive, columns, warn)
        if self.kind == "telegram" and self.source.start.lstrip().startswith("<"):
            from sostav.reading.telegram import read_chat

            return read_chat(self.source, columns)
        if self.kind == "telegram" or is_telegram(self.source):
            from sostav.reading.json_rows import read_chats

            return read_chats(self.source, self.source.name, columns)
        # Standard input has no name to tell JSON by.
        if self.kind == "jsonl" or re.match(r'\s*+(?:\[\s*+)?\{\s*"', self.source.start):
            from sostav.reading.json_rows import read_json

            return read_json(self.source, self.source.name, columns)
        from sostav.reading.delimited import read_table

        return read_table(self.source, self.source.name, columns)


@contextmanager
def opened(source: Source, given: str | None = None, *, has_columns: bool = False) -> Iterator[Content]:
    """What a source holds. `given` is the kind that the user has named."""
    with closing(source), ExitStack() as held:
        kind, archive = kind_of(source, given, has_columns=has_columns), None
        if kind in (ZIP, "docx", "odt", "epub", "xlsx") or (kind == "fb2" and source.head.startswith(b"PK")):
            from sostav.reading.archive import open_archive

            archive = held.enter_context(open_archive(source))
            kind = archive.kind(given)
        yield Content(kind, source, archive)


def text_of(name: str, data: bytes, warn: Callable[[str], None] = warnings.warn) -> str:
    """The text of a file that is held in memory. The texts of a table are parted by blank lines."""
    source = Source.of_bytes(name, data)
    source.warn = warn
    with opened(source) as content:
        return "".join(content.text())


def read_text(file: File, *, format: str | None = None, encoding: str | None = None) -> str:
    """The running text of a document or a text file: the text that `sostav parse` takes from it.

    `file` is a path, bytes, or a file that is open for reading bytes. `format` is a value of `--input-format`;
    without it, the name and the content tell the kind.
    """
    with opened(_source(file, encoding), format) as content:
        if content.kind in TABLES and content.kind != "telegram":
            raise InputError(f"{content.source.name} is a table; read it with sostav.read_rows()")
        return "".join(content.text())


def read_rows(
    file: File,
    *,
    column: str | int | None = None,
    id_column: str | int | None = None,
    format: str | None = None,
    encoding: str | None = None,
) -> Iterator[tuple[str, str | int]]:
    """The text and the id of each row of a table or of a Telegram export, for `pipe(…, as_tuples=True)`.

    A column is given by its name, or by its number from 1 if there is no header. A broken row is an error.
    """
    columns = Columns(None if column is None else str(column), None if id_column is None else str(id_column))
    with opened(_source(file, encoding), format, has_columns=True) as content:
        if content.kind not in TABLES:
            raise InputError(f"{content.source.name} is not a table; read it with sostav.read_text()")
        for record in content.records(columns, warnings.warn):
            if isinstance(record, InputError):
                raise record
            yield record.text, record.id


def _source(file: File, encoding: str | None) -> Source:
    if isinstance(file, bytes):
        return Source.of_bytes("<bytes>", file, encoding)
    if isinstance(file, str | os.PathLike):
        path = os.fspath(file)
        return Source(path, lambda: _open(path), encoding)
    if isinstance(file, io.TextIOBase) or not hasattr(file, "read"):
        raise InputError(f"a file is a path, bytes or a file opened with 'rb', not {type(file).__name__}")
    return Source(str(getattr(file, "name", "<file>")), lambda: nullcontext(file), encoding)


def _open(path: str) -> IO[bytes]:
    try:
        return Path(path).open("rb")
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(
            f"{path[:200]!r} cannot be read: {cause}; give a file's path, or a document itself as bytes"
        ) from None
