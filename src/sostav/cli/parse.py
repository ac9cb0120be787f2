"""`sostav parse`"""

from contextlib import ExitStack
from pathlib import Path
from typing import Any

import click

from sostav.batching import batched
from sostav.cli import options
from sostav.cli.inputs import STDIN, check_readable, in_batches, read_text, reading_progress
from sostav.cli.output import check_none_failed, complain, open_output, write_sentences, written
from sostav.cli.sources import Faults, Reading
from sostav.formats import get_format
from sostav.formats.base import Style
from sostav.parsers import DEFAULT_PARSER, find_parser
from sostav.text.segment import Split
from sostav.text.tables import Columns


def _is_file(word: str) -> bool:
    try:
        return Path(word).is_file()
    except OSError:  # too long for a name
        return False


@click.command("parse")
@click.argument("words", metavar="[TEXT]", nargs=-1)
@click.option(
    "-i",
    "--input",
    "inputs",
    metavar="FILE",
    type=options.FILE,
    multiple=True,
    help="Read FILE, and any files named after it.",
)
@options.parser
@options.model
@options.server
@click.option("-j", "--jobs", type=click.IntRange(1), default=1, metavar="N", help="Parse in N processes.")
@options.text_input
@options.tree_output
def command(
    words: tuple[str, ...],
    inputs: tuple[str, ...],
    parser: str | None,
    model: str | None,
    server: str | None,
    jobs: int,
    split: Split,
    input_format: str | None,
    column: str | None,
    id_column: str | None,
    encoding: str | None,
    output: str | None,
    format: str,
    **looks: Any,
) -> None:
    """Parse TEXT, files, or standard input into unit trees."""
    if inputs and not all(map(_is_file, words)):
        raise click.UsageError("give either TEXT or -i FILE, not both; a word after -i FILE must name a file")
    if len(words) > 1 and not inputs:
        raise click.UsageError("put TEXT in quotes, or name files with -i")
    if server and jobs > 1:
        raise click.UsageError("a server has its own workers; leave out --jobs or --server")
    reading = Reading(split, input_format, Columns(column, id_column), Faults())
    if inputs or not words:
        check_readable(inputs := (*inputs, *words) or (STDIN,))
        segments = (found for path in inputs for found in reading.segments(path, read_text(path, encoding)))
        batches = in_batches(segments, inputs)
    else:
        if _is_file(words[0]):
            complain(f"warning: {words[0]} is parsed as text; to read that file, use -i {words[0]}")
        batches = batched(reading.segments(STDIN, words))
    chosen, style = get_format(format), Style(**looks)
    with open_output(output, inputs) as stream, reading_progress(inputs, stream), ExitStack() as held:
        if jobs > 1:
            from sostav.cli.jobs import Work, in_processes

            find_parser(parser := parser or DEFAULT_PARSER)
            done = in_processes(batches, Work(parser, model, format, style), jobs)
        else:
            nlp = held.enter_context(options.analyzer(parser, model, server))
            done = written(nlp._analyze(batches), chosen, style)
        failed = write_sentences(done, stream, chosen, style)
        reading.faults.stop_if_all_broken()
    check_none_failed(failed)
    reading.faults.check("rows")
