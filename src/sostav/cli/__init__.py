"""The `sostav` command. Each subcommand is a module, imported only when it is run."""

import os
import sys
from collections.abc import Callable
from importlib import import_module

import click

from sostav import __version__
from sostav.cli.output import complain
from sostav.errors import InputError, SostavError
from sostav.runtime.interpreter import collect_rarely, use_one_thread

COMMANDS = (
    "parse",
    "convert",
    "extract",
    "search",
    "terms",
    "punctuation",
    "eval",
    "regress",
    "train",
    "derive",
    "pcfg",
    "up",
    "serve",
    "models",
    "completion",
)
_STREAMING = ("parse", "convert", "search", "terms", "punctuation")  # they hold a few batches at a time


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        if cmd_name in _STREAMING:
            collect_rarely()
        command: click.Command = import_module(f"{__name__}.{cmd_name}").command
        return command

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except BrokenPipeError:  # the reader, such as `head`, has all it wants
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return None
        except KeyboardInterrupt:
            ctx.exit(130)


def _show_version(ctx: click.Context, _: click.Parameter, wanted: bool) -> None:
    if wanted and not ctx.resilient_parsing:
        is_plain = str(import_module("sostav.grammar.builder").__file__).endswith(".py")
        click.echo(f"sostav, version {__version__} ({'plain Python' if is_plain else 'compiled grammar'})")
        ctx.exit()


@click.group(
    cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110}
)
@click.option(
    "--version",
    is_flag=True,
    is_eager=True,
    expose_value=False,
    callback=_show_version,
    help="Show the version, and whether the grammar is compiled, and exit.",
)
def sostav() -> None:
    """Trees of syntactic units, and sentence parts, for Russian text."""


def main() -> None:
    run_guarded(lambda: sostav.main(prog_name="sostav"))


def run_guarded(work: Callable[[], object]) -> None:
    """Exit with 0 on success, 1 on failed work and 2 on bad usage or input."""
    use_one_thread()
    os.environ.setdefault("GRPC_VERBOSITY", "NONE")  # what matters of it reaches Python as an error
    try:
        work()
    except SostavError as error:
        complain(str(error))
        sys.exit(2 if isinstance(error, InputError) else 1)
    except OSError as error:
        complain(f"{error.filename}: {error.strerror}" if error.filename else str(error))
        sys.exit(1)
    except Exception as error:
        if os.environ.get("SOSTAV_DEBUG"):
            raise
        complain(f"internal error, {error!r}; set SOSTAV_DEBUG=1 for a traceback to report")
        sys.exit(1)
