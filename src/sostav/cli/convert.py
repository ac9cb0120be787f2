"""`sostav convert`"""

from collections.abc import Iterator
from dataclasses import replace

import click

from sostav.cli import options
from sostav.cli.inputs import STDIN, check_readable, in_batches, name_of, read_text
from sostav.cli.output import complain, open_output, write_sentences
from sostav.errors import InputError
from sostav.formats import get_format
from sostav.formats.base import Labels, Style
from sostav.formats.conllu_reader import ConlluSentence, read_conllu
from sostav.grammar.convert import GIVEN, to_sentence
from sostav.grammar.unit import Sentence
from sostav.text.decoding import lines


@click.command("convert")
@click.argument("files", metavar="[FILE.conllu]...", nargs=-1)
@options.encoding
@options.tree_output
def command(
    files: tuple[str, ...],
    encoding: str | None,
    output: str | None,
    format: str,
    labels: Labels,
    explain: bool,
) -> None:
    """Convert dependency trees in CoNLL-U, from any parser, into unit trees.

    A broken sentence is reported with its line and left out; the others are written, and the exit code is 2.
    """
    files = files or (STDIN,)
    check_readable(files)
    good = broken = 0

    def sentences() -> Iterator[ConlluSentence]:
        nonlocal good, broken
        for path in files:
            for item in read_conllu(lines(read_text(path, encoding)), name_of(path)):
                if isinstance(item, InputError):
                    broken += 1
                    complain(str(item))
                else:
                    good += 1
                    yield item

    def converted(given: ConlluSentence) -> Sentence:
        return replace(to_sentence(given.segment, given.tree(), GIVEN), _conllu=(given.comments, given.rows))

    with open_output(output, files) as stream:
        batches = ([converted(given) for given in batch] for batch in in_batches(sentences(), files))
        write_sentences(batches, stream, get_format(format), Style(labels, explain))
        if broken and not good:
            raise SystemExit(2)  # and an existing output file stays as it was
    if broken:
        raise InputError(f"{broken} of {good + broken} sentences could not be read and are not in the output")
