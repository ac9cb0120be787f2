"""The running text of a document, as its reader finds it: words, lines and blocks."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from sostav.reading.formulas import joined
from sostav.reading.styles import Look
from sostav.reading.superscripts import Level, spelt
from sostav.text.characters import RUSSIAN
from sostav.text.pages import PAGE_NUMBER

_BLANKS = re.compile(r"[ \t\n\r\f]+")  # as a browser sees them: a no-break space is a character
_SPACE, _LINE, _BLOCK = " ", "\n", "\n\n"
# In plain text, a sentence runs on past a page's number. After a cell that looks like one, U+2029 stops that.
_LIKE_PAGE_NUMBER = re.compile(rf"\s*{PAGE_NUMBER}\s*")
_SHORT = 40  # characters; more than such a number has
_SAMPLE = 4000  # characters that settle whether preformatted text is code
_RUSSIAN = re.compile(f"[{RUSSIAN}]")
_LATIN = re.compile("[A-Za-z]")
_OF_CODE = re.compile(r"[{}]|(?<!=)==?(?!=)|\w\(|\);|^\s*(?:\$|>>>|#|//) ", re.MULTILINE)
_LETTERS_PER_SIGN = 100  # prose has fewer signs of code than one in this many letters


def is_code(text: str) -> bool:
    """Preformatted text may also be verse, or a whole text file that a program has converted."""
    russian = len(_RUSSIAN.findall(text))
    return russian <= len(_LATIN.findall(text)) or len(_OF_CODE.findall(text)) * _LETTERS_PER_SIGN > russian


class Prose:
    """A blank line parts the blocks, so no sentence runs from one into another."""

    def __init__(self) -> None:
        self._parts: list[str] = []
        self._inserted: list[Iterable[str]] = []  # what comes before those parts
        self._gap = ""  # what is due before the next word
        self._is_empty = True
        self._block = ""  # the start of the last one
        self._doubtful: Prose | None = None  # text that may turn out to be code
        self._is_in_code = False
        self._is_preformatted = False
        self._size = 0
        self._last = ""  # character
        self._level: Level = ""  # of that character

    @property
    def is_between_blocks(self) -> bool:
        return self._is_empty or self._gap == _BLOCK

    def write(self, text: str, level: Level = "") -> None:
        """Any run of blanks is one space, and there is none at the edge of a line."""
        if self._is_in_code:
            return
        if self._doubtful:
            self._doubtful.write(text, level)
            if self._doubtful._size > _SAMPLE:
                self._settle(None)
            return
        if level and text:
            text = spelt(text, level, "" if self._gap or self._level == level else self._last)
        text = _BLANKS.sub(_SPACE, text)
        if text.startswith(_SPACE):
            self._gap = self._gap or _SPACE
        if words := text.strip(_SPACE):
            self._add(words)
            self._level = level
            self._gap = _SPACE if text.endswith(_SPACE) else ""

    def write_styled(self, text: str, look: Look) -> None:
        """Preformatted paragraphs in a row are judged together, as code or as prose."""
        if look.is_preformatted != self._is_preformatted:
            self._is_preformatted = look.is_preformatted
            self.begin_possible_code() if self._is_preformatted else self.end_possible_code()
        self.write(text, look.level or "")

    def write_formula(self, formula: str) -> None:
        self.write(joined(self._last, formula)[len(self._last) :])

    def insert(self, chunks: Iterable[str]) -> None:
        """The text of another document, as blocks of its own. It is read when its turn comes."""
        self.end_possible_code()
        self._inserted += [[self._take()], chain([] if self._is_empty else [_BLOCK], chunks)]
        self._is_empty, self._gap = False, _BLOCK

    def write_lines(self, text: str) -> None:
        first, *others = text.split("\n")
        self.write(first)
        for line in others:
            self.end_line()
            self.write(line)

    def end_line(self) -> None:
        """Two in a row end the block."""
        target = self._doubtful or self
        target._gap = _BLOCK if target._gap in (_LINE, _BLOCK) else _LINE

    def end_block(self) -> None:
        (self._doubtful or self)._gap = _BLOCK

    def begin_possible_code(self) -> None:
        """Hold back what follows, which starts a block, until it is known to be code or not."""
        if not self._doubtful and not self._is_in_code:
            self._gap, self._doubtful = _BLOCK, Prose()

    def end_possible_code(self, *, was_code: bool | None = None) -> None:
        """If the reader does not know what it was, the text itself decides."""
        self._settle(was_code)
        self._is_in_code = False

    def during(self, steps: Iterable[None]) -> Iterator[str]:
        """What has been written by each step of a reader, in chunks. The last block is ended."""
        for _ in steps:
            inserted, self._inserted = self._inserted, []
            yield from chain(*inserted)
            yield self._take()
        self.end_possible_code()
        self.end_block()
        yield self._take()

    def _take(self) -> str:
        text, self._parts = "".join(self._parts), []
        return text

    def _add(self, words: str) -> None:
        gap = "" if self._is_empty else self._gap
        if gap == _BLOCK and _LIKE_PAGE_NUMBER.fullmatch(self._block):
            self._parts.append("\u2029")
        self._parts += (gap, words)
        self._block = (words if gap == _BLOCK else self._block + gap + words)[:_SHORT]
        self._is_empty, self._last = False, words[-1]
        self._size += len(words)

    def _settle(self, was_code: bool | None) -> None:
        held, self._doubtful = self._doubtful, None
        if held and (text := held._take()):
            self._is_in_code = is_code(text) if was_code is None else was_code
            if not self._is_in_code:
                self._add(text)
                self._gap = held._gap
