"""Dots that belong to the word before them: abbreviations, initials and the numbers of list items."""

import re

from sostav.text.normalize import fold
from sostav.text.stumps import ABBREVIATIONS, OPENERS, SHORT_FORMS, ends_in_abbreviation
from sostav.text.tokens import Tokens
from sostav.text.vocabulary import CLUES, lemmas

ITEM_NUMBER = re.compile(r"\d{1,3}(?:\.\d{1,3})*|[IVX]{1,5}")
_BEFORE_LABELS = SHORT_FORMS["before a letter"]
_BEFORE_CLAUSES = SHORT_FORMS["before a clause number"]
_LONGEST_REFERENCE = 20  # tokens


def opens_sentence(tokens: Tokens, index: int) -> bool:
    """Whether the token is a capitalised function word, and not an initial such as «В.»."""
    word = tokens.word(index)
    is_opener = word.istitle() and fold(word) in OPENERS
    return is_opener and tokens.word(index + 1) != "." and not is_label(tokens, index)


def is_label(tokens: Tokens, index: int) -> bool:
    """Whether the token is the letter of «прил. А» or «корп. В»."""
    word = tokens.word(index)
    is_letter = len(word) == 1 and word.isupper()
    return is_letter and tokens.word(index - 1) == "." and tokens.word(index - 2).lower() in _BEFORE_LABELS


def is_clause_number(tokens: Tokens, index: int) -> bool:
    """Whether the number refers to a part of a document: «в пункте 4.1», «пп. 2, 3 и 5»."""
    for word in reversed(tokens.words[max(0, index - _LONGEST_REFERENCE) : index]):
        if word[0].isalpha() and word not in ("и", "или"):
            return word.lower() in _BEFORE_CLAUSES or not CLUES["numbered"].isdisjoint(lemmas(word))
    return False


def attach_dots(sentence: Tokens) -> Tokens:
    """Make one token of each abbreviation and its dot, unless that dot is the sentence's last mark."""
    if "." not in sentence.words[:-1]:
        return sentence
    last_word = len(sentence.words) - 1
    while last_word and not (
        sentence.words[last_word][0].isalnum() or sentence.words[last_word][0] in ".?!…"
    ):
        last_word -= 1
    dots = [index for index, word in enumerate(sentence.words[:last_word]) if word == "."]
    return sentence.merged(
        (dot - 1, dot + 1, sentence.words[dot - 1] + ".") for dot in dots if _belongs_to_word(sentence, dot)
    )


def _belongs_to_word(sentence: Tokens, dot: int) -> bool:
    word, following = sentence.word(dot - 1), sentence.word(dot + 1)
    if not sentence.touches_previous(dot) or len(word) > 20:
        return False
    if ITEM_NUMBER.fullmatch(word) and (dot == 1 or is_clause_number(sentence, dot - 1)):
        return True
    stem = word.rpartition("-")[2]
    if not stem.isalpha() or (opens_sentence(sentence, dot + 1) and ".-" not in word):
        return False
    if len(stem) == 1:
        return stem != "я"
    if following in (",", ";", ":"):
        return True
    # A name that the dictionary lacks may end a sentence inside quotes, or before a footnote mark.
    may_end = stem[0].isupper() and dot > 1 and len(stem) > 3 and not following[:1].islower()
    return fold(stem) in ABBREVIATIONS or (
        ends_in_abbreviation(fold(word)) and not may_end and not stem.isupper()
    )
