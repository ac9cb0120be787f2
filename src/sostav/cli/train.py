"""`sostav train`"""

from collections.abc import Iterator, Sequence

import click

from sostav.cli import options
from sostav.cli.inputs import check_readable, name_of, read_text
from sostav.cli.output import complain, open_output
from sostav.errors import InputError
from sostav.formats.conllu_reader import read_conllu
from sostav.reading.decoding import lines
from sostav.training import Example, Lesson, load_trainer, split_off


def _examples(files: Sequence[str], encoding: str | None) -> Iterator[Example]:
    for path in files:
        for item in read_conllu(lines(read_text(path, encoding)), name_of(path)):
            if isinstance(item, InputError):
                complain(f"warning: left out: {item}")
            elif (tree := item.tree()).defects:
                defects = ", ".join(tree.defects)
                complain(f"warning: left out: {name_of(path)}:{item.line}: the heads are no tree ({defects})")
            else:
                yield Example(item.segment.words, tree)


@click.command("train")
@click.argument("files", metavar="FILE.conllu...", nargs=-1, type=options.FILE, required=True)
@click.option(
    "-o",
    "--output",
    metavar="MODEL",
    type=options.FILE,
    required=True,
    help="The file to write the model to.",
)
@click.option("--architecture", metavar="NAME", default="biaffine", show_default=True, help="Or stack-lstm.")
@click.option(
    "--system", metavar="NAME", help="Of a stack-lstm: arc-standard (default), arc-eager, attardi or swap."
)
@click.option("--epochs", type=click.IntRange(1), metavar="N", help="Passes.  [default: the architecture's]")
@click.option("--seed", type=click.IntRange(0, 2**32 - 1), metavar="N", default=0, show_default=True)
@click.option(
    "--validation",
    type=click.FloatRange(0, 1, max_open=True),
    metavar="SHARE",
    default=0.05,
    show_default=True,
    help="The share of sentences that is held out and scored.",
)
@options.encoding
def command(
    files: tuple[str, ...],
    output: str,
    architecture: str,
    system: str | None,
    epochs: int | None,
    seed: int,
    validation: float,
    encoding: str | None,
) -> None:
    """Train a dependency parser on treebanks. A file that is named twice counts twice."""
    check_readable(files)
    with open_output(output, files) as stream:
        trainer = load_trainer(architecture)
        if not (examples := list(_examples(files, encoding))):
            raise InputError("the files hold no dependency tree; give CoNLL-U with heads and relations")
        training, held_out = split_off(examples, validation)
        complain(f"training on {len(training)} sentences, with {len(held_out)} held out")
        trainer(Lesson(training, held_out, epochs, seed, complain, system), stream)
