"""The services' settings as options, and where the services can run."""

import sys
from collections.abc import Callable, Iterable
from dataclasses import fields

import click

from sostav.cli.options import F
from sostav.errors import InputError
from sostav.serving.settings import SECRETS, Settings, flag, variable


def check_platform() -> None:
    if sys.platform == "win32":
        raise InputError(
            "the services run on Linux and macOS; on Windows, run them in WSL or with Docker Compose."
            " The library and the other commands need no service, and --server reaches one that runs elsewhere"
        )


def settings_of(service: str | None, without: Iterable[str] = ()) -> Callable[[F], F]:
    """The options of one service, or of all. One that is not given is None, and its variable then counts."""

    def decorate(command: F) -> F:
        for setting in reversed(fields(Settings)):
            if setting.name not in (*without, *SECRETS) and service in (None, *setting.metadata["services"]):
                is_unset = setting.default == "" or setting.default is False
                default = "" if is_unset else f"; default: {setting.default}"
                command = click.option(
                    flag(setting.name),
                    is_flag=isinstance(setting.default, bool),
                    default=None,
                    metavar="N" if isinstance(setting.default, int) else "TEXT",
                    help=f"{setting.metadata['help']}  [{variable(setting.name)}{default}]",
                )(command)
        return command

    return decorate
