"""Where the sentences of a paragraph end: razdel's rules, after ours for quotes, lines and abbreviations."""

import re
from bisect import bisect_left
from collections.abc import Iterator

from razdel.segmenters.sentenize import SentSplit, sentenize

from sostav.text.abbreviations import ABBREVIATIONS, ITEM_NUMBER, LEADING, opens_sentence
from sostav.text.characters import LINE_ENDS
from sostav.text.normalize import fold
from sostav.text.tokens import Tokens

# Quotes or brackets this many tokens apart keep what is between them in one sentence.
MAX_ENCLOSED_TOKENS = 30

_ENDINGS = ".?!…"
_CLOSER_OF = {"«": "»", "„": '“”"', "“": "”", '"': '"', "(": ")", "[": "]"}
_CLOSER_OF |= {"``": "''\""}
_CLOSERS = frozenset("»“”\"')]’") | {"''"}
_MARKS = frozenset(_ENDINGS + "«»„“”\"()[]:;=`'")
_DASHES = frozenset("-–—―−") | {"--"}
_BULLETS = frozenset("•◦‣▪●■·*")
_SMILEY = re.compile(r"[:;=]-?[()]+")
_LINE_BREAK = re.compile(f"[{LINE_ENDS}]+")


def sentence_ends(text: str, tokens: Tokens) -> Iterator[int]:
    """The index after the last token of each sentence."""
    words = tokens.words
    marks = [index for index, word in enumerate(words) if word[0] in _MARKS]
    pairs = _pairs(tokens, marks)
    enclosed = {index for closer, opener in pairs.items() for index in range(opener + 1, closer + 1)}
    finals = _final_marks(tokens, marks)
    items = _item_starts(text, tokens)
    start = 0
    for end in sorted(finals.keys() | items):
        if end in items or (
            end < len(words) and end not in enclosed and _ends(tokens, start, finals[end], end, pairs)
        ):
            yield end
            start = end
    if words:
        yield len(words)


def _pairs(tokens: Tokens, marks: list[int]) -> dict[int, int]:
    """The opening quote or bracket of each closing one that is near enough to it."""
    pairs: dict[int, int] = {}
    stack: list[int] = []
    for index in marks:
        word = tokens.words[index]
        opens = word == '"' and not tokens.touches_previous(index) and tokens.word(index + 1).isalnum()
        if stack and not opens and word != "'" and word in _CLOSER_OF[tokens.words[stack[-1]]]:
            opener = stack.pop()
            if index - opener <= MAX_ENCLOSED_TOKENS:
                pairs[index] = opener
        elif word in _CLOSER_OF and (word != '"' or not _follows_word(tokens, index)):
            stack.append(index)
    return pairs


def _follows_word(tokens: Tokens, index: int) -> bool:
    return tokens.touches_previous(index) and tokens.words[index - 1] not in "([«:"


def _final_marks(tokens: Tokens, marks: list[int]) -> dict[int, int]:
    """For each place where a sentence may end, its final mark. Closing quotes and emoji go with the mark."""
    words = tokens.words
    finals: dict[int, int] = {}
    for index in marks:
        if words[index][0] in _ENDINGS or _SMILEY.match(words[index]):
            end = index + 1
            while end < len(words) and _trails(tokens, end):
                end += 1
            finals[end] = index
    return finals


def _trails(tokens: Tokens, index: int) -> bool:
    word = tokens.words[index]
    if word in _CLOSERS:
        return word in "»)]" or tokens.touches_previous(index)
    return "\u2600" <= word[0] <= "\u27bf" or "\U0001f000" <= word[0] <= "\U0001faff"


def _ends(tokens: Tokens, start: int, mark: int, end: int, pairs: dict[int, int]) -> bool:
    words = tokens.words
    before, following = tokens.word(mark - 1), words[end]
    if mark == start or following in ",:;" or following[0] in _ENDINGS:
        return False
    if tokens.touches_previous(end):  # a forgotten space
        return (
            len(before) > 3 and before.islower() and fold(before) not in ABBREVIATIONS and following.istitle()
        )
    if mark == start + 1 and words[mark] == "." and ITEM_NUMBER.fullmatch(before):
        return False
    if opens_sentence(tokens, end):
        return True
    opener = pairs.get(end - 1, start)
    if opener > start and words[opener - 1][0].isalnum() and words[mark] != ".":
        return False  # a title or an aside: роман «Что делать?» Чернышевского
    if words[mark] == "." and end == mark + 1 and following[0].isupper():
        if before in ("г", "гг", "в", "вв") and _is_date(tokens.word(mark - 2)):
            return not _opens_clause(tokens, start, mark - 2)
        if fold(before) in LEADING:
            return False
        if len(before) > 1:
            return True
    return not _razdel_joins(tokens, start, end)


def _is_date(word: str) -> bool:
    return word[-1:].isdigit() or bool(ITEM_NUMBER.fullmatch(word))


def _opens_clause(tokens: Tokens, start: int, number: int) -> bool:
    """Whether a date is too near the start of its clause to end it: «В мае 1830 г. Пушкин обручился»."""
    return number - start <= 2 or any(word in (",", "В") for word in tokens.words[number - 3 : number])


def _razdel_joins(tokens: Tokens, start: int, end: int) -> bool:
    left = _spell(tokens, max(start, end - 12), end)
    right = _spell(tokens, end, min(end + 3, len(tokens.words)))
    split = SentSplit(left[-11:-1], left[-1], " " + right[:10])
    split.buffer = left[:-1]
    return bool(sentenize.join(split))


def _spell(tokens: Tokens, start: int, stop: int) -> str:
    """The normalised text of some tokens."""
    return "".join(
        tokens.words[index] if index == start or tokens.touches_previous(index) else " " + tokens.words[index]
        for index in range(start, stop)
    )


def _item_starts(text: str, tokens: Tokens) -> set[int]:
    """The tokens that begin a line of dialogue or a list item."""
    starts: set[int] = set()
    line = 0
    for match in _LINE_BREAK.finditer(text):
        index = bisect_left(tokens.spans, (match.end(), 0))
        if line < index < len(tokens.words):
            if _starts_item(tokens, index, previous_line=line):
                starts.add(index)
            line = index
    return starts


def _starts_item(tokens: Tokens, index: int, previous_line: int) -> bool:
    word, last = tokens.words[index], index - 1
    if word in _BULLETS:
        return True
    if not _is_marker(tokens, index):
        return False
    while last > previous_line and _trails(tokens, last):
        last -= 1
    ending = tokens.words[last][-1]
    if word in _DASHES and tokens.word(index + 1).islower():
        # A hard wrap can fall before the author's words, or before the dash of a predicate.
        in_list = tokens.words[previous_line] == word and tokens.word(previous_line + 1).islower()
        return (
            in_list or ending in ":;" or (ending == "." and fold(tokens.word(last - 1)) not in ABBREVIATIONS)
        )
    return ending in _ENDINGS + ":;" or _is_marker(tokens, previous_line) or word == "1"


def _is_marker(tokens: Tokens, index: int) -> bool:
    word, following = tokens.words[index], tokens.word(index + 1)
    if ITEM_NUMBER.fullmatch(word):
        return following in (".", ")")
    return word in _DASHES or (len(word) == 1 and word.isalpha() and following == ")")
