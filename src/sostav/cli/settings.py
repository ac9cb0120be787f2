"""The services' settings as options."""

from collections.abc import Callable, Iterable
from dataclasses import fields

import click

from sostav.cli.options import F
from sostav.serving.settings import SECRETS, Settings, flag, variable


def settings_of(service: str | None, without: Iterable[str] = ()) -> Callable[[F], F]:
    """The options of one service, or of all. One that is not given is None, and its variable then counts."""

    def decorate(command: F) -> F:
        for setting in reversed(fields(Settings)):
            if setting.name not in (*without, *SECRETS) and service in (None, *setting.metadata["services"]):
                default = f"; default: {setting.default}" if setting.default else ""
                command = click.option(
                    flag(setting.name),
                    is_flag=isinstance(setting.default, bool),
                    default=None,
                    metavar="N" if isinstance(setting.default, int) else "TEXT",
                    help=f"{setting.metadata['help']}  [{variable(setting.name)}{default}]",
                )(command)
        return command

    return decorate
