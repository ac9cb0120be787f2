"""`sostav models`"""

import click

from sostav.cli import options
from sostav.cli.output import complain
from sostav.errors import SostavError
from sostav.parsers import chosen, find_parser


@click.group("models")
def command() -> None:
    """Fetch the parsers' models. Nothing else in Sostav downloads."""


@command.command()
@click.argument("name")
@options.model
def download(name: str, model: str | None) -> None:
    """Fetch the model of the parser NAME with its own library's downloader."""
    fetch = getattr(find_parser(name).load(), "download", None)
    if fetch is None:
        complain(f"{name} has nothing to download: its model is installed with it, or trained by you")
        return
    try:
        fetch(chosen(name, "model", model))
    except SostavError:
        raise
    except Exception as error:  # each library has its own, and its HTTP client's
        raise SostavError(f"the download failed: {error}; check the model's name and the network") from None
