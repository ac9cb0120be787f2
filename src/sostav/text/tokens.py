"""Tokens, with their places in the text as the user wrote it."""

import re
import unicodedata
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import accumulate, compress, count
from typing import NamedTuple

import razdel

from sostav.text.characters import EMOJI, INVISIBLE, RUSSIAN, SPACES, SUPERSCRIPTS, UNUSUAL
from sostav.text.compounds import Span, compounds
from sostav.text.entities import ENTITY, character
from sostav.text.normalize import normalize
from sostav.text.old_spelling import modernize

_SHORT = 64  # only chunks up to this length are cached or given to razdel, which is quadratic
_MOST_PIECES = 12  # of a compound that goes on from another
_KEYCAP = "\u20e3"
FOOTNOTE = f"[{SUPERSCRIPTS}]++(?:,[{SUPERSCRIPTS}]++)*+"
_UNIT = "(?:[кмсдн]|мк)?м|с"  # «км²» keeps its power
SMILEY = r"[:;=]['-]?\)++|(?:[:;=]['-]?\(++|\({2,}+|[:;]-?[DPД]++|\^_*+\^)(?!\w)|\A(?::-?[/*|O]|-_+-)\Z"

# Most tokens are plain: a word or a number between blanks, and the usual marks around it.
# A hard sign may be the old spelling, so it is not plain. Nor is a Latin «i» among Russian letters.
_LETTERS = f"[А-ЩЫ-щы-яЁё]{{1,{_SHORT}}}+"
_WORD = f"(?:{_LETTERS}(?:-{_LETTERS})?+|[A-Za-z]{{1,{_SHORT}}}+|[0-9]{{1,{_SHORT}}}+)"
_END = f"[»)]?+[,.:;?!]?+(?![^{SPACES}])"
_PLAIN = f"{_WORD}(?={_END})|[«(](?={_WORD}{_END})|[»)](?={_END})|[,.:;?!—–](?![^{SPACES}])"
# The first group is a plain token, the commonest kind first.
# If there is none, the second is a chunk: all up to the next blank.
_PIECE = re.compile(f"(?=[^{SPACES}])({_LETTERS}(?=,?+ )|{_PLAIN}|)((?<![^{SPACES}])[^{SPACES}]++|)")
# Every repetition that can fail is bounded or possessive, which keeps the scan linear.
_TOKEN = re.compile(
    rf"""
      (?i:(?:https?|ftp)://|www\.)                                          # URL
        (?:[.,;:!?']{{0,8}}+(?:[^.,;:!?'…<>«»"“”()\[\]{EMOJI}]|\([^()]{{0,200}}+\)))++
    | \w[\w.+-]{{0,63}}+@[\w-]{{1,63}}+(?:\.[\w-]{{1,63}}+){{1,8}}          # e-mail address
    | (?:\w[\w-]{{0,62}}+\.){{1,5}}(?:ru|su|рф|com|org|net|edu|gov|info|io|me|ua|by|kz)\b
        (?:[./?]{{1,2}}[a-zA-Z\d_%=&\#-]++)*+/?                             # URL without a scheme
    | [{EMOJI}]++
    | (?:(?<!\w)@|(?<![A-Za-z])\#)[^\W\d]\w*+(?:[-@]\w++)*+                 # mention, hashtag
    | (?<![\w)])\+\d(?:-?\d){{9,14}}+                                       # telephone number
    | (?:[A-Za-z]{{1,20}}+|[Сс]и?)\+\+(?:\d\d)?+(?![\w+])(?:-\w++)?+                   # C++, C#, Disney+, AT&T, Node.js
    | (?:[A-ZСс]\#|[A-Z][A-Za-z]{{0,20}}+\+|[A-Z]{{1,3}}+&[A-Z]{{1,3}}+)(?![\w+\#])(?:-\w++)?+
    | (?:[A-Z][A-Za-z]{{1,20}}+\.(?:js|NET)|\A\.NET)\b
    | (?<!/)[{RUSSIAN}]/(?:[{RUSSIAN}]|у?шн[а-я]{{2,3}}+)(?![\w/])(?:-\w++)?+   # б/у, ж/д
    | {SMILEY}
    | [.?!…]++ | -{{2,}}+ | \*++ | =++ | ~++ | `` | ''
    | (?!(?:{_UNIT})[²³⁻])[{RUSSIAN}][{RUSSIAN}-]{{0,{_SHORT}}}+(?=[{SUPERSCRIPTS}])  # a word before a footnote mark
    | {FOOTNOTE}
    | (?P<word>\w++(?:(?:-|[⁺⁻]|(?<=\d)%-(?=[{RUSSIAN}])|(?<=\d)[.,:/](?=\d)|(?<=[^\W\d])['’](?=[^\W\d]))\w++)*+)
    | .
    """,
    re.VERBOSE | re.DOTALL,
)
_COLOUR_CODE = re.compile(r"\x1b\[[0-9;]{0,32}[mK]")  # of a terminal, which shows none of it
# «5кг» is two tokens. A number with its own ending is one: «5-й», «90х», «10ти-кратный».
_GENITIVE = "[тм]и|[уеё]?х"
_ENDING = f"{_GENITIVE}|[ое]?(?:го|му)|[оыи]?й|[аь]?я|[оыь]?е|ы[хм]|ом|[уь]?ю"
_ADJECTIVE = "[а-яё]{3,}н(?:[ыио][йехм]|[ая]я|[ую]ю|[ое]го|[ое]му|[ыи]ми)"
_OWN_ENDING = f"(?:{_ENDING})(?:-[{RUSSIAN}]|$)|(?:{_GENITIVE}|к?а-){_ADJECTIVE}$"  # 2хкомнатная, 40ка-летний
_NAME = r"\d\d?[А-Я](?:-|$)"  # 1С, 5А, 1С-Битрикс
_NUMBER_WITH_WORD = re.compile(rf"(?!{_NAME}|\d++(?:{_OWN_ENDING}))\d[\d.,/-]*+[{RUSSIAN}]")
_INVISIBLE = re.compile(f"[{INVISIBLE}]")


