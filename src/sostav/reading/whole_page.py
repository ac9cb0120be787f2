"""The text of a web page with its menus, side bars and footers."""

from collections.abc import Iterator

from sostav.reading import html, mime
from sostav.reading.kinds import kind_of
from sostav.reading.source import Source


def read(source: Source) -> Iterator[str]:
    reader = mime.read if kind_of(source) in ("mhtml", "eml") else html.read
    return reader(source, "whole")
