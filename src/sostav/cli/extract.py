"""`sostav extract`"""

from collections.abc import Iterator

import click

from sostav.cli import options
from sostav.cli.inputs import STDIN, check_readable, read_text, reading_progress
from sostav.cli.output import open_output
from sostav.cli.sources import Faults, Reading
from sostav.reading.kinds import DOCUMENTS, TABLES
from sostav.reading.source import Source
from sostav.reading.tables import Columns


def _text(source: Source, reading: Reading) -> Iterator[str]:
    with reading.open(source) as content:
        if content.kind in TABLES:
            for number, record in enumerate(reading.records(content)):
                yield "\n" * bool(number) + record.text + "\n"
            return
        yield from reading.text(content)
        if content.kind in DOCUMENTS:
            yield "\n"


@click.command("extract")
@click.argument("files", nargs=-1, type=options.FILE)
@options.input_format
@options.column
@options.encoding
@options.output
def command(
    files: tuple[str, ...],
    input_format: str | None,
    column: str | None,
    encoding: str | None,
    output: str | None,
) -> None:
    """Print the text that `parse` takes from documents or tables, in UTF-8.

    The offsets of sentences count the characters of this text: in each file, and in each row of a table.
    """
    files = files or (STDIN,)
    check_readable(files)
    reading = Reading("auto", input_format, Columns(column), Faults())
    with open_output(output, files) as stream, reading_progress(files, stream):
        for number, path in enumerate(files):
            stream.write(b"\n\n" * bool(number))
            for chunk in _text(read_text(path, encoding), reading):
                stream.write(chunk.encode(errors="replace"))
        reading.faults.stop_if_all_broken()
    reading.faults.check("rows")
