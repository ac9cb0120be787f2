"""The marks of a paragraph: which quotes and brackets pair up, and where a sentence may end."""

import re
from dataclasses import dataclass

from sostav.text.characters import EMOJI, LINE_BREAK
from sostav.text.tokens import FOOTNOTE, SMILEY, Tokens

# Quotes or brackets this many tokens apart keep what is between them in one sentence.
MAX_ENCLOSED_TOKENS = 30

ENDINGS = ".?!…"
DASHES = frozenset("-–—―−") | {"--"}
_CLOSERS_OF = {
    "«": {"»"},
    "„": {"“", "”", '"'},
    "“": {"”"},
    '"': {'"'},
    "``": {"''", '"'},
    "(": {")"},
    "[": {"]"},
}
OPENING = frozenset(_CLOSERS_OF)
CLOSING = frozenset("»“”\"')]’") | {"''"}
_MARK_STARTS = frozenset(ENDINGS + "«»„“”\"()[]:;=^-`'")
_EMOJI = re.compile(f"[{EMOJI}]")
_SMILEY = re.compile(rf"{SMILEY}|\){{2}}")
_FOOTNOTE_SIGN = re.compile(rf"\d{{1,2}}|{FOOTNOTE}|\*+")
_SPACER = "\N{BRAILLE PATTERN BLANK}"  # keeps a line blank on social media
_MAX_FOOTNOTE_TOKENS = 8


def is_emoji(word: str) -> bool:
    return bool(_EMOJI.match(word))


@dataclass(slots=True)
class Marks:
    """Everything here is an index of a token."""

    text: str
    tokens: Tokens
    openers: dict[int, int]  # of each closing quote or bracket that is near enough to its own
    smileys: set[int]  # emoji too
    enclosed: set[int]
    finals: dict[int, int]  # for each place where a sentence may end, its final mark

    def starts_line(self, index: int) -> bool:
        spans = self.tokens.spans
        return bool(LINE_BREAK.search(self.text, spans[index - 1][1], spans[index][0]))


def find_marks(text: str, tokens: Tokens) -> Marks:
    words = tokens.words
    places = [
        index
        for index, word in enumerate(words)
        if not word.isalnum() and word != "," and (word[0] in _MARK_STARTS or is_emoji(word))
    ]
    marks = Marks(text, tokens, {}, set(), set(), {})
    _pair_up(marks, places)
    end = 0
    for index in places:
        is_ending = words[index][0] in ENDINGS
        if index >= end and (is_ending or (index in marks.smileys and not _is_bullet(marks, index))):
            end = _after_trail(marks, index + 1)
            marks.finals[end] = index
    return marks


def _pair_up(marks: Marks, places: list[int]) -> None:
    """A round bracket that clings to a word and pairs with nothing is a smiley: «Спасибо)»."""
    tokens, words = marks.tokens, marks.tokens.words
    quotes: list[int] = []
    brackets: list[int] = []
    for index in places:
        word = words[index]
        if word[0] in ENDINGS:
            continue
        stack = brackets if word in ("(", ")", "[", "]") else quotes
        opens = word == '"' and not tokens.touches_previous(index) and tokens.word(index + 1).isalnum()
        if stack and not opens and word in _CLOSERS_OF[words[stack[-1]]]:
            opener = stack.pop()
            if index - opener <= MAX_ENCLOSED_TOKENS:
                marks.openers[index] = opener
                marks.enclosed.update(range(opener + 1, index + 1))
                marks.smileys.discard(opener)
        elif is_emoji(word) or _SMILEY.match(word) or _is_lone_smiley(tokens, index):
            marks.smileys.add(index)
        elif word in OPENING and (word != '"' or not _follows_word(tokens, index)):
            stack.append(index)


def _follows_word(tokens: Tokens, index: int) -> bool:
    return tokens.touches_previous(index) and tokens.words[index - 1] not in "([«:"


def _is_lone_smiley(tokens: Tokens, index: int) -> bool:
    word, before = tokens.words[index], tokens.word(index - 1)
    if word == ")":  # but not that of a list item: «1)», «б)»
        return before == "я" or not (
            before.replace(".", "").isdigit() or (len(before) == 1 and before.isalpha())
        )
    if word != "(" or not tokens.touches_previous(index):
        return False
    # With its space on the wrong side, a bracket is still closed soon: «баржи( калоши)».
    is_closed = ")" in tokens.words[index : index + 8]
    return not is_closed and (index + 1 == len(tokens.words) or not tokens.touches_previous(index + 1))


def _is_bullet(marks: Marks, index: int) -> bool:
    """Whether an emoji belongs to the text after it: it opens a line, or clings to the next word alone."""
    tokens = marks.tokens
    if not is_emoji(tokens.words[index]) or tokens.touches_previous(index):
        return False
    return marks.starts_line(index) or (
        tokens.word(index + 1).istitle() and tokens.touches_previous(index + 1)
    )


def _after_trail(marks: Marks, end: int) -> int:
    """Closing quotes, smileys and footnote marks go with the final mark before them."""
    tokens, words = marks.tokens, marks.tokens.words
    while end < len(words) and (not words[end].isalpha() or _FOOTNOTE_SIGN.match(words[end])):
        word = words[end]
        closes = word in CLOSING and (word in "»)]" or tokens.touches_previous(end))
        if closes or word == _SPACER or (end in marks.smileys and not _is_bullet(marks, end)):
            end += 1
        elif size := _footnote_size(marks, end):
            end += size
        else:
            break
    return end


def _footnote_size(marks: Marks, index: int) -> int:
    """How many tokens a footnote mark that starts here has: «[2]», «[источник не указан]», «²», «*»."""
    tokens = marks.tokens
    clings = tokens.touches_previous(index)
    if tokens.words[index] == "[":
        inside = tokens.words[index : index + _MAX_FOOTNOTE_TOKENS]
        is_mark = clings or (tokens.word(index + 1).isdigit() and not marks.starts_line(index))
        return inside.index("]") + 1 if is_mark and "]" in inside else 0
    if not (clings and _FOOTNOTE_SIGN.fullmatch(tokens.words[index])):
        return 0
    # A plain digit is a footnote mark only after a long word, and before a capital: not in «рис.2 Схема».
    before, following = tokens.word(index - 2), tokens.word(index + 1)
    is_clear = not tokens.words[index].isdecimal() or (
        len(before) > 4 and before.isalpha() and following.istitle()
    )
    return int(is_clear and not (following and tokens.touches_previous(index + 1)))
