"""Words stressed by a space between their letters, as typewritten decisions have them: «р е ш и л»."""

import re
from collections.abc import Iterator

from sostav.text.characters import RUSSIAN
from sostav.text.vocabulary import CLUES, is_known

# It starts at the first gap, which is faster to search for than a letter.
_RUN = re.compile(rf" [{RUSSIAN}](?= )(?<=\b[{RUSSIAN}]..)(?: [{RUSSIAN}]\b(?![-/]\w))++")
SPACED_WORD = re.compile(rf"[{RUSSIAN}](?: [{RUSSIAN}]){{2,}}")
_LETTER_WORDS = CLUES["one letter"]
_ALPHABET = "абвгдеёжзийклмнопрстуфхцчшщъыьэюя абвгдежзиклмн"
_LONGEST_RUN = 100  # letters
_LONGEST_WORD = 25
_SHORTEST_NAME = 5


def spaced_words(text: str) -> Iterator[tuple[int, int]]:
    """The place of each. Letters that spell nothing stay apart, as in «пункты а б в» or «а я и в Твери был»."""
    for match in _RUN.finditer(text.replace("\xa0", " ")):
        start = match.start() - 1
        if start and text[start - 1] in "-/":  # an ending, as in «5-й»
            start += 2
        letters = text[start : match.end() : 2]
        if len(letters) <= _LONGEST_RUN and letters.lower() not in _ALPHABET:
            for word in _words(letters):
                if len(word) > 2:
                    yield start, start + 2 * len(word) - 1
                start += 2 * len(word)


def _words(letters: str) -> list[str]:
    """The longest words that spell the run, since a preposition or a second word may stand in it."""
    longest: dict[int, list[str]] = {0: []}
    for end in range(1, len(letters) + 1):
        starts = (start for start in range(max(0, end - _LONGEST_WORD), end) if start in longest)
        ways = [[*longest[start], letters[start:end]] for start in starts if _is_word(letters[start:end])]
        if ways:
            longest[end] = max(ways, key=lambda words: sum(len(word) ** 2 for word in words))
    words = longest.get(len(letters), [])
    is_chance = len(words) != 1 and (_has_no_long_word(words) or len(words[-1]) in (2, 3))
    if is_chance and letters.istitle() and len(letters) >= _SHORTEST_NAME:
        return (
            [] if _LETTER_WORDS.issuperset(letters.lower()) else [letters]
        )  # a name that the dictionary lacks
    return words if len(words) == 1 or not _has_no_long_word(words) else []


def _has_no_long_word(words: list[str]) -> bool:
    return all(len(word) < 4 for word in words)


def _is_word(letters: str) -> bool:
    if len(letters) < 4 and _LETTER_WORDS.issuperset(letters.lower()):
        return len(letters) == 1  # «и в а» is more likely three words than a willow
    return len(letters) > 1 and (letters[1:].islower() or letters.isupper()) and is_known(letters)
