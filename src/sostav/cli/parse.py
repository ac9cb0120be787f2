"""`sostav parse`"""

from pathlib import Path

import click

from sostav.batching import batched
from sostav.cli import options
from sostav.cli.inputs import STDIN, check_readable, in_batches, read_text
from sostav.cli.output import (
    check_none_failed,
    complain,
    open_output,
    write_sentences,
    written,
)
from sostav.formats import get_format
from sostav.formats.base import Labels, Style
from sostav.parsers import DEFAULT_PARSER, find_parser
from sostav.text.segment import Split, segment, segment_stream


@click.command("parse")
@click.argument("text", required=False)
@click.option("-i", "--input", "inputs", metavar="FILE", multiple=True, help="Read FILE; may be repeated.")
@click.option(
    "--parser", metavar="NAME", help=f"The dependency parser.  [default: {DEFAULT_PARSER}, or the server's]"
)
@options.model
@options.server
@click.option("-j", "--jobs", type=click.IntRange(1), default=1, metavar="N", help="Parse in N processes.")
@options.split
@options.encoding
@options.tree_output
def command(
    text: str | None,
    inputs: tuple[str, ...],
    parser: str | None,
    model: str | None,
    server: str | None,
    jobs: int,
    split: Split,
    encoding: str | None,
    output: str | None,
    format: str,
    labels: Labels,
    explain: bool,
) -> None:
    """Parse TEXT, files, or standard input into unit trees."""
    if text is not None and inputs:
        raise click.UsageError("give either TEXT or -i FILE, not both")
    if server and jobs > 1:
        raise click.UsageError("a server has its own workers; leave out --jobs or --server")
    if text is None:
        inputs = inputs or (STDIN,)
        check_readable(inputs)
        segments = (
            found for path in inputs for found in segment_stream(read_text(path, encoding), split=split)
        )
        batches = in_batches(segments, inputs)
    else:
        if len(text.encode(errors="replace")) < 250 and "\0" not in text and Path(text).is_file():
            complain(f"warning: {text} is parsed as text; to read that file, use -i {text}")
        batches = batched(segment(text, split=split))
    chosen, style = get_format(format), Style(labels, explain)
    with open_output(output, inputs) as stream:
        if jobs > 1:
            from sostav.cli.jobs import Work, in_processes

            find_parser(parser := parser or DEFAULT_PARSER)
            failed = write_sentences(
                in_processes(batches, Work(parser, model, format, style), jobs), stream, chosen
            )
        else:
            with options.analyzer(parser, model, server) as nlp:
                failed = write_sentences(written(nlp._analyze(batches), chosen, style), stream, chosen)
    check_none_failed(failed)
