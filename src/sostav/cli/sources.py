"""The sentences in the user's files: plain text, tables with a text column, and CoNLL-U."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import TypeVar

from sostav.cli.inputs import name_of
from sostav.cli.output import complain
from sostav.errors import InputError
from sostav.reading.tables import Columns, read_json, read_table
from sostav.text.segment import Segment, Split, segment, segment_stream

T = TypeVar("T")
_KINDS = {"csv": "csv", "tsv": "csv", "tab": "csv", "jsonl": "jsonl", "ndjson": "jsonl", "json": "jsonl"}


def is_conllu(path: str) -> bool:
    return path.lower().removesuffix(".gz").endswith((".conllu", ".conll"))


@dataclass
class Faults:
    """A broken part of the input is reported and left out. The others go on."""

    good: int = 0
    broken: int = 0

    def passed(self, items: Iterable[T | InputError]) -> Iterator[T]:
        for item in items:
            if isinstance(item, InputError):
                self.broken += 1
                complain(str(item))
            else:
                self.good += 1
                yield item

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

    def kind_of(self, path: str) -> str:
        found = self.kind or _KINDS.get(path.lower().removesuffix(".gz").rpartition(".")[2])
        return found or ("csv" if any(self.columns) else "text")

    def segments(self, path: str, chunks: Iterable[str]) -> Iterator[Segment]:
        if (kind := self.kind_of(path)) == "text":
            if not self.kind and is_conllu(path):
                complain(f"warning: {path} is parsed as text; for its trees, use `sostav convert`")
            for found in segment_stream(chunks, split=self.split):
                self.faults.good += 1
                yield found
            return
        empty = []
        read = read_json if kind == "jsonl" else read_table
        for record in self.faults.passed(read(chunks, name_of(path), self.columns)):
            if not record.text:
                empty.append(record.line)
            yield from (replace(found, id=record.id) for found in segment(record.text, split=self.split))
        if empty:
            complain(
                f"warning: {name_of(path)}: rows with no text: {len(empty)}, the first at line {empty[0]}"
            )
