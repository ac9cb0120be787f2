"""What a format is."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, NamedTuple, get_args

from sostav.errors import InputError
from sostav.grammar.unit import Sentence

Labels = Literal["en", "ru"]


@dataclass(frozen=True)
class Style:
    labels: Labels = "en"
    explain: bool = False

    def __post_init__(self) -> None:
        if self.labels not in get_args(Labels):
            raise InputError(
                f"there are no labels {self.labels!r}; choose one of: {', '.join(get_args(Labels))}"
            )


class Format(NamedTuple):
    """A file is the header, the sentences with the separator between them, and the footer."""

    write: Callable[[Sentence, Style, int], str]  # the number is its place in the output, from 1
    header: str = ""
    separator: str = ""
    footer: str = ""
