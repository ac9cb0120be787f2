"""`sostav convert`"""

from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import replace

import click

from sostav.analyzer import Outcome
from sostav.cli import options
from sostav.cli.inputs import STDIN, check_readable, in_batches, name_of, read_text
from sostav.cli.output import check_none_failed, complain, open_output, write_sentences, written
from sostav.errors import InputError
from sostav.formats import get_format
from sostav.formats.base import Labels, Style
from sostav.formats.conllu_reader import ConlluSentence, read_conllu
from sostav.grammar.convert import GIVEN, to_sentence
from sostav.grammar.unit import Sentence
from sostav.text.decoding import lines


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
        from sostav.client import RemoteAnalyzer

        with RemoteAnalyzer(server) as remote:
            yield from (list(map(with_source, outcomes)) for outcomes in remote.convert(remembered()))
    else:
        for batch in remembered():
            yield [with_source(to_sentence(given.segment, given.tree(), GIVEN)) for given in batch]


@click.command("convert")
@click.argument("files", metavar="[FILE.conllu]...", nargs=-1)
@options.server
@options.encoding
@options.tree_output
def command(
    files: tuple[str, ...],
    server: str | None,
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

    with open_output(output, files) as stream:
        batches = _converted(in_batches(sentences(), files), server)
        chosen = get_format(format)
        failed = write_sentences(written(batches, chosen, Style(labels, explain)), stream, chosen)
        if broken and not good:
            raise SystemExit(2)  # and an existing output file stays as it was
    check_none_failed(failed)
    if broken:
        raise InputError(f"{broken} of {good + broken} sentences could not be read and are not in the output")
