"""The running text of Markdown. GitHub's own parser turns it into HTML, which may also stand in it."""

import re
from collections.abc import Iterator

import cmarkgfm

from sostav.limits import MAX_MARKDOWN_BYTES, MAX_NESTING
from sostav.reading.guards import limit_tokens
from sostav.reading.html import walk_page
from sostav.reading.prose import Prose
from sostav.reading.source import Source
from sostav.reading.walking import PastLimit

# "Unsafe" keeps the author's own HTML, whose text would be lost otherwise. It is read and never shown.
_OPTIONS = cmarkgfm.Options.CMARK_OPT_UNSAFE | cmarkgfm.Options.CMARK_OPT_FOOTNOTES
_EXTENSIONS = ["table", "strikethrough", "tasklist"]
_FRONT_MATTER = re.compile(r"---[ \t]*\n(?=[\w-]+:).*?\n(?:---|\.\.\.)[ \t]*(?:\n|\Z)", re.DOTALL)
_FENCED_DIVISION = re.compile(r"^:{3,}[ \t]*(?:\{.*\}|[\w-]*)[ \t]*$", re.MULTILINE)
_HEADING_ATTRIBUTES = re.compile(r"\{[#.]\w[^{}\n]{0,200}\}[ \t]*$", re.MULTILINE)
_FORMULA = re.compile(r"^\$\$[ \t]*\n(?:(?!\$\$).+\n){1,100}\$\$[ \t]*$", re.MULTILINE)
_MARKER_AND_NO_BREAK_SPACE = re.compile(r"^(#{1,6}|[-+*>]|\d{1,9}[.)])\xa0", re.MULTILINE)  # in pasted text
_TOO_DEEP = re.compile(rf"^(?:[ \t]*+(?:>|[-+*][ \t]|\d{{1,9}}[.)][ \t])){{{MAX_NESTING}}}+", re.MULTILINE)


def read(source: Source) -> Iterator[str]:
    text = "".join(limit_tokens(source.document(limit=MAX_MARKDOWN_BYTES), source.name))
    text = text.replace("\r\n", "\n").replace("\r", "\n").replace("\0", "").encode(errors="replace").decode()
    if deep := _TOO_DEEP.search(text):  # the parser would first build every level
        line = text.count("\n", 0, deep.start()) + 1
        raise PastLimit("the nesting of lists and quotations", MAX_NESTING, "levels").at(
            f"{source.name}:{line}"
        )
    page = cmarkgfm.markdown_to_html_with_extensions(_as_githubs(text), _OPTIONS, _EXTENSIONS)
    prose = Prose()
    yield from prose.during(walk_page([page], source.name, prose, has_lines=False))


def _as_githubs(text: str) -> str:
    """The text without what pandoc and site generators add to the language."""
    if front_matter := _FRONT_MATTER.match(text):
        text = text[front_matter.end() :]
    for addition in (_FENCED_DIVISION, _HEADING_ATTRIBUTES, _FORMULA):
        text = addition.sub("", text)
    return _MARKER_AND_NO_BREAK_SPACE.sub(r"\1 ", text)
