"""`sostav serve`"""

import asyncio
import os
import sys
from typing import Any

import click

from sostav.cli import options
from sostav.cli.settings import check_platform, settings_of
from sostav.serving.settings import Settings


@click.group("serve")
def command() -> None:
    """Run one service. `sostav up` runs them all."""


def _add(service: str, help: str) -> None:
    @command.command(service, help=help)
    @settings_of(service)
    def become_service(**flags: Any) -> None:
        check_platform()
        arguments = [sys.executable, "-P", "-m", f"sostav_{service}"]
        os.execve(sys.executable, arguments, Settings.read(flags).environment())


_add("gateway", "Take clients' calls, and pass their sentences to the parsers and the queue.")
_add("converter", "Apply the grammar to the queued parse results.")
_add("evaluator", "Check what the parsers deliver, and export metrics about it.")


@command.command("parser")
@click.argument("name")
@options.model
@options.decoder
@settings_of("parser")
def parser(name: str, model: str | None, decoder: str | None, **flags: Any) -> None:
    """Run one replica of the dependency parser NAME."""
    check_platform()
    from sostav.serving.worker import serve_parser

    asyncio.run(serve_parser(name, model, Settings.read(flags), decoder))
