"""The running text of a Word document, with its tracked changes accepted; then its text boxes and notes.

The XML is read as it is unpacked. Libraries for DOCX build its whole tree first, so no limit could stop them
early, and they pass over text boxes, insertions and notes.
"""

import re
from collections.abc import Iterator

from sostav.reading.archive import Archive
from sostav.reading.files import opened
from sostav.reading.formulas import SIGNS, Formula
from sostav.reading.prose import Prose
from sostav.reading.styles import Look, Styles
from sostav.reading.superscripts import OFFICE_LEVELS
from sostav.reading.symbols import IN_PRIVATE_AREA, is_symbol_font, symbol
from sostav.reading.walking import Attributes, Walker

# Deleted and moved text, earlier formatting, and a reading above a word.
_NOT_TEXT = ("del", "moveFrom", "pPrChange", "rPrChange", "rt")
_CHARACTERS = {"t": "", "tab": " ", "ptab": " ", "noBreakHyphen": "-"}
_OFF = ("0", "false", "off")
_OBJECTS = {"chart": "charts", "relIds": "SmartArt diagrams", "OLEObject": "embedded objects"}
_CODE = re.compile("[0-9A-Fa-f]{1,4}")


def read(archive: Archive) -> Iterator[str]:
    main = dict(archive.related("").values()).get("officeDocument", "word/document.xml")
    links = archive.related(main)
    parts = {role: member for role, member in links.values() if member in archive}
    notes = [parts[role] for role in ("footnotes", "endnotes") if role in parts]
    archive.check([main, *notes])
    styles = _styles(archive, parts["styles"]) if "styles" in parts else Styles()
    inserted = {id: member for id, (role, member) in links.items() if role == "aFChunk"}
    prose = Prose()
    for member in (main, *notes):
        body = _Part(prose, styles, archive, inserted, reads_boxes=False)
        yield from prose.during(archive.walk(member, body))
        if body.has_boxes:  # a box is anchored in mid-sentence, so it cannot be read in its place
            boxes = _Part(prose, styles, archive, inserted, reads_boxes=True)
            yield from prose.during(archive.walk(member, boxes))


def _inserted_text(archive: Archive, member: str) -> Iterator[str]:
    """The text of a file that stands in the document: a page, plain text, RTF or another DOCX."""
    if archive.outer:
        archive.lose("files that are inserted in an inserted file")
        return
    with opened(archive.source(member)) as content:
        if content.archive:
            content.archive.outer = archive
        yield from content.text()


def _look(tag: str, attributes: Attributes) -> Look:
    if tag == "vanish":
        return Look(is_hidden=attributes["val"] not in _OFF)
    if tag == "vertAlign":
        return Look(level=OFFICE_LEVELS.get(attributes["val"], ""))
    return Look(font=attributes["ascii"] or None) if tag == "rFonts" else Look()


def _styles(archive: Archive, member: str) -> Styles:
    styles, id = Styles(), ""
    for tag, attributes in archive.elements(member, "style", "name", "basedOn", "vanish", "vertAlign"):
        if tag == "style":
            id = attributes["styleId"]
        elif tag == "name":
            styles.add(id, Look(name=attributes["val"]))
        elif tag == "basedOn":
            styles.parents[id] = attributes["val"]
        elif id:
            styles.add(id, _look(tag, attributes))
    return styles


class _Part(Walker):
    def __init__(
        self, prose: Prose, styles: Styles, archive: Archive, inserted: dict[str, str], *, reads_boxes: bool
    ) -> None:
        super().__init__()
        self._prose, self._styles, self._archive, self._reads_boxes = prose, styles, archive, reads_boxes
        self._inserted = inserted  # the files that stand in the text, by their ids, until they are read
        self.has_boxes = False
        self._boxes = 0  # that are open
        self._paragraph = self._run = Look()
        self._is_joined = False  # the end of the paragraph is deleted
        self._formula = Formula()
        self._texts = 0  # how many pieces of text and boxes have been met
        self._choices: list[int] = []  # that count at the start of each open choice

    def leaves_out(self, tag: str, attributes: Attributes) -> bool:
        if tag == "del" and self.path[-2:] == ["pPr", "rPr"]:
            self._is_joined = True
        if tag == "txbxContent":
            self.has_boxes = True
            self._texts += 1
            return not self._reads_boxes
        if tag == "Fallback":  # a copy for old programs, which is the only readable one of an emoji
            return not self._choices or self._texts > self._choices[-1]
        return tag in _NOT_TEXT

    def enter(self, tag: str, attributes: Attributes) -> None:
        if tag == "oMath" or self._formula.is_open:
            self._formula.enter(tag)
            self._formula.write(attributes["val"] if tag in SIGNS else "")
        if tag == "r":
            self._run = self._paragraph
        elif tag == "p":
            self._paragraph, self._is_joined = Look(), False
        elif tag == "pStyle":
            self._paragraph = self._styles.look(attributes["val"])
        elif tag == "rStyle":
            self._run = self._styles.look(attributes["val"])._replace(name=None).over(self._run)
        elif self.path[-2:] == ["r", "rPr"]:
            self._run = _look(tag, attributes).over(self._run)
        elif tag == "txbxContent":
            self._boxes += 1
        elif tag == "AlternateContent":
            self._choices.append(self._texts)
        elif tag in _OBJECTS:
            self._archive.lose(_OBJECTS[tag])
        elif tag == "altChunk" and self._is_in_place() and attributes["id"] in self._inserted:
            self._prose.insert(_inserted_text(self._archive, self._inserted.pop(attributes["id"])))
        elif self.path[-1:] in (["r"], ["Choice"], ["Fallback"]) and self._is_read():
            self._enter_character(tag, attributes)

    def _enter_character(self, tag: str, attributes: Attributes) -> None:
        if tag in _CHARACTERS:
            self._write(_CHARACTERS[tag])
        elif tag == "sym" and _CODE.fullmatch(attributes["char"]):
            self._write(symbol(int(attributes["char"], 16), attributes["font"], self._archive.lose))
        elif tag in ("br", "cr"):
            self._prose.end_line()

    def leave(self, tag: str) -> None:
        if self._formula.is_open and (formula := self._formula.leave()):
            self._prose.write_formula(formula + " " * (self.path[-1:] == ["oMathPara"]))
        if tag == "p" and not self._is_joined:
            self._prose.end_block()
        elif tag == "txbxContent":
            self._boxes -= 1
        elif tag == "AlternateContent":
            self._choices.pop()

    def text(self, text: str) -> None:
        if self.path[-1] == "t":
            self._texts += 1
            if self._is_read():
                self._write(text.translate(IN_PRIVATE_AREA) if is_symbol_font(self._run.font or "") else text)

    def _write(self, text: str) -> None:
        if self._formula.is_open:
            self._formula.write(text)
        else:
            self._prose.write_styled(text, self._run)

    def _is_in_place(self) -> bool:
        return bool(self._boxes) == self._reads_boxes

    def _is_read(self) -> bool:
        return self._is_in_place() and self._run.is_read
