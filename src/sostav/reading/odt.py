"""The running text of an OpenDocument text, with its tracked changes accepted; then its text boxes and notes."""

from collections.abc import Iterator
from contextlib import suppress

from sostav.errors import InputError
from sostav.reading.archive import Archive, resolve
from sostav.reading.html import Page
from sostav.reading.prose import Prose
from sostav.reading.styles import Look, Styles
from sostav.reading.superscripts import Level
from sostav.reading.walking import Attributes, Walker
from sostav.text.vocabulary import word_set

_CONTENT, _STYLES, _MANIFEST = "content.xml", "styles.xml", "META-INF/manifest.xml"
_NOT_TEXT = word_set(
    """annotation binary-data desc forms hidden-text note-citation number ruby-text table-of-content
    tracked-changes"""
)
_BOXES = word_set("caption custom-shape ellipse rect text-box")
_PARAGRAPHS = ("p", "h")


def read(archive: Archive) -> Iterator[str]:
    if _MANIFEST in archive and archive.elements(_MANIFEST, "encryption-data"):
        raise archive.locked()
    styles, prose = Styles(), Prose()
    if _STYLES in archive:
        for _ in archive.walk(_STYLES, _Content(Prose(), styles, archive, "none")):
            pass
    body = _Content(prose, styles, archive, "")
    yield from prose.during(archive.walk(_CONTENT, body))
    for aside in sorted(body.asides):  # each is anchored in mid-sentence, so it cannot be read in its place
        yield from prose.during(archive.walk(_CONTENT, _Content(prose, styles, archive, aside)))


def _level(position: str) -> Level:
    """From such as `super 58%`, `-33% 58%` and `0% 100%`."""
    if position.startswith(("sub", "-")):
        return "lowered"
    return "" if position.startswith("0") or position.endswith(" 100%") else "raised"


class _Content(Walker):
    """`wanted` is what to read: `box`, `note`, or nothing for the main text."""

    def __init__(self, prose: Prose, styles: Styles, archive: Archive, wanted: str) -> None:
        super().__init__()
        self._prose, self._styles, self._archive, self._wanted = prose, styles, archive, wanted
        self.asides: set[str] = set()
        self._places = [""]  # the asides that are open
        self._looks: list[Look] = []  # of the open paragraphs and spans
        self._style = ""  # that is being described
        self._formulas: dict[str, str] = {}

    def leaves_out(self, tag: str, attributes: Attributes) -> bool:
        return (
            tag in _NOT_TEXT
            or (tag == "title" and self.path[-1] not in (*_PARAGRAPHS, "span"))  # of a picture
            or (tag == "section" and attributes["display"] == "none")
        )

    def enter(self, tag: str, attributes: Attributes) -> None:
        if tag in _BOXES or tag == "note":
            self._places.append("note" if tag == "note" else "box")
            self.asides.add(self._places[-1])
        elif tag in _PARAGRAPHS:
            self._end_block()
            self._looks.append(self._styles.look(attributes["style-name"]))
        elif tag == "span":
            look = self._styles.look(attributes["style-name"])._replace(name=None)
            self._looks.append(look.over(self._looks[-1]) if self._looks else look)
        elif tag == "style":
            self._describe_style(attributes)
        elif tag == "text-properties" and self.path[-1] == "style":
            position, display = attributes["text-position"], attributes["display"]
            is_hidden = display == "none" if display else None
            self._styles.add(self._style, Look(None, is_hidden, _level(position) if position else None))
        elif not self._is_read():
            return
        elif tag in ("s", "tab"):
            self._prose.write(" ")
        elif tag == "line-break":
            self._prose.end_line()
        elif tag in ("object", "object-ole"):
            self._prose.write_formula(self._formula(resolve("", f"{attributes['href']}/{_CONTENT}")))

    def _describe_style(self, attributes: Attributes) -> None:
        self._style = attributes["name"]
        self._styles.parents[self._style] = attributes["parent-style-name"]
        is_automatic = self.path[-1:] == ["automatic-styles"]  # then it goes by its parent's name
        self._styles.add(self._style, Look(None if is_automatic else self._style.replace("_20_", " ")))

    def _formula(self, member: str) -> str:
        """An object is a document of its own. That of a formula is MathML."""
        if member not in self._formulas:
            self._formulas[member], prose = " ", Prose()
            with suppress(InputError):
                if self._archive.elements(member, "math"):
                    self._formulas[member] = "".join(prose.during(self._archive.walk(member, Page(prose))))
            if self._formulas[member] == " ":
                self._archive.lose("embedded objects")
        return self._formulas[member]

    def leave(self, tag: str) -> None:
        if tag in _BOXES or tag == "note":
            self._places.pop()
        elif tag in _PARAGRAPHS:
            self._looks.pop()
            self._end_block()
        elif tag == "span":
            self._looks.pop()

    def text(self, text: str) -> None:
        if self._is_read() and self.path[-1] not in ("frame", "image", "object"):
            self._prose.write_styled(text, self._looks[-1])

    def _end_block(self) -> None:
        if self._places[-1] == self._wanted:
            self._prose.end_block()

    def _is_read(self) -> bool:
        return self._places[-1] == self._wanted and bool(self._looks) and self._looks[-1].is_read
