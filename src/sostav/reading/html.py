"""The running text of a web page."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import Literal, NamedTuple

from sostav.reading.formulas import Formula
from sostav.reading.html_margins import is_content, is_contents, is_margin
from sostav.reading.html_tokens import RAW_TEXT, Tokens
from sostav.reading.html_tree import walk_html
from sostav.reading.prose import Prose
from sostav.reading.source import Source
from sostav.reading.superscripts import Level
from sostav.reading.walking import Attributes, Walker
from sostav.text.vocabulary import word_set

# A web page is read without its margins or whole. Of other documents, only the table of contents is left out.
Scope = Literal["content", "whole", "document"]

_BLOCKS = word_set(
    """address article aside blockquote body button caption center dd details dialog dir div dl dt fieldset
    figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr html legend li listing main menu nav ol p
    pre search section summary table tbody td tfoot th thead tr ul"""
)
_BOXES = word_set("audio canvas iframe input object select svg textarea video xmp")  # they part two words
NOT_TEXT = RAW_TEXT | _BOXES | word_set("annotation annotation-xml datalist rp rt xml")
# The marks of footnotes and the links back from them, and what generators put beside a heading.
_MARKS = word_set(
    """noteref doc-noteref backlink doc-backlink pagebreak doc-pagebreak footnote-ref footnote-back
    footnote-backref footnote-reference sdfootnoteanc sdfootnotesym sdendnoteanc sdendnotesym headerlink
    mw-editsection mw-cite-backlink Footnote_20_anchor footnodeNumber"""
)
_LIST_MARKER = re.compile("display:block;float:left;min-width")  # in LibreOffice's XHTML
_LINK_TO_NOTE = re.compile(r"#_(?:ftn|edn)")  # as Word writes it
_NOTE_MARK = re.compile(r"\s*(?:[\[{(]\d{1,4}[\]})]|\*{1,3})\s*")
_HIDDEN = re.compile(r"display\s*:\s*none", re.IGNORECASE)
_SHIFTED = re.compile(r"vertical-align\s*:\s*(sup|sub)", re.IGNORECASE)
_LEVELS: dict[str, Level] = {"sup": "raised", "sub": "lowered"}
_CODE_CLASS = re.compile(r"code|highlight|lang|brush|prettyprint", re.IGNORECASE)


def read(source: Source, scope: Scope = "content") -> Iterator[str]:
    prose, is_xhtml = Prose(), source.name.lower().removesuffix(".gz").endswith(".xhtml")
    chunks = source.document(declares=True)
    return prose.during(walk_page(chunks, source.name, prose, source.warn, scope, is_xhtml=is_xhtml))


def walk_page(
    chunks: Iterable[str],
    name: str,
    prose: Prose,
    warn: Callable[[str], None],
    scope: Scope = "document",
    *,
    is_xhtml: bool = False,
    has_lines: bool = True,
) -> Iterator[None]:
    """Write a page's text, with pauses. `has_lines` says that its lines are the user's."""
    chunks = iter(chunks)
    first = next(chunks, "")
    is_xhtml = is_xhtml or first.lstrip().startswith("<?xml")
    tokens = Tokens(chain([first], chunks), lambda message: warn(f"{name}: {message}"), is_xhtml=is_xhtml)
    yield from walk_html(tokens, name, Page(prose, scope), has_lines=has_lines)
    prose.end_possible_code()
    prose.end_block()


class _Manner(NamedTuple):
    """What an element passes on to those within it."""

    is_read: bool = True
    level: Level = ""


class Page(Walker):
    def __init__(self, prose: Prose, scope: Scope = "document") -> None:
        super().__init__()
        self._prose, self._scope = prose, scope
        self._manners = [_Manner()]
        self._formula = Formula()
        self._preformatted = 0  # how many `pre` elements are open
        self._is_in_local_link = False

    def leaves_out(self, tag: str, attributes: Attributes) -> bool:
        if ("hidden" in attributes and attributes["hidden"] != "until-found") or _HIDDEN.search(
            attributes["style"]
        ):
            return True
        is_left_out = (
            tag in NOT_TEXT
            or (tag == "pre" and bool(_CODE_CLASS.search(attributes["class"])))
            or (tag == "code" and self._preformatted > 0)
            or (tag == "div" and attributes["title"] in ("header", "footer"))  # of a page, from LibreOffice
            or self._is_mark(tag, attributes)
        )
        if is_left_out and tag in _BLOCKS:
            self._prose.end_block()
        elif tag in _BOXES:
            self._prose.write(" ")
        return is_left_out

    def _is_mark(self, tag: str, attributes: Attributes) -> bool:
        if tag not in ("a", "sup", "span"):
            return False
        if not _MARKS.isdisjoint(f"{attributes['class']} {attributes['role']} {attributes['type']}".split()):
            return True
        if tag == "sup":
            return self._is_in_local_link
        if tag == "span":
            return "li" in self.path[-2:] and bool(_LIST_MARKER.match(attributes["style"]))
        link = attributes["href"]
        return ("#" in link and self.path[-1:] == ["sup"]) or bool(_LINK_TO_NOTE.match(link))

    def _manner(self, tag: str, attributes: Attributes) -> _Manner:
        is_read, level = self._manners[-1]
        if self._scope == "content":
            is_read = is_content(tag, attributes) or (is_read and not is_margin(tag, attributes, self.path))
        elif self._scope == "document":
            is_read = is_read and not is_contents(tag, attributes)
        if tag in _BLOCKS:
            return _Manner(is_read)
        shift = _SHIFTED.search(attributes["style"])
        return _Manner(is_read, _LEVELS.get(shift[1].lower() if shift else tag, level))

    def enter(self, tag: str, attributes: Attributes) -> None:
        manner = self._manner(tag, attributes)
        if tag in _BLOCKS:
            self._prose.end_block()
        elif self._manners[-1].is_read and not manner.is_read:
            self._prose.write(" ")
        self._manners.append(manner)
        if tag == "math" or self._formula.is_open:
            self._formula.enter(tag)
        elif tag == "br":
            self._prose.end_line()
        elif tag == "a":
            self._is_in_local_link = "#" in attributes["href"] and "//" not in attributes["href"]
        elif tag == "pre":
            self._preformatted += 1
            self._prose.begin_possible_code()

    def leave(self, tag: str) -> None:
        manner = self._manners.pop()
        if self._formula.is_open:
            if (formula := self._formula.leave()) and manner.is_read:
                self._prose.write_formula(formula)
        elif tag == "a":
            self._is_in_local_link = False
        elif tag == "pre":
            self._preformatted -= 1
            self._prose.end_possible_code()
        if tag in _BLOCKS:
            self._prose.end_block()

    def text(self, text: str) -> None:
        is_read, level = self._manners[-1]
        if not is_read:
            return
        if self._formula.is_open:
            self._formula.write(text if self.path[-1] == "mtext" else text.strip())
        elif self._preformatted and not level:
            self._prose.write_lines(text)
        elif not (self._is_in_local_link and _NOTE_MARK.fullmatch(text)):
            self._prose.write(text, level)
