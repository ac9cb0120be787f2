"""Finds dependency parsers through the entry-point group `sostav.parsers`."""

from importlib.metadata import entry_points

from sostav.dependency.tree import Parser
from sostav.errors import ParserNotAvailableError

DEFAULT_PARSER = "natasha"
_GROUP = "sostav.parsers"


def installed_parsers() -> list[str]:
    return sorted(entry_points(group=_GROUP).names)


def load_parser(name: str) -> Parser:
    for entry in entry_points(group=_GROUP, name=name):
        parser: Parser = entry.load()()
        return parser
    raise ParserNotAvailableError(
        f"there is no parser {name!r}; choose one of: {', '.join(installed_parsers())}"
    )
