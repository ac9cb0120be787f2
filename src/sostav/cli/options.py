"""Options that several commands share."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, get_args

import click

import sostav
from sostav.cli.inputs import typed
from sostav.cli.output import complain
from sostav.formats import FORMATS
from sostav.formats.base import DELIMITERS, Style
from sostav.plugins.parsers import DEFAULT_PARSER, installed_parsers
from sostav.reading.kinds import INPUT_FORMATS
from sostav.render import VIEWS
from sostav.render.label_sets import Labels

F = TypeVar("F", bound=Callable[..., Any])
# For completion; the commands check their files themselves.
FILE = click.Path(readable=False, allow_dash=True)
_SUFFIXES = {"jsonl": "json", "ndjson": "json", "conll": "conllu", "htm": "html", "mrg": "ptb"}


def parser_names(context: click.Context, option: click.Parameter, start: str) -> list[str]:
    return [name for name in installed_parsers() if name.startswith(start)]


parser = click.option(
    "--parser",
    metavar="NAME",
    shell_complete=parser_names,
    help=f"The dependency parser.  [default: {DEFAULT_PARSER}, or the server's]",
)
encoding = click.option("--encoding", metavar="NAME", help="The input's encoding.  [default: detected]")
input_format = click.option(
    "--input-format",
    type=click.Choice(INPUT_FORMATS),
    help="What the input is.  [default: by the file's name or content]",
)
column = click.option(
    "--column", metavar="NAME", type=typed, help="A table's column of text; a number if it has no header."
)
model = click.option("--model", metavar="NAME|PATH", help="The parser's model.  [SOSTAV_<PARSER>_MODEL]")
decoder = click.option(
    "--decoder",
    type=click.Choice(["cautious", "projective", "nonprojective"]),
    help="Arcs cross if sure, never, or freely.  [SOSTAV_<PARSER>_DECODER; default: the model's]",
)
split = click.option(
    "--split",
    type=click.Choice(["auto", "lines"]),
    default="auto",
    show_default=True,
    help="Find the sentences, or take each non-empty line as one.",
)
output = click.option(
    "-o", "--output", metavar="FILE", type=FILE, help="Write to FILE instead of standard output."
)


def server(command: F) -> F:
    def export(context: click.Context, option: click.Parameter, path: str | None) -> None:
        if path:  # the client reads these variables
            os.environ[f"SOSTAV_{option.name}".upper()] = path

    for name, help in (
        ("key", "Its key."),
        ("cert", "Your certificate."),
        ("ca", "The gateway's authority."),
    ):
        command = click.option(
            f"--tls-{name}",
            metavar="FILE",
            type=FILE,
            callback=export,
            expose_value=False,
            help=f"{help}  [SOSTAV_TLS_{name.upper()}]",
        )(command)
    help = "Work through this gateway, with the key in SOSTAV_API_KEY."
    return click.option("--server", metavar="HOST:PORT", help=help)(command)


def text_or_files(command: F) -> F:
    help = "Read FILE, and any files named after it."
    command = click.option("-i", "--input", "inputs", metavar="FILE", type=FILE, multiple=True, help=help)(
        command
    )
    return click.argument("words", metavar="[TEXT]", nargs=-1)(command)


def text_input(command: F) -> F:
    for option in (
        encoding,
        click.option(
            "--id-column", metavar="NAME", type=typed, help="A table's column of ids.  [default: id]"
        ),
        column,
        input_format,
        split,
    ):
        command = option(command)
    return command


def _format_or_default(context: click.Context, option: click.Parameter, given: str | None) -> str:
    """Click reads the options that were given before those that were not, so `-o` is known here."""
    path = context.params.get("output")
    if not given and isinstance(path, str) and not context.resilient_parsing:
        suffix = Path(path).suffix.lower().removeprefix(".")
        if (meant := _SUFFIXES.get(suffix, suffix)) in FORMATS and meant != "tree":
            complain(f"warning: {path} gets the text tree, whatever its name; did you mean --format {meant}?")
    return given or "tree"


def tree_output(command: F) -> F:
    for option in (
        click.option(
            "--delimiter",
            type=click.Choice(DELIMITERS),
            default=",",
            help="Of csv; Russian Excel expects ';'.",
        ),
        click.option(
            "--view", type=click.Choice(VIEWS), help="Of a picture.  [default: tree in svg, all in html]"
        ),
        click.option(
            "--explain",
            is_flag=True,
            help="Show the rule behind each decision, and every level of a group in pictures.",
        ),
        click.option(
            "--labels",
            type=click.Choice(get_args(Labels)),
            default="en",
            show_default=True,
            help="Types, their Russian names, or phrase structure without or with function tags.",
        ),
        click.option(
            "-f",
            "--format",
            type=click.Choice(list(FORMATS)),
            callback=_format_or_default,
            help="What to write, whatever the file's name.  [default: tree]",
        ),
        output,
    ):
        command = option(command)
    return command


def style_of(format: str, looks: dict[str, Any]) -> Style:
    if looks["view"] and format not in ("svg", "html"):
        raise click.UsageError("--view chooses a picture; add --format svg or --format html")
    return Style(**looks)


def analyzer(
    parser: str | None, model: str | None, server: str | None, decoder: str | None = None
) -> "sostav.Analyzer":
    if not server:
        return sostav.load(parser or DEFAULT_PARSER, model=model, decoder=decoder)
    if model or decoder:
        option = "model" if model else "decoder"
        raise click.UsageError(f"a server has its own {option}s; leave out --{option} or --server")
    return sostav.connect(server, parser)
