"""`sostav train`"""

import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from sys import intern

import click

from sostav.cli import options
from sostav.cli.inputs import STDIN, check_readable, name_of, read_text
from sostav.cli.output import complain, open_output
from sostav.cli.sources import Faults, Reading
from sostav.errors import InputError
from sostav.formats.conllu_reader import read_conllu
from sostav.plugins.parsers import find_parser
from sostav.plugins.trainers import Example, Lesson, Teaching, load_trainer, split_off
from sostav.reading.decoding import lines
from sostav.reading.tables import Columns
from sostav.text.segment import Split


def _examples(files: Sequence[str], encoding: str | None) -> Iterator[Example]:
    for path in files:
        for item in read_conllu(lines(read_text(path, encoding)), name_of(path)):
            if isinstance(item, InputError):
                complain(f"warning: left out: {item}")
            elif (tree := item.tree(with_members=False)).defects:
                defects = ", ".join(tree.defects)
                complain(f"warning: left out: {name_of(path)}:{item.line}: the heads are no tree ({defects})")
            else:
                yield Example(item.segment.words, tree, name_of(path))


def _texts(files: Sequence[str], encoding: str | None, split: Split) -> list[list[tuple[str, ...]]]:
    """The files are read as `parse` reads them, so they may be documents."""
    reading = Reading(split, None, Columns(None, None), Faults())

    @cache
    def sentences(path: str) -> list[tuple[str, ...]]:
        return [tuple(map(intern, one.words)) for one in reading.segments(read_text(path, encoding))]

    return list(map(sentences, files))


@contextmanager
def _checkpoints(named: Path | None, output: str) -> Iterator[Path | None]:
    """A folder that the user has not named lasts only until the model is written."""
    if not named and (output == STDIN or (Path(output).exists() and not Path(output).is_file())):
        yield None
        return
    folder = named or Path(f"{output}.checkpoints")
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(
            f"cannot make {folder}: {error.strerror}; name another folder with --checkpoints"
        ) from None
    try:
        yield folder
        if not named:
            shutil.rmtree(folder)
    finally:
        if folder.is_dir() and not any(folder.iterdir()):
            folder.rmdir()


class _Command(click.Command):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """`--text` takes all the files up to the next option or treebank, as a shell's `*` gives them."""
        spelt: list[str] = []
        for word in args:
            if spelt[-2:-1] == ["--text"] and not word.startswith("-") and ".conll" not in Path(word).name:
                spelt.append("--text")
            spelt.append(word)
        return super().parse_args(ctx, spelt)


@click.command("train", cls=_Command)
@click.argument("files", metavar="FILE.conllu...", nargs=-1, type=options.FILE)
@click.option(
    "-o",
    "--output",
    metavar="MODEL",
    type=options.FILE,
    required=True,
    help="The file to write the model to.",
)
@click.option(
    "--architecture",
    metavar="NAME",
    default="biaffine",
    show_default=True,
    help="Or accurate, stack-lstm, or commas for the comma model.",
)
@click.option(
    "--teacher", metavar="NAME", shell_complete=options.parser_names, help="The parser that labels --text."
)
@click.option(
    "--text", metavar="FILE...", multiple=True, type=options.FILE, help="Plain text for the teacher."
)
@click.option(
    "--text-tokens",
    type=click.IntRange(1),
    metavar="N",
    default=3_000_000,
    show_default=True,
    help="How many tokens to label at most, in equal shares from the files.",
)
@options.split
@click.option("--jobs", type=click.IntRange(1), metavar="N", default=1, help="Label in N processes.")
@click.option("--start", metavar="refined|accurate|MODEL", help="Go on from a shipped model, or from a file.")
@click.option(
    "--encoder", metavar="NAME|FOLDER", help="Of accurate: the pretrained encoder, which is downloaded."
)
@click.option(
    "--system", metavar="NAME", help="Of a stack-lstm: arc-standard (default), arc-eager, attardi or swap."
)
@click.option(
    "--checkpoints",
    metavar="FOLDER",
    type=click.Path(file_okay=False, path_type=Path),
    help="Keep labels and checkpoints here.  [default: MODEL.checkpoints, removed at the end]",
)
@click.option("--epochs", type=click.IntRange(1), metavar="N", help="Passes.  [default: the architecture's]")
@click.option(
    "--rate",
    type=click.FloatRange(0, 1, min_open=True),
    metavar="R",
    help="The highest rate of learning.  [default: the architecture's]",
)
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
    teacher: str | None,
    text: tuple[str, ...],
    text_tokens: int,
    split: Split,
    jobs: int,
    start: str | None,
    encoder: str | None,
    system: str | None,
    checkpoints: Path | None,
    epochs: int | None,
    rate: float | None,
    seed: int,
    validation: float,
    encoding: str | None,
) -> None:
    """Train a dependency parser on treebanks, and on text that a teacher labels; or the comma model.

    A file that is named twice counts twice. To resume a run that was stopped, give the same command again.
    """
    if bool(teacher) != bool(text):
        raise click.UsageError("--teacher and --text go together, as in --teacher accurate --text FILE")
    if not (files or text):
        raise click.UsageError("name a treebank in CoNLL-U, or give --teacher and --text")
    check_readable(files + text)
    with open_output(output, files + text) as stream, _checkpoints(checkpoints, output) as folder:
        trainer = load_trainer(architecture)
        if files and not (examples := list(_examples(files, encoding))):
            raise InputError("the files hold no dependency tree; give CoNLL-U with heads and relations")
        training, held_out = split_off(examples, validation) if files else ([], [])
        if files:
            complain(f"training on {len(training)} sentences, with {len(held_out)} held out")
        teaching = (
            Teaching(find_parser(teacher).name, _texts(text, encoding, split), text_tokens, jobs)
            if teacher
            else None
        )
        trainer(
            Lesson(
                training, held_out, epochs, seed, complain, system, encoder, folder, teaching, start, rate
            ),
            stream,
        )
