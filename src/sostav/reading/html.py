"""The running text of a web page. libxml2 reads the markup, however broken it is."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice

from lxml import etree

from sostav.errors import InputError
from sostav.reading.guards import in_steps
from sostav.reading.prose import Prose
from sostav.reading.source import Source
from sostav.reading.walking import Attributes, PastLimit, Walker
from sostav.text.vocabulary import word_set

_BLOCKS = word_set(
    """address article aside blockquote body button caption center dd details dialog dir div dl dt fieldset
    figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr html legend li main menu nav ol p pre
    section summary table tbody td tfoot th thead tr ul"""
)
_NOT_TEXT = word_set(
    """annotation annotation-xml audio canvas datalist iframe nav noembed noframes noscript object rp rt script
    select style svg template textarea title video xml xmp"""
)
_EMPTY = word_set("embed source track wbr")  # libxml2 takes what follows them for their content
# The marks of footnotes and the links back from them, and what generators put beside a heading.
_MARKS = word_set(
    """noteref doc-noteref backlink doc-backlink pagebreak doc-pagebreak footnote-ref footnote-back
    footnote-backref footnote-reference sdfootnoteanc sdfootnotesym sdendnoteanc sdendnotesym headerlink
    mw-editsection mw-cite-backlink Footnote_20_anchor footnodeNumber"""
)
_LIST_MARKER = re.compile(
    r"display:block;float:left;min-width"
)  # the style that LibreOffice's XHTML gives it
_LINK_TO_NOTE = re.compile(r"#_(?:ftn|edn)")  # as Word writes it
_NOTE_MARK = re.compile(r"\s*(?:[\[{(]\d{1,4}[\]})]|\*{1,3})\s*")
_HIDDEN = re.compile(r"display\s*:\s*none", re.IGNORECASE)
_CODE_CLASS = re.compile(r"code|highlight|lang|brush|prettyprint", re.IGNORECASE)
_OWN_ENTITIES = re.compile(r"\A\s*(?:<\?[^>]*>\s*)?<!DOCTYPE[^\[>]*\[.*?\]\s*>", re.IGNORECASE | re.DOTALL)
_LINE = re.compile(r"[^<]*<[^\n]*|[^<]+")  # ends with a line that has a tag


def read(source: Source) -> Iterator[str]:
    prose = Prose()
    return prose.during(walk_page(source.document(declares=True), source.name, prose))


def walk_page(chunks: Iterable[str], name: str, prose: Prose, *, has_lines: bool = True) -> Iterator[None]:
    """Write a page's text, with a pause after each chunk. `has_lines` says that its lines are the user's."""
    page, line = _Page(prose), 1
    parser = etree.HTMLParser(target=page, encoding="utf-8", huge_tree=True, no_network=True)
    try:
        parser.feed(b"    ")  # lxml sets up its parser with the first bytes, and refuses a page with none
        for chunk in _without_own_entities(in_steps(chunks)):
            for piece in _LINE.findall(chunk.replace("\0", "")):
                line += piece.count("\n")
                page.expect(len(piece))
                parser.feed(piece.encode(errors="replace"))
            yield
        parser.close()
    except PastLimit as error:
        raise error.at(f"{name}:{line}" if has_lines else name) from None
    except etree.LxmlError as error:
        raise InputError(f"{name}: not readable as HTML ({error}); save it as plain text") from None
    prose.end_possible_code()
    prose.end_block()


def _without_own_entities(chunks: Iterator[str]) -> Iterator[str]:
    """A page cannot declare entities, and a browser shows the end of such a list as text."""
    start = "".join(islice(chunks, 2))  # the first chunk ends at the first letter that is not ASCII
    yield _OWN_ENTITIES.sub(lambda found: "\n" * found[0].count("\n"), start)
    yield from chunks


class _Page(Walker):
    def __init__(self, prose: Prose) -> None:
        super().__init__()
        self._prose = prose
        self._preformatted = 0  # how many `pre` elements are open
        self._is_in_local_link = False

    def leaves_out(self, tag: str, attributes: Attributes) -> bool:
        if tag in _EMPTY or tag in ("html", "body"):  # a page may be hidden until its scripts have run
            return False
        is_left_out = (
            tag in _NOT_TEXT
            or (tag == "pre" and bool(_CODE_CLASS.search(attributes["class"])))
            or (tag == "code" and self._preformatted > 0)
            or ("hidden" in attributes and attributes["hidden"] != "until-found")
            or bool(_HIDDEN.search(attributes["style"]))
            or (tag == "div" and attributes["title"] in ("header", "footer"))  # of a page, from LibreOffice
            or (tag == "div" and attributes["id"] in ("toc", "TOC"))
            or self._is_mark(tag, attributes)
        )
        if is_left_out and tag in ("pre", "nav"):
            self._prose.end_block()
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

    def enter(self, tag: str, attributes: Attributes) -> None:
        if tag in _BLOCKS:
            self._prose.end_block()
        if tag == "br":
            self._prose.end_line()
        elif tag == "a":
            self._is_in_local_link = "#" in attributes["href"] and "//" not in attributes["href"]
        elif tag == "pre":
            self._preformatted += 1
            self._prose.begin_possible_code()

    def leave(self, tag: str) -> None:
        if tag == "a":
            self._is_in_local_link = False
        elif tag == "pre":
            self._preformatted -= 1
            self._prose.end_possible_code()
        if tag in _BLOCKS:
            self._prose.end_block()

    def text(self, text: str) -> None:
        if self._preformatted:
            self._prose.write_lines(text)
        elif not (self._is_in_local_link and _NOTE_MARK.fullmatch(text)):
            self._prose.write(text)
