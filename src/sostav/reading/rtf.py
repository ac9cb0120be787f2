"""The running text of an RTF document, with its tracked changes accepted; then its text boxes and notes.

Libraries for RTF hold the whole file in memory, and lose its notes, its superscripts and what it hides.
"""

import codecs
import re
from collections.abc import Iterator
from typing import NamedTuple

from sostav.errors import InputError
from sostav.limits import MAX_NESTING
from sostav.reading.formulas import Formula
from sostav.reading.prose import Prose
from sostav.reading.rtf_tokens import Token, tokens
from sostav.reading.source import Source
from sostav.reading.streams import ascii_blocks
from sostav.reading.styles import Look
from sostav.reading.symbols import IN_PRIVATE_AREA, is_symbol_font, symbol
from sostav.reading.walking import PastLimit
from sostav.text.vocabulary import word_set

_CHARACTERS = {
    "emdash": "—",
    "endash": "–",
    "lquote": "‘",
    "rquote": "’",
    "ldblquote": "“",
    "rdblquote": "”",
    "bullet": "•",
    "~": "\xa0",
    "_": "-",
    "\\": "\\",
    "{": "{",
    "}": "}",
    **dict.fromkeys(("tab", "\t", "emspace", "enspace", "qmspace"), " "),
}
_BLOCK_ENDS = word_set("par cell nestcell row sect page column") | {"\n", "\r"}
# Where the text of a group goes. One that starts with `\*` is left out unless it is named here.
_PLACES = {
    "shptxt": "box",
    "dptxbxtext": "box",
    "footnote": "note",
    "fonttbl": "fonts",
    "stylesheet": "styles",
}
_PLACES |= {"fldinst": "field"} | dict.fromkeys(
    """annotation colortbl footer footerf footerl footerr header headerf headerl headerr info listtext mmathPict
    nonesttables nonshppict pict pntext pntxta pntxtb shprslt sp tc xe""".split(),  # noqa: SIM905
    "none",
)
_KNOWN = word_set("do moMath moMathPara shpinst ud")
_MATH = re.compile("m(oMath|f|num|den|sSup|sSub|sSubSup|sup|sub|e|rad|deg|d|nary|func|r|\\w+Pr|\\w*[cC]hr)")
_CHARSETS = {77: 10000, 89: 10007, 128: 932, 129: 949, 134: 936, 136: 950, 161: 1253, 162: 1254, 177: 1255}
_CHARSETS |= {178: 1256, 186: 1257, 204: 1251, 238: 1250}
_CODECS = {10000: "mac-roman", 10007: "mac-cyrillic", 65001: "utf-8", 20866: "koi8-r"}
_SYMBOL_FIELD = re.compile(r'\s*SYMBOL\s+(\d{1,5})\s+\\f\s+"([^"]*)"')
_WORD_OF_HIGH_BYTES = re.compile(rb"[\xc0-\xff]{3}")
_RUSSIAN_IN_UTF8 = re.compile(rb"\A(?:[\0-\x7f]|[\xc2-\xf4][\x80-\xbf]++)*?(?:[\xd0\xd1][\x80-\xbf]){2}")
_PAUSE = 5000  # tokens


def read(source: Source) -> Iterator[str]:
    if not source.start.lstrip().startswith("{\\rtf"):
        raise InputError(f"{source.name}: this is no RTF document; check --input-format")
    prose, wanted = Prose(), [""]
    with source.limited() as file:
        for place in wanted:  # a box or a note is anchored in mid-sentence, so it cannot be read in its place
            file.seek(0)
            document = _Document(prose, source, place)
            yield from prose.during(document.walk(tokens(ascii_blocks(file, source.name))))
            wanted += [] if place else sorted(document.places & {"box", "note"})


class _Group(NamedTuple):
    """What holds until the closing brace."""

    place: str = ""
    look: Look = Look()
    font: int | None = None
    is_deleted: bool = False
    twins: int = 1  # how many characters repeat each Unicode one for old programs
    is_math: bool = False  # it is an element of a formula


