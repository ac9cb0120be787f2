"""The sentences of the files that a command asks a question about."""

from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from typing import BinaryIO, NamedTuple

import click

from sostav.analyzers.base import Analyzer, Outcome
from sostav.cli import options
from sostav.cli.inputs import STDIN, check_readable, in_batches, name_of, read_text, reading_progress
from sostav.cli.output import check_none_failed, complain, open_output
from sostav.cli.saved import lazily, sentences_in
from sostav.cli.sources import Faults, Reading
from sostav.errors import InputError, SostavError
from sostav.formats.conllu_reader import read_parsed
from sostav.grammar.convert import GIVEN, to_sentence
from sostav.reading.decoding import lines
from sostav.reading.kinds import TABLES
from sostav.reading.tables import Columns, Record
from sostav.text.segment import Segment, Split, segment
from sostav.units.sentence import Sentence


def corpus_options(command: options.F) -> options.F:
    files = click.argument("files", nargs=-1, type=options.FILE)
    inputs = (options.text_input, options.server, options.decoder, options.model, options.parser)
    for option in (options.output, *inputs, files):
        command = option(command)
    return command


class Found(NamedTuple):
    path: str
    number: int  # in its file, from 1
    sentence: Sentence
    cells: dict[str, str]  # of its row, in the columns that were asked for


@dataclass
class Corpus:
    """Its fields are what `corpus_options` reads."""

    files: tuple[str, ...]
    parser: str | None
    model: str | None
    decoder: str | None
    server: str | None
    split: Split
    input_format: str | None
    column: str | None
    id_column: str | None
    encoding: str | None
    output: str | None

    @contextmanager
    def opened(self, kept: tuple[str, ...] = ()) -> Iterator[tuple[Iterator[Found], BinaryIO]]:
        """The sentences, and the stream for the answer. What failed is reported, and is an error at the end."""
        files = self.files or (STDIN,)
        check_readable(files)
        reading = Reading(self.split, self.input_format, Columns(self.column, self.id_column), Faults())
        count = failed = 0

        def sentences(analyzer: Callable[[], Analyzer]) -> Iterator[Found]:
            nonlocal count, failed
            for path in files:
                for number, (outcome, cells) in enumerate(self._outcomes(path, reading, kept, analyzer), 1):
                    count += 1
                    if isinstance(outcome, SostavError):
                        failed += 1
                        complain(f"{name_of(path)}: sentence {number}: {outcome}")
                    else:
                        yield Found(path, number, outcome, dict(zip(kept, cells, strict=True)))

        make = partial(options.analyzer, self.parser, self.model, self.server, self.decoder)
        with open_output(self.output, files) as stream, reading_progress(files, stream), lazily(make) as nlp:
            yield sentences(nlp), stream
            reading.faults.stop_if_all_broken()
        if not count:
            complain("warning: no sentence was found in the input")
        check_none_failed(failed)
        reading.faults.check("sentences or rows")

    def _outcomes(
        self, path: str, reading: Reading, kept: tuple[str, ...], analyzer: Callable[[], Analyzer]
    ) -> Iterator[tuple[Outcome, tuple[str, ...]]]:
        source = read_text(path, self.encoding)
        if not kept:
            yield from ((outcome, ()) for outcome in sentences_in(path, source, reading, analyzer))
            return
        with reading.open(source) as content:
            if content.kind == "conllu":
                for given in reading.faults.passed(read_parsed(lines(source, source.name), source.name)):
                    yield to_sentence(given.segment, given.tree(), GIVEN), _cells(given.comments, kept)
            elif content.kind in TABLES or (path == STDIN and not reading.kind):
                reading = replace(reading, columns=reading.columns._replace(kept=kept))
                table = content if content.kind in TABLES else content._replace(kind="csv")
                yield from self._rows(reading.records(table), path, analyzer())
            else:
                raise InputError(
                    f"{source.name} is not a table, so it has no column {kept[0]!r}; give a table"
                )

    def _rows(
        self, records: Iterator[Record], path: str, analyzer: Analyzer
    ) -> Iterator[tuple[Outcome, tuple[str, ...]]]:
        waiting: deque[tuple[str, ...]] = deque()  # the cells of each sentence that is under way

        def segments() -> Iterator[Segment]:
            for record in records:
                for found in segment(record.text, split=self.split):
                    waiting.append(record.kept)
                    yield replace(found, id=record.id)

        for batch in analyzer._analyze(in_batches(segments(), [path])):
            yield from ((outcome, waiting.popleft()) for outcome in batch)


def _cells(comments: tuple[str, ...], names: tuple[str, ...]) -> tuple[str, ...]:
    """In CoNLL-U, a comment such as `# genre = news` stands for a cell."""
    cells = {name.strip("# "): value.strip() for name, _, value in (line.partition("=") for line in comments)}
    return tuple(cells.get(name, "") for name in names)
