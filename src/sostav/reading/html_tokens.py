"""The tags and the text of a page as they arrive, so that its tree can be built a part at a time.

What no reader sees is dropped here, and so takes no memory: comments, templates and the content of scripts.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from html import escape
from itertools import chain
from typing import NamedTuple

from sostav.limits import MAX_RECORD_CHARACTERS
from sostav.reading.guards import in_steps
from sostav.reading.walking import PastLimit
from sostav.text.vocabulary import word_set

_TOKEN = re.compile(
    r"""(?P<text>[^<]++|<(?=[^A-Za-z!?/]))
      | <(?P<slash>/?)(?P<name>[A-Za-z][^\s/>]*+)(?:[^>=]++|=\s*+(?:"[^"]*+"|'[^']*+'|(?!["'])))*+>
      | <!--(?:-?>|.*?--!?>)
      | <!(?i:doctype)[^\[>]*+\[.{0,65536}?\]\s*+>      # with entities of its own, which are not expanded
      | <!\[CDATA\[(?P<data>.*?)\]\]>
      | <(?:!(?!--|\[CDATA\[)|\?|/(?![A-Za-z]))[^>]*+>""",
    re.VERBOSE | re.DOTALL,
)
_UNFINISHED_TEXT = re.compile(r"(?:&[#\w]{0,32}|\r)\Z")
# These hold no tags, and end only at their own end tags.
RAW_TEXT = word_set("iframe noembed noframes noscript script style textarea title xmp")
_RAW_ENDS = {name: re.compile(rf"</{name}[\s/>]", re.IGNORECASE) for name in RAW_TEXT}
_RAW_ENDS["script"] = re.compile(r"</?script[\s/>]|<!(?=--)|-->", re.IGNORECASE)
_LONGEST_END = 12
_VOID = word_set("area base br col embed hr img input link meta param source track wbr")
_CLOSES_ITSELF = re.compile(r"""(?:^<[\w:-]+|["'\s])/>\Z""")
# A browser repeats these in each paragraph until they are closed, but no more than three that are alike.
# So they are made alike, by dropping the attributes that do not matter here.
_REPEATED = word_set("b big code em font i nobr s small strike strong tt u")
_MATTERS = re.compile(r"\shidden(?=[\s>=])|display\s*:\s*none|vertical-align\s*:\s*su[pb]", re.IGNORECASE)
_LONG_VALUE = re.compile(r"""(=\s*+)(?:("[^"]{500})[^"]*+(")|('[^']{500})[^']*+(')|("[^"]*+"|'[^']*+'))""")
_LONG_TAG = 4000


class Token(NamedTuple):
    markup: str
    opens: str  # the name of the element, if this is a start tag
    line: int


class Tokens:
    """In XHTML, a CDATA section is text. In any page, `<title/>` and the like are whole elements."""

    def __init__(self, chunks: Iterable[str], warn: Callable[[str], None], *, is_xhtml: bool = False) -> None:
        self._chunks, self._warn, self._is_xhtml = chunks, warn, is_xhtml
        self.line = 1
        self._raw = ""  # the element whose content is being passed over
        self._raw_line = 0
        self._escapes = 0  # in a script: 1 after `<!--`, and 2 after a `<script>` within that
        self._templates = 0  # that are open

    def __iter__(self) -> Iterator[Token]:
        held, tried = "", 0
        for chunk in chain(in_steps(self._chunks), [""]):
            held += chunk.replace("\0", "")
            if chunk and len(held) < min(2 * tried, MAX_RECORD_CHARACTERS):
                continue  # or a long tag would be read anew with every chunk
            unfinished = _UNFINISHED_TEXT.search(held, max(0, len(held) - 33)) if chunk else None
            start, stop = 0, unfinished.start() if unfinished else len(held)
            while True:
                start = self._after_raw_text(held, start) if self._raw else start
                if self._raw or not (found := _TOKEN.match(held, start, stop)):
                    break
                if markup := self._markup(found):
                    yield Token(markup, "" if found["slash"] else (found["name"] or "").lower(), self.line)
                self.line += held.count("\n", start, found.end())
                start = found.end()
            held = held[start:]
            if (tried := len(held)) > MAX_RECORD_CHARACTERS:
                raise PastLimit("a tag or a comment", MAX_RECORD_CHARACTERS, "characters")
        if self._raw or self._templates:
            self._lose(f"<{self._raw or 'template'}>", self._raw_line)
        elif held == "<":
            yield Token("&lt;", "", self.line)
        elif held:
            self._lose("a tag or a comment", self.line)

    def _lose(self, what: str, line: int) -> None:
        self._warn(f"{what} at line {line} is never closed, so what follows is not read; close it")

    def _markup(self, found: re.Match[str]) -> str:
        if found["name"]:
            markup = self._tag(found[0], found["name"].lower(), is_end=bool(found["slash"]))
        elif found["data"] and self._is_xhtml:
            markup = escape(found["data"])
        else:
            markup = "&lt;" if found["text"] == "<" else found["text"] or ""
        return "" if self._templates else markup

    def _tag(self, tag: str, name: str, *, is_end: bool) -> str:
        is_whole = tag.endswith("/>") and name not in _VOID and bool(_CLOSES_ITSELF.search(tag))
        if name in RAW_TEXT:
            if not is_end and not is_whole:
                self._raw, self._raw_line, self._escapes = name, self.line, 0
            return "" if is_end else f"<{name}></{name}>"
        if name == "template":
            self._templates = max(0, self._templates + (-1 if is_end else not is_whole))
            self._raw_line = self.line
            return ""
        if name in ("html", "body", "plaintext"):
            return ""
        if len(tag) > _LONG_TAG:  # as a rule it holds a picture
            tag = _LONG_VALUE.sub(r"\1\2\3\4\5\6", tag)
        if name in _REPEATED and not is_end:
            kept = "".join(found[0].lower().split()) if (found := _MATTERS.search(tag)) else ""
            tag = f'<{name} style="{kept}">' if ":" in kept else f"<{name} {kept}>"
        elif len(tag) > _LONG_TAG:
            tag = f"<{'/' * is_end}{name[:_LONG_TAG]}>"
        return f"{tag.removesuffix('>').removesuffix('/')}></{name}>" if is_whole else tag

    def _after_raw_text(self, text: str, start: int) -> int:
        """The place of the end tag, or else the place from which to look for it when more has come."""
        end = max(start, len(text) - _LONGEST_END)
        for found in _RAW_ENDS[self._raw].finditer(text, start):
            sign = found[0][:2]
            if sign == "</" and self._escapes < 2:
                self._raw, end = "", found.start()
                break
            end = max(end, found.end())
            if sign == "<!":
                self._escapes = self._escapes or 1
            else:
                self._escapes = {"--": 0, "</": 1}.get(sign, self._escapes and 2)
        self.line += text.count("\n", start, end)
        return end
