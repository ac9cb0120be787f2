"""Corrections of a parse that Russian rules out. Each looks at one word.

A parser's mistakes are mended in its model. A rule stays here only while `benchmarks/rules.py` shows that it is right
clearly more often than wrong with the best parsers.
"""

from sostav.grammar.draft import Draft
from sostav.grammar.prepare.rules import Rule
from sostav.grammar.word import Word


def subject_is_nominative(word: Word, draft: Draft) -> None:
    """A genitive may be a subject too: «не было часов», «около ста человек»."""
    if word.is_oblique:
        word.rel = "obl"


CORRECTIONS = (Rule(subject_is_nominative, "nsubj"),)
