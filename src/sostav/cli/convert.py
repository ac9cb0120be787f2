"""`sostav convert`"""

from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

import click

from sostav.analyzers.base import Outcome
from sostav.cli import options
from sostav.cli.inputs import STDIN, check_readable, in_batches, read_text, reading_progress
from sostav.cli.output import check_none_failed, open_output, write_sentences, written
from sostav.cli.sources import Faults
from sostav.formats import get_format
from sostav.formats.conllu_reader import ConlluSentence, read_parsed
from sostav.grammar.convert import GIVEN, to_sentence
from sostav.reading.decoding import lines
from sostav.units.sentence import Sentence


def _converted(batches: Iterable[list[ConlluSentence]], server: str | None) -> Iterator[list[Outcome]]:
    """Each sentence keeps the lines that it came from, for the `conllu` format."""
    sources: deque[ConlluSentence] = deque()

    def remembered() -> Iterator[list[ConlluSentence]]:
        for batch in batches:
            sources.extend(batch)
            yield batch

    def with_source(outcome: Outcome) -> Outcome:
        given = sources.popleft()
        return (
            replace(outcome, _conllu=(given.comments, given.rows))
            if isinstance(outcome, Sentence)
            else outcome
        )

    if server:
        from sostav.wire.client import RemoteAnalyzer

        with RemoteAnalyzer(server) as remote:
            yield from (list(map(with_source, outcomes)) for outcomes in remote.convert(remembered()))
    else:
        for batch in remembered():
            yield [with_source(to_sentence(given.segment, given.tree(), GIVEN)) for given in batch]


@click.command("convert")
@click.argument("files", metavar="[FILE.conllu]...", nargs=-1, type=options.FILE)
@options.server
@options.encoding
@options.tree_output
def command(
    files: tuple[str, ...],
    server: str | None,
    encoding: str | None,
    output: str | None,
    format: str,
    **looks: Any,
) -> None:
    """Convert dependency trees in CoNLL-U, from any parser, into unit trees.

    A broken sentence is reported with its line and left out; the others are written, and the exit code is 2.
    """
    files = files or (STDIN,)
    check_readable(files)
    faults, chosen, style = Faults(), get_format(format), options.style_of(format, looks)
    sources = (read_text(path, encoding) for path in files)
    sentences = faults.passed(
        item for source in sources for item in read_parsed(lines(source, source.name), source.name)
    )
    with open_output(output, files) as stream, reading_progress(files, stream):
        batches = _converted(in_batches(sentences, files), server)
        failed = write_sentences(written(batches, chosen, style), stream, chosen, style)
        faults.stop_if_all_broken()
    check_none_failed(failed)
    faults.check("sentences")