class _Document:
    """`wanted` is what to read: `box`, `note`, or nothing for the main text."""

    def __init__(self, prose: Prose, source: Source, wanted: str) -> None:
        self._prose, self._source, self._wanted = prose, source, wanted
        self.places: set[str] = set()
        self._groups = [_Group()]
        self._names: dict[tuple[str, int | None], str] = {}  # of fonts and styles
        self._pages: dict[int | None, int] = {}  # the code page of each font
        self._page, self._default_font, self._style = 1252, 0, 0
        self._formula = Formula()
        self._is_optional = False  # the last word was `\*`
        self._twins = 0  # that are still to come
        self._half = b""  # of a surrogate pair
        self._bytes = b""  # of text, which wait to be decoded together
        self._field = ""  # its instruction

    def walk(self, given: Iterator[Token]) -> Iterator[None]:
        try:
            for count, token in enumerate(given):
                if token.word or len(self._bytes) > _PAUSE:
                    self._flush()
                if token.word == "}" and len(self._groups) <= 2:
                    return
                self._take(token)
                if count % _PAUSE == 0 or len(token.data) > _PAUSE:
                    yield
            self._flush()
        except PastLimit as error:
            raise error.at(self._source.name) from None
        self._source.lose("the end of the document, since the file is cut short")

    def _take(self, token: Token) -> None:
        group = self._groups[-1]
        if not token.word:
            self._bytes += token.data[self._twins :] if group.place != "none" else b""
            self._twins = max(0, self._twins - len(token.data))
            return
        twins, self._twins = self._twins, 0
        if token.word == "{":
            if len(self._groups) > MAX_NESTING:
                raise PastLimit("the nesting of elements", MAX_NESTING, "levels")
            self._groups.append(group._replace(is_math=False))
        elif token.word == "}":
            self._close(self._groups.pop())
        elif twins and token.word[1:] in _CHARACTERS:
            self._twins = twins - 1
        elif group.place != "none" or token.word == "\\ud":
            is_optional, self._is_optional = self._is_optional, token.word == "\\*"
            self._groups[-1] = self._obey(token.word[1:], token.number, group, is_optional) or group

    def _close(self, group: _Group) -> None:
        if group.is_math and (formula := self._formula.leave()):
            self._prose.write_formula(formula)
        if group.place == "field" != self._groups[-1].place:
            if found := _SYMBOL_FIELD.match(self._field):
                self._write(symbol(int(found[1]), found[2], self._source.lose))
            self._field = ""
        elif group.place == self._wanted != self._groups[-1].place and self._wanted:
            self._prose.end_block()

    def _obey(self, word: str, number: int | None, group: _Group, is_optional: bool) -> _Group | None:
        """Do what a control word says. It may give the group new settings."""
        if word == "u" and number is not None:
            self._write_unit((number & 0xFFFF).to_bytes(2))
            self._twins = group.twins
        elif word in _CHARACTERS:
            self._write(_CHARACTERS[word])
        elif word in _BLOCK_ENDS or word == "line":
            if group.place == self._wanted and not group.is_deleted:
                self._prose.end_line() if word == "line" else self._prose.end_block()
        elif word in _PLACES:
            self.places.add(_PLACES[word])
            return group._replace(place=_PLACES[word], look=Look())
        elif (math := _MATH.fullmatch(word)) and (self._formula.is_open or word == "moMath"):
            if group.place == self._wanted and not group.is_math:
                self._formula.enter(math[1])
                return group._replace(is_math=True)
        elif word == "objdata":
            self._source.lose("embedded objects")
            return group._replace(place="none")
        elif word == "upr" or (is_optional and word not in _KNOWN):
            return group._replace(place="none")
        elif word == "ud":  # the Unicode twin of what `\upr` holds
            return group._replace(place=self._groups[max(-3, -len(self._groups))].place)
        else:
            return self._format(word, number, group)
        return None

    def _format(self, word: str, number: int | None, group: _Group) -> _Group | None:
        match word:
            case "plain":
                return group._replace(look=Look(group.look.name), font=None, is_deleted=False)
            case "pard" | "s":
                self._style = number or 0
                name = self._names.get(("styles", self._style), "").strip("; ")
                return group._replace(look=group.look._replace(name=name))
            case "v":
                return group._replace(look=Look(is_hidden=number != 0).over(group.look))
            case "super":
                return group._replace(look=Look(level="raised" if number != 0 else "").over(group.look))
            case "sub":
                return group._replace(look=Look(level="lowered" if number != 0 else "").over(group.look))
            case "nosupersub":
                return group._replace(look=Look(level="").over(group.look))
            case "deleted":
                return group._replace(is_deleted=number != 0)
            case "uc":
                return group._replace(twins=max(0, number or 0))
            case "f":
                return group._replace(font=number)
            case "fcharset" | "cpg" if page := number if word == "cpg" else _CHARSETS.get(number or 0):
                self._pages[group.font] = page
            case "ansicpg":
                self._page = number or self._page
            case "deff":
                self._default_font = number or 0
        return None

    def _flush(self) -> None:
        if not (data := self._bytes):
            return
        self._bytes, group = b"", self._groups[-1]
        font = self._default_font if group.font is None else group.font
        if group.place == self._wanted and is_symbol_font(name := self._font_name(font)):
            self._write("".join(symbol(code, name, self._source.lose) for code in data))
        else:
            self._write(data.decode("ascii" if data.isascii() else self._encoding(font, data), "replace"))

    def _font_name(self, font: int | None) -> str:
        return self._names.get(("fonts", font), "").strip("; ")

    def _encoding(self, font: int, data: bytes) -> str:
        """Russian files often name no code page, or the Western one. Western words are not all accents."""
        if self._page == 1252 and font not in self._pages and _WORD_OF_HIGH_BYTES.search(data):
            self._page = 1251
        page = 65001 if _RUSSIAN_IN_UTF8.search(data) else self._pages.get(font, self._page)
        try:
            return codecs.lookup(self._source.encoding or _CODECS.get(page, f"cp{page}")).name
        except LookupError:
            raise InputError(
                f"{self._source.name}: the encoding is unknown; name it with --encoding"
            ) from None

    def _write_unit(self, unit: bytes) -> None:
        if 0xD8 <= unit[0] < 0xDC:
            self._half = unit
            return
        text, self._half = (self._half + unit).decode("utf-16-be", "replace"), b""
        is_symbol = unit[0] == 0xF0 and is_symbol_font(self._font_name(self._groups[-1].font))
        self._write(text.translate(IN_PRIVATE_AREA) if is_symbol else text)

    def _write(self, text: str) -> None:
        group = self._groups[-1]
        if group.place in ("fonts", "styles"):
            key = group.place, group.font if group.place == "fonts" else self._style
            if not (name := self._names.get(key, "")).endswith(";"):
                self._names[key] = (name + text)[:100]
        elif group.place == "field":
            self._field = (self._field + text)[:100]
        elif group.place != self._wanted or group.is_deleted or not group.look.is_read:
            return
        elif self._formula.is_open:
            self._formula.write(text)
        else:
            self._prose.write_styled(text, group.look)
