"""The sentences in the user's files: plain text, documents, tables with a text column, and CoNLL-U."""

from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager
from dataclasses import dataclass, field, replace
from typing import TypeVar

from sostav.cli.inputs import Argument
from sostav.cli.output import complain
from sostav.errors import InputError
from sostav.formats.conllu_reader import UnparsedError, read_conllu
from sostav.reading.decoding import lines
from sostav.reading.files import Content, opened
from sostav.reading.kinds import DOCUMENTS, TABLES, advice_if_empty, kind_by_name
from sostav.reading.source import Source
from sostav.reading.tables import Columns, Record
from sostav.text.markup import MARKUP_WARNING
from sostav.text.segment import Segment, Split, segment, segment_stream

T = TypeVar("T")


def is_conllu(path: str) -> bool:
    return kind_by_name(path) == "conllu"


def _warn(message: str) -> None:
    complain(f"warning: {message}")


@dataclass
class Faults:
    """A broken part of the input is reported and left out. The others go on."""

    good: int = 0
    broken: int = 0
    _unparsed: set[str] = field(default_factory=set)  # the files that have been reported as such

    def passed(self, items: Iterable[T | InputError]) -> Iterator[T]:
        for item in items:
            if isinstance(item, InputError):
                self.broken += 1
                self._report(item)
            else:
                self.good += 1
                yield item

    def _report(self, error: InputError) -> None:
        if isinstance(error, UnparsedError):
            if error.file in self._unparsed:
                return
            self._unparsed.add(error.file)
        complain(str(error))

    def stop_if_all_broken(self) -> None:
        """Then an existing output file stays as it was."""
        if self.broken and not self.good:
            raise SystemExit(2)

    def check(self, what: str) -> None:
        if self.broken:
            raise InputError(
                f"{self.broken} of {self.good + self.broken} {what} could not be read and are not in the output"
            )


@dataclass(frozen=True)
class Reading:
    split: Split
    kind: str | None
    columns: Columns
    faults: Faults

    def open(self, source: Source) -> AbstractContextManager[Content]:
        """Text on the command line is plain text, whatever it looks like, unless an option says otherwise."""
        source.warn = _warn
        is_plain = isinstance(source, Argument) and not any(self.columns)
        return opened(source, self.kind or ("text" if is_plain else None), has_columns=any(self.columns))

    def segments(self, source: Source) -> Iterator[Segment]:
        with self.open(source) as content:
            yield from self.segments_of(content)

    def segments_of(self, content: Content) -> Iterator[Segment]:
        if content.kind in TABLES:
            for record in self.records(content):
                yield from (replace(found, id=record.id) for found in segment(record.text, split=self.split))
        elif content.kind == "conllu":
            yield from self._tokenised(content.source)
        else:
            is_meant = self.kind or content.kind in DOCUMENTS  # whatever markup the text has
            for found in segment_stream(self.text(content), split=self.split):
                if is_meant and MARKUP_WARNING in found.warnings:
                    found = replace(found, warnings=tuple(w for w in found.warnings if w != MARKUP_WARNING))
                yield found

    def text(self, content: Content) -> Iterator[str]:
        name, is_empty = content.source.name, True
        if any(self.columns) and content.kind in DOCUMENTS:
            _warn(f"{name} is read as {content.kind}, which has no columns")
        for chunk in content.text():
            if is_empty and chunk.strip():
                self.faults.good += 1
                is_empty = False
            yield chunk
        if is_empty and content.kind in DOCUMENTS and content.source.head:
            _warn(f"{name} has no running text; {advice_if_empty(content.kind)}")

    def records(self, content: Content) -> Iterator[Record]:
        empty = first = 0
        for record in self.faults.passed(content.records(self.columns, _warn)):
            if record.text:
                yield record
            else:
                empty, first = empty + 1, first or record.line
        if empty:
            _warn(f"{content.source.name}: rows with no text: {empty}, the first at line {first}")

    def _tokenised(self, source: Source) -> Iterator[Segment]:
        is_told = bool(self.kind)
        for given in self.faults.passed(read_conllu(lines(source, source.name), source.name)):
            if given.is_parsed and not is_told:
                _warn(
                    f"{source.name} has trees, and its tokens are parsed anew; to keep them, use `sostav convert`"
                )
                is_told = True
            yield given.tokens()
