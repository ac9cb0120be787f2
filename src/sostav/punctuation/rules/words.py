"""The lists of `lexicon/words/punctuation.txt`."""

from typing import Final

from sostav.lexicon import lists

_LISTS = lists.load("punctuation")
OPTIONAL_INTRODUCTIONS: Final = _LISTS["optional introduction"]
NO_INTRODUCTIONS: Final = _LISTS["no introduction"]
ADDING: Final = _LISTS["adding"]
SECOND_HALVES: Final = _LISTS["double conjunction"]
RESULT_WORDS: Final = _LISTS["result"]
LOOKING_VERBS: Final = _LISTS["looking"]
FEELINGS: Final = _LISTS["felt"]
