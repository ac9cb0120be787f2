"""`sostav models`"""

from inspect import signature

import click

from sostav.cli import options
from sostav.cli.output import complain
from sostav.errors import InputError, SostavError
from sostav.plugins.parsers import chosen, find_parser


@click.group("models")
def command() -> None:
    """Fetch the parsers' models. Parsing never downloads."""


@command.command()
@click.argument("name")
@options.model
@click.option(
    "--from",
    "source",
    metavar="FOLDER",
    type=click.Path(exists=True, file_okay=False),
    help="Of accurate: take the encoder's files from this folder instead of the network.",
)
def download(name: str, model: str | None, source: str | None) -> None:
    """Fetch the model of the parser NAME with its own library's downloader."""
    fetch = getattr(find_parser(name).load(), "download", None)
    if fetch is None:
        complain(f"{name} has nothing to download: its model is installed with it, or trained by you")
        return
    if source and "source" not in signature(fetch).parameters:
        raise InputError(f"{name} takes no --from; give its folder to `sostav parse --model` instead")
    try:
        fetch(chosen(name, "model", model), **({"source": source} if source else {}))
    except SostavError:
        raise
    except Exception as error:  # each library has its own, and its HTTP client's
        raise SostavError(f"the download failed: {error}; check the model's name and the network") from None
