"""Rough clauses on the two sides of a place where a sentence may end. A clause has one verb at most."""

from collections.abc import Iterable
from itertools import takewhile

from sostav.text.tokens import Tokens
from sostav.text.vocabulary import CLUES, is_predicate

_CONJUNCTIONS = CLUES["between clauses"]
_REACH = 20  # tokens


def clause_before(tokens: Tokens, start: int, stop: int) -> list[str]:
    """The words before `stop`, back to a mark, a conjunction or the sentence's `start`."""
    return _clause(reversed(tokens.words[max(start, stop - _REACH) : stop]))[::-1]


def clause_after(tokens: Tokens, start: int) -> list[str]:
    """The words from `start` up to a mark or a conjunction."""
    return _clause(tokens.words[start : start + _REACH])


def has_verb(words: Iterable[str]) -> bool:
    return any(map(is_predicate, words))


def parts_verbs(tokens: Tokens, start: int, stop: int, resume: int) -> bool:
    """Whether the clause before `stop` and the one from `resume` have a verb each, and so cannot be one."""
    return has_verb(clause_after(tokens, resume)) and has_verb(clause_before(tokens, start, stop))


def _clause(words: Iterable[str]) -> list[str]:
    return list(takewhile(lambda word: word[0].isalnum() and word not in _CONJUNCTIONS, words))
