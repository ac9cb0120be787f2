"""Which words before a dot are abbreviations: those of the lists, and stumps that the dictionary lacks."""

import re

from razdel.segmenters.sokr import HEAD_SOKRS, INITIALS, SOKRS

from sostav.lexicon.lists import load
from sostav.text.vocabulary import CLUES, is_known

SHORT_FORMS = load("abbreviations")
LEADING = frozenset(HEAD_SOKRS | INITIALS) | SHORT_FORMS["leading"]
TRAILING = SHORT_FORMS["trailing"]
WORDS_TOO = SHORT_FORMS["word too"]
ABBREVIATIONS = LEADING | TRAILING | WORDS_TOO | SOKRS | SHORT_FORMS["other"]
OPENERS = CLUES["opener"]

# A word is cut after a consonant, and before its ending.
_STUMP = re.compile("(?!.{3,}(?:[ое]в|[аяыи]х|[аяоеы]м)$)[а-яё]{0,8}[бвгджзклмнпрстфхцчшщ]")
_LONGEST_SECOND = 4  # letters; «ген.-майор» ends in a whole word


def is_abbreviation(word: str) -> bool:
    """Whether a word in lower case may be one."""
    return word in ABBREVIATIONS or is_stump(word)


def ends_in_abbreviation(word: str) -> bool:
    """Whether its last part may be one. After another, as in «соц.-дем», it need only look cut short."""
    first, _, last = word.rpartition("-")
    return is_abbreviation(last) or (first.endswith(".") and len(last) <= _LONGEST_SECOND and looks_cut(last))


def is_stump(word: str) -> bool:
    """Whether a word in lower case looks cut short and is no word of the dictionary: «разд», «инж»."""
    return looks_cut(word) and not is_known(word)


def looks_cut(word: str) -> bool:
    return bool(_STUMP.fullmatch(word))
