"""`sostav punctuation`"""

from collections import deque
from collections.abc import Iterator
from typing import BinaryIO, Final

import click
import orjson

from sostav.analyzers.base import Outcome
from sostav.cli import options
from sostav.cli.inputs import in_batches, read_sources, reading_progress, text_or_files
from sostav.cli.output import check_none_failed, complain, open_output
from sostav.cli.positions import Passage, placed
from sostav.cli.sources import Faults, Reading
from sostav.errors import SostavError
from sostav.punctuation.values import TITLES, Absence, Mark, Problem, edit
from sostav.punctuation.view import Punctuation, checked
from sostav.reading.tables import Columns
from sostav.render.terminal import id_prefix, printable
from sostav.text.segment import Segment, Split

_SHOWN: Final = 2  # words on each side of a comma


def _in_context(text: str, problem: Problem) -> str:
    size, put = edit(text, problem)
    before, after = text[: problem.start].split()[-_SHOWN:], text[problem.start + size :]
    return (
        " ".join(before)
        + put
        + " " * (after[:1].isspace() or size > 1)
        + " ".join(after.split()[:_SHOWN]).rstrip(",.:;")
    )


def _remark(text: str, said: Mark | Absence | Problem) -> str:
    if isinstance(said, Problem):
        heading = f"{TITLES[said.kind]}, нужно «{_in_context(text, said)}»."
    else:
        heading = f"Знак {said.mark}" if isinstance(said, Mark) else "Запятой нет."
    return f"{heading} {said.explanation}" + f" [{', '.join(said.rules)}]" * bool(said.rules)


class _Report:
    """Writes what is found. This one gives a line for each problem."""

    def __init__(self, stream: BinaryIO, explain: bool) -> None:
        self.stream, self.explain = stream, explain
        self.passage = Passage("")

    def write(self, text: str) -> None:
        self.stream.write(text.encode(errors="replace"))

    def turn_to(self, passage: Passage) -> None:
        self.passage = passage

    def add(self, found: Punctuation) -> None:
        sentence, passage = found.sentence, self.passage
        wrong = {problem.start for problem in found.problems}
        right: list[Mark | Absence] = [*found.marks, *found.absences] if self.explain else []
        remarks = [*found.problems, *(one for one in right if one.start not in wrong)]
        remarks.sort(key=lambda one: one.start)
        *places, end = passage.find(
            sentence.offset, sentence.text, [*(one.start for one in remarks), len(sentence.text)]
        )
        for said, place in zip(remarks, places, strict=True):
            passage.advance(place or 0)
            where = passage.name if place is None else f"{passage.name}:{passage.line}:{passage.column}"
            self.write(printable(f"{where}: {id_prefix(sentence)}{_remark(sentence.text, said)}") + "\n")
        passage.advance(end or 0)


class _Json(_Report):
    def add(self, found: Punctuation) -> None:
        sentence, passage = found.sentence, self.passage
        (start,) = passage.find(sentence.offset, sentence.text, [0])
        passage.advance(start or 0)
        place = {
            "file": printable(passage.name),
            "line": passage.line,
            "column": passage.column,
            "id": sentence.id,
        }
        if start is None:  # markup hides it
            place |= {"line": None, "column": None}
        self.stream.write(orjson.dumps(found.to_dict() | place | {"offset": sentence.offset}) + b"\n")


class _Fixed(_Report):
    _ends_a_line = True

    def write(self, text: str) -> None:
        super().write(text)
        self._ends_a_line = text.endswith(("\n", "\r")) if text else self._ends_a_line

    def turn_to(self, passage: Passage) -> None:
        """Two files do not run together on one line."""
        self.write(self.passage.advance())
        self.write(self.passage.after)
        self.write("\n" * bool(passage.name and not self._ends_a_line) + passage.before)
        self.passage = passage

    def add(self, found: Punctuation) -> None:
        sentence, passage = found.sentence, self.passage
        starts = [problem.start for problem in found.problems]
        *places, end = passage.find(sentence.offset, sentence.text, [*starts, len(sentence.text)])
        for problem, place in zip(found.problems, places, strict=True):
            if place is None:
                complain(
                    f"warning: {passage.name}: markup hides the place; mend it by hand:"
                    f" {_remark(sentence.text, problem)}"
                )
                continue
            size, put = edit(sentence.text, problem)
            self.write(passage.advance(place) + put + passage.advance(place + size).lstrip(", \xa0"))
        self.write(passage.advance(end or 0))


@click.command("punctuation")
@options.text_or_files
@click.option(
    "--explain", is_flag=True, help="Also give the rule of every mark, and of commas that are rightly absent."
)
@click.option("--fix", is_flag=True, help="Print the text with its commas corrected. No file is changed.")
@click.option(
    "--restore", is_flag=True, help="Take the commas as unknown, and print the text with the likeliest."
)
@click.option("--json", "as_json", is_flag=True, help="Print an object for each sentence.")
@options.parser
@options.model
@options.decoder
@options.server
@options.text_input
@options.output
def command(
    words: tuple[str, ...],
    inputs: tuple[str, ...],
    explain: bool,
    fix: bool,
    restore: bool,
    as_json: bool,
    parser: str | None,
    model: str | None,
    decoder: str | None,
    server: str | None,
    split: Split,
    input_format: str | None,
    column: str | None,
    id_column: str | None,
    encoding: str | None,
    output: str | None,
) -> None:
    """Find missing and needless commas, and explain every mark.

    Each line has FILE:LINE:COLUMN and the reason. The exit code is 1 if a comma is wrong, but not with --restore.
    """
    text, inputs = text_or_files(words, inputs)
    if fix and explain and not as_json:
        raise click.UsageError(
            "corrected text has no explanations; leave out --fix or --explain, or add --json"
        )
    reading = Reading(split, input_format, Columns(column, id_column), Faults())
    waiting: deque[Passage | None] = (
        deque()
    )  # the passages that begin, and nothing for each sentence under way

    def segments() -> Iterator[Segment]:
        for _, source in read_sources(text, inputs, encoding):
            for passage, found in placed(source, reading):
                waiting.append(None if found else passage)
                if found:
                    yield found

    kind = _Json if as_json else _Fixed if fix or (restore and not explain) else _Report
    count = failed = problems = 0
    with (
        open_output(output, inputs) as stream,
        reading_progress(inputs, stream),
        options.analyzer(parser, model, server, decoder) as nlp,
    ):
        report = kind(stream, explain)
        for batch in nlp._analyze(in_batches(segments(), inputs)):
            for outcome in _checked(batch, restore):
                count += 1
                while passage := waiting.popleft():
                    report.turn_to(passage)
                if isinstance(outcome, SostavError):
                    failed += 1
                    complain(f"sentence {count}: {outcome}")
                else:
                    problems += len(outcome.problems)
                    report.add(outcome)
            stream.flush()
        for passage in filter(None, (*waiting, Passage(""))):
            report.turn_to(passage)
        reading.faults.stop_if_all_broken()
    if not count:
        complain("warning: no sentence was found in the input")
    check_none_failed(failed)
    reading.faults.check("rows")
    if problems and not restore:
        raise SystemExit(1)


def _checked(batch: list[Outcome], restore: bool) -> list[Punctuation | SostavError]:
    found = iter(checked([one for one in batch if not isinstance(one, SostavError)], restore=restore))
    return [one if isinstance(one, SostavError) else next(found) for one in batch]
