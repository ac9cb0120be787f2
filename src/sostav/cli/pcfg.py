"""`sostav pcfg`"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

import click

from sostav.classic.cyk import ChartParser
from sostav.classic.pcfg import Grammar
from sostav.classic.trees import read_trees
from sostav.cli import options
from sostav.cli.inputs import (
    STDIN,
    check_readable,
    name_of,
    read_sources,
    read_text,
    read_whole,
    text_or_files,
)
from sostav.cli.output import complain, open_output
from sostav.cli.sources import Faults, Reading, is_conllu
from sostav.errors import InputError, SostavError
from sostav.formats.conllu_reader import read_conllu
from sostav.plugins.parsers import DEFAULT_PARSER, load_parser
from sostav.reading.decoding import lines
from sostav.reading.source import Source
from sostav.reading.tables import Columns
from sostav.runtime.batching import batched
from sostav.text.segment import Segment, Split

Tagged = tuple[Sequence[str], Sequence[str] | None]


@click.group("pcfg")
def command() -> None:
    """Read a probabilistic grammar off trees, and parse with it by CYK."""


@command.command()
@click.argument("files", nargs=-1, type=options.FILE)
@options.encoding
@options.output
def induce(files: tuple[str, ...], encoding: str | None, output: str | None) -> None:
    """Write the grammar of the bracketed trees in FILES, in NLTK's notation."""
    check_readable(files := files or (STDIN,))
    trees = (tree for path in files for tree in read_trees(lines(read_text(path, encoding)), name_of(path)))
    with open_output(output, files) as stream:
        stream.write(str(Grammar._of_trees(trees)).encode())


def _given(chunks: Iterable[str]) -> Iterator[Tagged]:
    for line in lines(chunks):
        pairs = [token.rpartition("/") for token in line.split()]
        if pairs:
            yield (
                [word or slash + tag for word, slash, tag in pairs],
                [tag * bool(word) for word, _, tag in pairs],
            )


def _tagged(segments: Iterable[Segment], tagger: str | None, model: str | None) -> Iterator[Tagged]:
    parser = load_parser(tagger, model) if tagger else None
    for batch in batched(segments):
        trees = parser.parse([found.words for found in batch]) if parser else None
        for index, found in enumerate(batch):
            yield [found.text[start:end] for start, end in found.spans], trees[index].upos if trees else None


@command.command()
@click.argument("grammar", type=options.FILE)
@options.text_or_files
@click.option(
    "-k", "--best", type=click.IntRange(1, 10**9), metavar="K", help="Print the K best parses.  [default: 1]"
)
@click.option("--all", "all_", is_flag=True, help="Print every parse; real text has too many to wait for.")
@click.option(
    "--tagged", is_flag=True, help="Each line is a sentence of tokens, written as word or word/TAG."
)
@options.parser
@options.model
@options.split
@options.encoding
@options.output
def parse(
    grammar: str,
    words: tuple[str, ...],
    inputs: tuple[str, ...],
    best: int | None,
    all_: bool,
    tagged: bool,
    parser: str | None,
    model: str | None,
    split: Split,
    encoding: str | None,
    output: str | None,
) -> None:
    """Print each sentence's parses by GRAMMAR, each after its probability, and exit with 1 if one has none.

    An unknown word falls back on its tag. If the grammar has UD tags, --parser supplies them.
    A CoNLL-U file gives its own tokens and tags.
    """
    if best and all_:
        raise click.UsageError("give either -k or --all, not both")
    check_readable([grammar])
    text, inputs = text_or_files(words, inputs)
    chart = ChartParser(Grammar.read(read_whole(grammar, encoding), name_of(grammar)))
    tagger = parser or (DEFAULT_PARSER if chart.tags & {"NOUN", "VERB"} else None)
    reading = Reading(split, None, Columns(), Faults())

    def read(path: str, chunks: Source) -> Iterator[Tagged]:
        if is_conllu(path):
            found = reading.faults.passed(read_conllu(lines(chunks), path))
            return ((given.segment.words, given.upos) for given in found)
        return _given(chunks) if tagged else _tagged(reading.segments(chunks), tagger, model)

    sources = read_sources(text, inputs, encoding)
    sentences = (sentence for source in sources for sentence in read(*source))
    failed = number = 0
    with open_output(output, (grammar, *inputs)) as stream:
        for number, (tokens, tags) in enumerate(sentences, 1):
            count, cause = 0, "the grammar gives it no parse"
            stream.write(b"\n" * (number > 1 and (all_ or (best or 1) > 1)))
            try:
                for tree, probability in islice(chart.parse(tokens, tags), None if all_ else best or 1):
                    shown = f"{float(probability):.6g}" if probability > 1e-300 else f"{probability:.5e}"
                    count += stream.write(f"{shown}\t{tree}\n".encode())
            except InputError as error:
                cause = str(error)
            if not count:
                failed += 1
                complain(f"sentence {number}, {' '.join(tokens)[:40]!r}: {cause}")
            stream.flush()
        reading.faults.stop_if_all_broken()
    reading.faults.check("sentences or rows")
    if failed:
        raise SostavError(f"{failed} of {number} sentences have no parse and are not in the output")
