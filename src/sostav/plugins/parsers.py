"""Finds dependency parsers through the entry-point group `sostav.parsers`."""

import os
import shlex
import sys
from importlib import import_module
from importlib.metadata import EntryPoint, entry_points
from typing import Any

from sostav.dependency.tree import Parser
from sostav.errors import InputError, ParserNotAvailableError

DEFAULT_PARSER = "refined"
_GROUP = "sostav.parsers"


def installed_parsers() -> list[str]:
    return sorted(entry_points(group=_GROUP).names)


def find_parser(name: str) -> EntryPoint:
    for entry in entry_points(group=_GROUP, name=name):
        return entry
    raise ParserNotAvailableError(
        f"there is no parser {name!r}; choose one of: {', '.join(installed_parsers())}"
    )


def chosen(name: str, option: str, value: str | None) -> str | None:
    return value or os.environ.get(f"SOSTAV_{name}_{option}".upper().replace("-", "_")) or None


def load_parser(name: str, model: str | None = None, decoder: str | None = None) -> Parser:
    make = find_parser(name).load()
    options = {"model": chosen(name, "model", model), "decoder": chosen(name, "decoder", decoder)}
    options = {option: value for option, value in options.items() if value is not None}
    if options:
        from inspect import signature

        for option in options:
            try:
                signature(make).bind_partial(**{option: None})
            except TypeError:
                raise InputError(
                    f"the parser {name} has no choice of {option}; leave that option out"
                ) from None
    parser: Parser = make(**options)
    return parser


def own_command(*words: str) -> str:
    """A command for the user to run, with this environment's Python: it may not be the one on PATH."""
    return shlex.join([sys.executable, "-m", *words])


def import_extra(module: str, extra: str, *requirements: str) -> Any:
    try:
        return import_module(module)
    except ImportError as error:
        command = own_command("pip", "install", *requirements)
        raise ParserNotAvailableError(
            f"the extra `{extra}` is not installed ({error}); run: {command}"
        ) from None
