"""Tokens that the first scan leaves in pieces, since they hold a space or depend on the text around them."""

import re
from collections.abc import Iterator

from sostav.text.characters import ACCENTS, INDENT, RUSSIAN
from sostav.text.letter_spacing import spaced_words
from sostav.text.pages import PAGE_BREAK
from sostav.text.stumps import OPENERS, is_abbreviation, looks_cut

Span = tuple[int, int]

_SPACE = r"(?:[ \xa0\u2009\u202f]|&nbsp;|&thinsp;|&#160;)"
# Each pattern starts with a rare character and looks back from it, which is much faster to search for.
_GROUPED_DIGITS = re.compile(rf"[0-9]{_SPACE}\d{{3}}(?!\d)")
_NUMBER = rf"[1-9]\d{{0,2}}(?:{_SPACE}\d{{3}}){{1,7}}+"
_LONG_NUMBER = re.compile(
    rf"(?<![\w+№])(?<!\d[.,:/])(?<![^\W\d]-)(?<!№ ){_NUMBER}(?!\d|{_SPACE}\d{{2}}\b|-\d\d\b|-[^\W\d]{{4}}|[:/]\d)"
)
_TELEPHONE_START = re.compile(rf"(?:\+\d{{1,3}}|\(\d{{3,5}}\)|\b\d{{3}}){_SPACE}\Z")
_BROKEN_WORD = re.compile(
    rf"[-\xad¬\u2010\u2011](?<=[\w{ACCENTS}].)(?:{PAGE_BREAK}|{INDENT}*+(?:\r\n|[\n\r\x85\u2028]){INDENT}*+)(?=(\w+))"
)
_OPEN_HYPHEN = re.compile(rf"-(?<=[{RUSSIAN}]{{2}}[оеих]-)(?=,?\s(?:и|или)\s|,\s[{RUSSIAN}]++-)")
_DOT_AND_HYPHEN = re.compile(rf"\.-(?=([{RUSSIAN}]+)(\.?))")
_LAST_WORD = re.compile(rf"[\w{ACCENTS}]*\Z")
_CLOSING_BRACKETS = re.compile(r"\)(?<![-:;=]\))\)+")
_BRACKET = re.compile(r"\((?!\(|\s|$)|\)")
_REACH = 300  # characters to look back for an opening bracket


def compounds(text: str) -> list[Span]:
    """Stretches of the text, in order. All the tokens that one of them touches are one token."""
    found = list(spaced_words(text))
    if _GROUPED_DIGITS.search(text):
        found += _long_numbers(text)
    if ".-" in text:
        found += _hyphenated_abbreviations(text)
    if "))" in text:
        found += _eyeless_smileys(text)
    if "-" in text:
        found += ((match.start() - 1, match.end()) for match in _OPEN_HYPHEN.finditer(text))  # теле- и радио
    if not text.isprintable():
        found += _broken_words(text)
    return sorted(found)


def _word_before(text: str, end: int) -> str:
    match = _LAST_WORD.search(text, max(0, end - 30), end)
    return match[0] if match else ""


def _long_numbers(text: str) -> Iterator[Span]:
    """«10 000 000», but not the groups of a telephone or a card number."""
    for match in _LONG_NUMBER.finditer(text):
        if not _TELEPHONE_START.search(text, max(0, match.start() - 14), match.start()):
            yield match.span()


def _hyphenated_abbreviations(text: str) -> Iterator[Span]:
    """«ж.-д» and «С.-Петербург», but not a line of dialogue typed without spaces: «ушёл.-Куда?»."""
    for match in _DOT_AND_HYPHEN.finditer(text):
        left, right = _word_before(text, match.start()), match[1]
        is_short = left.isalpha() and (len(left) == 1 or is_abbreviation(left.lower()))
        are_cut = match[2] and looks_cut(left) and looks_cut(right) and len(left + right) < 9  # жил.-комм.
        if are_cut or (is_short and (match[2] or right.lower() not in OPENERS)):
            yield match.start() - 1, match.end() + 1


def _eyeless_smileys(text: str) -> Iterator[Span]:
    """The brackets of a run that close nothing."""
    for match in _CLOSING_BRACKETS.finditer(text):
        depth = 0
        for bracket in _BRACKET.findall(text, max(0, match.start() - _REACH), match.start()):
            depth = depth + 1 if bracket == "(" else max(0, depth - 1)
        if len(match[0]) - depth > 1:
            yield match.start() + depth, match.end()


def _broken_words(text: str) -> Iterator[Span]:
    """The halves of a word around a hyphen at the end of a line."""
    for match in _BROKEN_WORD.finditer(text):
        left, right = _word_before(text, match.start()), match[1]
        if match[0][0] in "\xad¬" or _are_halves(left, right):
            yield match.start() - 1, match.end() + 1


def _are_halves(left: str, right: str) -> bool:
    if right in ("и", "или") and not left.isdigit():
        return False  # теле- и радиовещание
    if right.isdigit():
        return not left.islower()  # Ту-154, 1941-1945
    if right.istitle():  # Санкт-Петербург, экс-Президент
        return right.lower() not in OPENERS and (not left.islower() or len(left) < 5)
    return True