class Tokens(NamedTuple):
    """Parallel lists: where each token is, and its normalised form."""

    spans: list[Span]
    words: list[str]

    def part(self, start: int, stop: int) -> "Tokens":
        if start == 0 and stop == len(self.words):
            return self
        return Tokens(self.spans[start:stop], self.words[start:stop])

    def touches_previous(self, index: int) -> bool:
        return index > 0 and self.spans[index - 1][1] == self.spans[index][0]

    def word(self, index: int) -> str:
        """The word at `index`, or an empty string outside the text."""
        return self.words[index] if 0 <= index < len(self.words) else ""

    def merged(self, runs: Iterable[tuple[int, int, str]]) -> "Tokens":
        """One token for each run, which is its first token, the one after its last, and its new word."""
        spans: list[Span] = []
        words: list[str] = []
        done = 0
        for first, stop, word in runs:
            spans += [*self.spans[done:first], (self.spans[first][0], self.spans[stop - 1][1])]
            words += [*self.words[done:first], word]
            done = stop
        return Tokens(spans + self.spans[done:], words + self.words[done:]) if done else self


def tokenize(text: str) -> Tokens:
    """Put every visible character of the text into exactly one token."""
    if "\x1b" in text:
        text = _COLOUR_CODE.sub(lambda code: "\0" * len(code[0]), text)
    tokens = _joined(text, _between_blanks(text))
    words = modernize(text, tokens.words)
    return tokens if words is tokens.words else Tokens(tokens.spans, words)


