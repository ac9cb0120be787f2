"""The running text of a Word document, with its tracked changes accepted; then its text boxes and notes.

The XML is read as it is unpacked. Libraries for DOCX build its whole tree first, so no limit could stop them
early, and they pass over text boxes, insertions and notes.
"""

import re
from collections.abc import Iterator, Mapping

from sostav.reading.archive import Archive
from sostav.reading.prose import Prose
from sostav.reading.walking import Attributes, Walker

# Deleted and moved text, earlier formatting, a second copy for old programs, and a reading above a word.
_NOT_TEXT = ("del", "moveFrom", "pPrChange", "rPrChange", "Fallback", "rt")
_CHARACTERS = {"t": "", "tab": " ", "ptab": " ", "noBreakHyphen": "-"}
_OFF = ("0", "false", "off")
# By the names of styles, which are English whatever the language of the program.
_LEFT_OUT_STYLE = re.compile(
    r"(?:source ?)?code(?: ?block)?|(?:toc|contents) ?(?:\d|heading)|код|листинг", re.IGNORECASE
)
_PREFORMATTED_STYLE = re.compile("preformatted", re.IGNORECASE)


def read(archive: Archive) -> Iterator[str]:
    main = dict(archive.related("").values()).get("officeDocument", "word/document.xml")
    parts = {role: member for role, member in archive.related(main).values() if member in archive}
    notes = [parts[role] for role in ("footnotes", "endnotes") if role in parts]
    archive.check([main, *notes])
    styles = _style_names(archive, parts["styles"]) if "styles" in parts else {}
    prose = Prose()
    for member in (main, *notes):
        body = _Part(prose, styles, reads_boxes=False)
        yield from prose.during(archive.walk(member, body))
        if body.has_boxes:  # a box is anchored in mid-sentence, so it cannot be read in its place
            yield from prose.during(archive.walk(member, _Part(prose, styles, reads_boxes=True)))


def _style_names(archive: Archive, member: str) -> dict[str, str]:
    names, id = {}, ""
    for tag, attributes in archive.elements(member, "style", "name"):
        if tag == "style":
            id = attributes["styleId"]
        else:
            names[id] = attributes["val"]
    return names


class _Part(Walker):
    def __init__(self, prose: Prose, styles: Mapping[str, str], *, reads_boxes: bool) -> None:
        super().__init__()
        self._prose, self._styles, self._reads_boxes = prose, styles, reads_boxes
        self.has_boxes = False
        self._boxes = 0  # that are open
        self._style = ""  # of the paragraph
        self._is_hidden = False  # of the run
        self._is_joined = False  # the end of the paragraph is deleted
        self._is_preformatted = False

    def leaves_out(self, tag: str, attributes: Attributes) -> bool:
        if tag == "del" and self.path[-2:] == ["pPr", "rPr"]:
            self._is_joined = True
        if tag == "txbxContent":
            self.has_boxes = True
            return not self._reads_boxes
        return tag in _NOT_TEXT

    def enter(self, tag: str, attributes: Attributes) -> None:
        if tag == "r":
            self._is_hidden = False
        elif tag == "p":
            self._style, self._is_joined = "", False
        elif tag == "pStyle":
            self._style = self._styles.get(attributes["val"], attributes["val"])
        elif tag == "vanish":
            self._is_hidden = attributes["val"] not in _OFF
        elif tag == "txbxContent":
            self._boxes += 1
        elif self.path[-1:] == ["r"] and self._is_read():
            if tag in _CHARACTERS:
                self._follow_style()
                self._prose.write(_CHARACTERS[tag])
            elif tag in ("br", "cr"):
                self._prose.end_line()

    def leave(self, tag: str) -> None:
        if tag == "p" and not self._is_joined:
            self._prose.end_block()
        elif tag == "txbxContent":
            self._boxes -= 1

    def text(self, text: str) -> None:
        if self.path[-1] == "t" and self._is_read():
            self._prose.write(text)

    def _is_read(self) -> bool:
        is_in_place = bool(self._boxes) == self._reads_boxes
        return is_in_place and not self._is_hidden and not _LEFT_OUT_STYLE.fullmatch(self._style)

    def _follow_style(self) -> None:
        """Preformatted paragraphs in a row are judged together, as code or as prose."""
        is_preformatted = bool(_PREFORMATTED_STYLE.search(self._style))
        if is_preformatted and not self._is_preformatted:
            self._prose.begin_possible_code()
        elif self._is_preformatted and not is_preformatted:
            self._prose.end_possible_code()
        self._is_preformatted = is_preformatted
