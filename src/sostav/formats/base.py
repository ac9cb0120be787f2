"""What a format is."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from sostav.errors import InputError
from sostav.render import VIEWS, View
from sostav.render.label_sets import Labels, check_labels
from sostav.units.sentence import Sentence

DELIMITERS = (",", ";")


@dataclass(frozen=True)
class Style:
    labels: Labels = "en"
    explain: bool = False
    view: View | None = None  # of a picture
    delimiter: str = ","  # of a table

    def __post_init__(self) -> None:
        check_labels(self.labels)
        if self.view not in (None, *VIEWS):
            raise InputError(f"there is no view {self.view!r}; choose one of: {', '.join(VIEWS)}")
        if self.delimiter not in DELIMITERS:
            raise InputError(f"the delimiter is {self.delimiter!r}; choose a comma or a semicolon")


class Format(NamedTuple):
    """A file is the header, the sentences with the separator between them, and the footer."""

    write: Callable[[Sentence, Style, int], str]  # the number is its place in the output, from 1
    header: Callable[[Style], str] = lambda _: ""
    separator: str = ""
    footer: str = ""
    combine: Callable[[list[str]], str] | None = None  # where nothing can be written before all is known
