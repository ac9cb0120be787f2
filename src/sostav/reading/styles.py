"""What the styles of a word processor say about text: whether it is read, and whether it is on the line."""

import re
from typing import NamedTuple

from sostav.reading.superscripts import Level

# By the names of styles, which are English whatever the language of the program.
_LEFT_OUT = re.compile(
    r"(?:source ?)?code(?: ?block)?|(?:toc|contents) ?(?:\d|heading)|код|листинг", re.IGNORECASE
)
_GENERATIONS = 20  # of styles; more are a circle


class Look(NamedTuple):
    """What is None is inherited."""

    name: str | None = None  # of the paragraph's style
    is_hidden: bool | None = None
    level: Level | None = None
    font: str | None = None

    def over(self, base: "Look") -> "Look":
        return Look._make(
            inherited if own is None else own for own, inherited in zip(self, base, strict=True)
        )

    @property
    def is_read(self) -> bool:
        return not self.is_hidden and not (self.name and _LEFT_OUT.fullmatch(self.name))

    @property
    def is_preformatted(self) -> bool:
        return "preformatted" in (self.name or "")[:100].lower()


class Styles:
    def __init__(self) -> None:
        self._looks: dict[str, Look] = {}
        self.parents: dict[str, str] = {}

    def add(self, id: str, look: Look) -> None:
        self._looks[id] = look.over(self._looks.get(id, Look()))

    def look(self, id: str) -> Look:
        """With all that it inherits. A style that is not described goes by its id."""
        look = self._looks.get(id, Look(name=id))
        for _ in range(_GENERATIONS):
            if not (id := self.parents.get(id, "")):
                break
            look = look.over(self._looks.get(id, Look()))
        return look