def _between_blanks(text: str) -> Tokens:
    """The tokens that hold no blank. Plain ones are copied in runs, since a loop over them would be slow."""
    pieces = _PIECE.split(text)  # blanks, a plain token, a chunk, blanks, and so on
    ends = list(accumulate(map(len, pieces)))
    plain_spans, plain_words, chunks = (
        list(zip(ends[::3], ends[1::3], strict=False)),
        pieces[1::3],
        pieces[2::3],
    )
    if not any(chunks):
        return Tokens(plain_spans, plain_words)
    spans: list[Span] = []
    words: list[str] = []
    done = 0
    for index in compress(count(), chunks):
        spans += plain_spans[done:index]
        words += plain_words[done:index]
        chunk, place, done = chunks[index], plain_spans[index][0], index + 1
        for start, end, word in _split_short(chunk) if len(chunk) <= _SHORT else _split(chunk):
            spans.append((place + start, place + end))
            words.append(word)
    return Tokens(spans + plain_spans[done:], words + plain_words[done:])


def _joined(text: str, tokens: Tokens) -> Tokens:
    """Make one token of the pieces of each compound."""
    spans, found = tokens.spans, compounds(text)
    if not found:
        return tokens
    return tokens.merged(
        (first, stop, normalize(text[spans[first][0] : spans[stop - 1][1]]))
        for first, stop in _compound_ranges(found, spans)
    )


def _compound_ranges(found: list[Span], spans: list[Span]) -> list[Span]:
    """The first token of each compound, and the one after its last."""
    ranges: list[Span] = []
    for start, end in found:
        first, stop = bisect_left(spans, (start + 1, 0)) - 1, bisect_left(spans, (end, 0))
        if first >= (ranges[-1][1] if ranges else 0):
            ranges.append((first, stop))
        elif ranges and ranges[-1][1] < stop <= ranges[-1][0] + _MOST_PIECES:
            ranges[-1] = (ranges[-1][0], stop)  # it goes on, as a word over three lines does
    return ranges


@lru_cache(maxsize=1 << 14)
def _split_short(chunk: str) -> tuple[tuple[int, int, str], ...]:
    return tuple(_split(chunk))


def _split(chunk: str) -> list[tuple[int, int, str]]:
    if "&" in chunk or UNUSUAL.search(chunk):
        cleaned, places = _clean(chunk)
        spans = [(places[start], places[end]) for start, end in _scan(cleaned)]
    else:
        spans = list(_scan(chunk))
    return [(start, end, normalize(chunk[start:end])) for start, end in spans]


def _scan(chunk: str) -> Iterator[Span]:
    for match in _TOKEN.finditer(chunk):
        if match.lastgroup and len(match[0]) <= _SHORT and _NUMBER_WITH_WORD.match(match[0]):
            for token in razdel.tokenize(match[0]):
                yield match.start() + token.start, match.start() + token.stop
        else:
            yield match.span()


def _clean(chunk: str) -> tuple[str, list[int]]:
    """The chunk without marks and invisible characters, and where each character left was, then the end."""
    kept: list[str] = []
    places: list[int] = []
    for place, letter in _characters(chunk):
        plain = _plain(letter)
        if not plain:
            continue
        if kept and unicodedata.category(letter).startswith("M"):
            if letter == _KEYCAP:
                kept[-1] = "\N{KEYCAP TEN}"
        else:
            kept.append(plain)
            places.append(place)
    if "&" in chunk and (not places or "&" in chunk[: places[0]]):
        # The entity of an invisible character is itself visible, so some token has to hold it.
        kept, places = kept or ["\ufffd"], [0, *places[1:]]
    return "".join(kept), [*places, len(chunk)]


def _characters(chunk: str) -> Iterator[tuple[int, str]]:
    """Each character with its place. An entity is one character."""
    start = 0
    for entity in ENTITY.finditer(chunk):
        if len(meant := character(entity)) == 1:
            yield from enumerate(chunk[start : entity.start()], start)
            yield entity.start(), meant
            start = entity.end()
    yield from enumerate(chunk[start:], start)


@lru_cache(maxsize=1 << 12)
def _plain(letter: str) -> str:
    return "" if _INVISIBLE.match(letter) else normalize(letter)[0]
