"""`sostav parse`"""

from contextlib import ExitStack
from typing import Any

import click

from sostav.cli import options
from sostav.cli.inputs import in_batches, read_sources, reading_progress, text_or_files
from sostav.cli.output import check_none_failed, open_output, write_sentences, written
from sostav.cli.sources import Faults, Reading
from sostav.formats import get_format
from sostav.plugins.parsers import DEFAULT_PARSER, find_parser
from sostav.reading.tables import Columns
from sostav.text.segment import Split


@click.command("parse")
@options.text_or_files
@options.parser
@options.model
@options.decoder
@options.server
@click.option("-j", "--jobs", type=click.IntRange(1), default=1, metavar="N", help="Parse in N processes.")
@options.text_input
@options.tree_output
def command(
    words: tuple[str, ...],
    inputs: tuple[str, ...],
    parser: str | None,
    model: str | None,
    decoder: str | None,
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
    text, inputs = text_or_files(words, inputs)
    if server and jobs > 1:
        raise click.UsageError("a server has its own workers; leave out --jobs or --server")
    reading = Reading(split, input_format, Columns(column, id_column), Faults())
    sources = read_sources(text, inputs, encoding)
    batches = in_batches((found for _, source in sources for found in reading.segments(source)), inputs)
    chosen, style = get_format(format), options.style_of(format, looks)
    with open_output(output, inputs) as stream, reading_progress(inputs, stream), ExitStack() as held:
        if jobs > 1:
            from sostav.cli.jobs import Work, in_jobs

            find_parser(parser := parser or DEFAULT_PARSER)
            done = in_jobs(batches, Work(parser, model, decoder, format, style), jobs)
        else:
            nlp = held.enter_context(options.analyzer(parser, model, server, decoder))
            done = written(nlp._analyze(batches), chosen, style)
        failed = write_sentences(done, stream, chosen, style)
        reading.faults.stop_if_all_broken()
    check_none_failed(failed)
    reading.faults.check("rows")
