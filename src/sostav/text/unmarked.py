"""Sentences that end with no mark inside a line, as those of posts do: «Мы остались довольны Придём ещё».

The sign is a word that has a capital nowhere but at the start of a sentence. `scripts/train_starters.py`
learns these words from plain text.
"""

import re
from itertools import compress, count
from pathlib import Path

from sostav.text.clauses import parts_verbs
from sostav.text.lines import DANGLING
from sostav.text.marks import Marks
from sostav.text.normalize import fold
from sostav.text.tokens import Tokens
from sostav.text.vocabulary import CLUES, is_name, lemmas, part_of_speech

STARTERS_FILE = Path(__file__).with_name("starters.txt")
_STARTERS = frozenset(STARTERS_FILE.read_text(encoding="utf-8").split()) - set(
    map(str.title, CLUES["polite"])
)
_TITLED = CLUES["titled"] | CLUES["lettered"] | CLUES["numbered"]
_VERSE_REACH = 14  # tokens on each side
_LONGEST_LINE = 14  # syllables
_UNEVEN = 2  # syllables by which two lines may differ
_VOWEL = re.compile("[аеёиоуыэюя]", re.IGNORECASE)


def unmarked_ends(marks: Marks) -> list[int]:
    """The first token of each sentence that follows one without a final mark."""
    tokens = marks.tokens
    if _STARTERS.isdisjoint(tokens.words[1:]):
        return []
    return [
        index
        for index in compress(count(), map(_STARTERS.__contains__, tokens.words))
        if index and index not in marks.finals and index not in marks.enclosed
        if _may_close(marks, index - 1) and _may_open(tokens, index)
        if not marks.starts_line(index) and not _is_verse(tokens, index)
    ]


def _may_close(marks: Marks, index: int) -> bool:
    """A word in lower case that waits for no other, an address, a hashtag, or an aside in brackets."""
    word = marks.tokens.words[index]
    if word == ")":
        return marks.tokens.word(marks.openers.get(index, 0) - 1).isalnum()
    if not word[0].isalpha():
        return word[0] == "#"
    if len(word) == 1 or fold(word) in DANGLING or not word[0].islower():
        return False
    return part_of_speech(word) not in ("ADP", "CCONJ", "SCONJ", "AUX") and _TITLED.isdisjoint(lemmas(word))


def _may_open(tokens: Tokens, index: int) -> bool:
    """Not an initial, and not the first word of a title in which each has a capital."""
    following = tokens.word(index + 1)
    if len(tokens.words[index]) == 1:
        return (
            following.islower() and tokens.words[index] != "И"
        )  # it opens more lines of verse than sentences
    return not tokens.touches_previous(index) and not following[:1].isupper()


def _is_verse(tokens: Tokens, index: int) -> bool:
    """Verse that is run into one line has more such capitals nearby, or lines around this one that are
    short, and either even or parts of one clause."""
    words = tokens.words
    nearby = range(max(1, index - _VERSE_REACH), min(len(words), index + _VERSE_REACH))
    if any(other != index and _has_stray_capital(words[other - 1], words[other]) for other in nearby):
        return True
    first = next((other for other in range(index - 1, nearby.start - 2, -1) if words[other].istitle()), index)
    stop = next((other for other in range(index + 1, nearby.stop) if words[other].istitle()), nearby.stop)
    above, below = (len(_VOWEL.findall("".join(line))) for line in (words[first:index], words[index:stop]))
    if max(above, below) > _LONGEST_LINE:
        return False
    return abs(above - below) <= _UNEVEN or not parts_verbs(tokens, first, index, index)


def _has_stray_capital(before: str, word: str) -> bool:
    return word.istitle() and (before.islower() or before in (",", ";")) and not is_name(word)
