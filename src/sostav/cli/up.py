"""`sostav up`"""

import os
from pathlib import Path
from typing import Any

import click

from sostav.cli.settings import check_platform, settings_of
from sostav.errors import InputError
from sostav.plugins.parsers import DEFAULT_PARSER, find_parser
from sostav.serving.settings import Settings


def _replicas(choices: tuple[str, ...]) -> dict[str, int]:
    counts: dict[str, int] = {}
    for choice in choices:
        name, count = choice.split("=", 1) if "=" in choice else (choice, "1")
        if not count.isdecimal() or not int(count):
            raise InputError(f"--parser {choice}: write NAME or NAME=REPLICAS, such as natasha=2")
        find_parser(name)
        counts[name] = counts.get(name, 0) + int(count)
    return counts


@click.command("up")
@click.option(
    "--parser",
    "choices",
    metavar="NAME[=REPLICAS]",
    multiple=True,
    default=[DEFAULT_PARSER],
    show_default=True,
    help="A parser to run; may be repeated. The first is the default for clients.",
)
@click.option(
    "--converters", type=click.IntRange(1), metavar="N", default=1, help="Converters.  [default: 1]"
)
@click.option(
    "--data-dir",
    metavar="DIR",
    envvar="SOSTAV_DATA_DIR",
    help="Where the embedded Valkey keeps jobs.  [SOSTAV_DATA_DIR; default: ~/.local/share/sostav]",
)
@settings_of(None, without=("parsers", "extra_parsers", "self_test", "evaluator", "health_port"))
def command(choices: tuple[str, ...], converters: int, data_dir: str | None, **flags: Any) -> None:
    """Run all the services on this machine until Ctrl-C.

    --port is the gateway's, and --metrics-port the evaluator's. With no --redis-url, Valkey is embedded.
    """
    check_platform()
    from sostav.serving.supervisor import Supervisor

    home = Path(os.environ.get("XDG_DATA_HOME") or "~/.local/share") / "sostav"
    data = Path(data_dir or home).expanduser().absolute()
    Supervisor(Settings.read(flags), data, _replicas(choices), converters).run()
