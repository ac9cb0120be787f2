"""The running text of a FictionBook: its bodies, without the description and the pictures."""

import re
from collections.abc import Iterator

from sostav.reading.archive import Archive
from sostav.reading.prose import Prose
from sostav.reading.source import Source
from sostav.reading.superscripts import Level
from sostav.reading.walking import Attributes, Walker, walk_xml

_INLINE = ("a", "b", "code", "emphasis", "i", "image", "strikethrough", "strong", "style", "sub", "sup")
# The format has no lists, so converters write out the bullets, and pandoc the numbers too.
_BULLET = re.compile(r"\A\s*+(?:•\s+)+")
_BULLET_OR_NUMBER = re.compile(r"\A\s*+(?:(?:•|\d{1,3}[.)])\s+)+")


def read(file: Source | Archive) -> Iterator[str]:
    prose = Prose()
    if isinstance(file, Source):
        yield from prose.during(walk_xml(file.document(declares=True), file.name, _Book(prose)))
        return
    file.check(file.books())
    for member in file.books():
        yield from prose.during(file.walk(member, _Book(prose)))


class _Book(Walker):
    def __init__(self, prose: Prose) -> None:
        super().__init__()
        self._prose = prose
        self._marker = _BULLET
        self._is_in_notes = False
        self._is_only_code = False  # of the paragraph so far; that is how a block of code is written

    def leaves_out(self, tag: str, attributes: Attributes) -> bool:
        return (
            tag in ("binary", "stylesheet")
            or (tag == "a" and attributes["type"] == "note")
            or (tag == "title" and self._is_in_notes)  # the number of a note
        )

    def enter(self, tag: str, attributes: Attributes) -> None:
        if tag == "body":
            self._is_in_notes = attributes["name"] in ("notes", "comments", "footnotes")
        if tag == "code" and self._prose.is_between_blocks:
            self._is_only_code = True
            self._prose.begin_possible_code()
        elif tag not in _INLINE and tag != "v":
            self._prose.end_block()

    def leave(self, tag: str) -> None:
        if tag in _INLINE:
            return
        self._end_code(was_code=True)
        if tag == "v":
            self._prose.end_line()
        else:
            self._prose.end_block()

    def text(self, text: str) -> None:
        if self.path[1:2] == ["description"]:
            if self.path[-1] == "program-used" and "pandoc" in text:
                self._marker = _BULLET_OR_NUMBER
            return
        if self._is_only_code and text.strip() and "code" not in self.path[-3:]:
            self._end_code(was_code=False)
        opens_paragraph = self._prose.is_between_blocks and "title" not in self.path[-3:]
        level: Level = "raised" if "sup" in self.path[-3:] else "lowered" if "sub" in self.path[-3:] else ""
        self._prose.write(self._marker.sub("", text) if opens_paragraph else text, level)

    def _end_code(self, *, was_code: bool) -> None:
        if self._is_only_code:
            self._prose.end_possible_code(was_code=was_code)
            self._is_only_code = False
