"""Gives every word its link by the criteria, from the root down, and finds the predicates on the way."""

from typing import Final

from sostav.grammar.criteria.table import by_relation, criteria_for
from sostav.grammar.draft import Draft
from sostav.grammar.links import CLAUSES, DEPENDENT_CLAUSES, ENCLOSED, Link
from sostav.grammar.word import Word, by_position
from sostav.syntax.nodes import NOMINALS, VERBS
from sostav.units.labels import Type

_MAY_PREDICATE: Final = CLAUSES | {
    Link.ASIDE,
    Link.INTRODUCTION,
    Link.CONJUNCT,
    Link.INFINITIVE,
    Link.NOMINAL,
}


def is_naming(word: Word) -> bool:
    """Whether the head of a clause is its subject, with no predicate: «Поздняя осень.»"""
    if word.upos not in NOMINALS or word.is_clause or word.preposition or word.link in DEPENDENT_CLAUSES:
        return False
    return (
        (word.case in ("Nom", "Acc", "") or word.counted) and not word.child("mark") and not word.child("cop")
    )


def _start_clause(word: Word) -> None:
    word.clause = True
    if word.is_interjection:
        word.kind = Type.INTERJECTION
    else:
        word.predicative = not is_naming(word)


def _look_inside(word: Word, enclosure: Word) -> None:
    """What quotes or brackets hold is what they stand for, unless it is a clause of its own."""
    word.kind = enclosure.kind
    nominal_part = word.upos not in VERBS and any(
        dep.rel in ("nsubj", "csubj", "cop") for dep in enclosure.deps
    )
    is_title = word.is_finite and not enclosure.predicative  # песня «Пойдём домой»
    if is_title or word.has_subject or word.child("end") or (enclosure.clause and not nominal_part):
        _start_clause(word)
    else:
        word.predicative = enclosure.predicative and not nominal_part


def link_words(draft: Draft, words: list[Word]) -> None:
    _start_clause(draft.root)
    for head in words:
        if head.inner:
            head.deps.sort(key=by_position)
        for word in head.deps:
            if word.link:
                if word.link in ENCLOSED:
                    _look_inside(word, head)
                continue
            is_set_off = word.first - 1 in draft.free or word.last + 1 in draft.free or word.inner is not None
            for criterion in criteria_for(
                word.relation, word.upos, is_set_off, word.opens_clause, word.given
            ):
                if criterion.holds is by_relation or criterion.holds(word, head, draft):
                    break
            word.link, word.kind, word.reason = criterion.link, criterion.kind, criterion.name
            if word.link in _MAY_PREDICATE:
                _find_predicate(word, head)
    _raise_clauses(words)


def _raise_clauses(words: list[Word]) -> None:
    """A clause that hangs on one of several predicates, or on one word of a predicate, belongs to the whole."""
    for word in words:
        if word.clause and word.link in (Link.SUBORDINATE_CLAUSE, Link.COORDINATE_CLAUSE):
            while word.head.link in (Link.CONJUNCT, Link.INFINITIVE, Link.NOMINAL):
                word.head.head.adopt(word)


def _find_predicate(word: Word, head: Word) -> None:
    """Mark a word whose link makes it a predicate, a part of one or the head of a clause."""
    if word.link == Link.CONJUNCT:
        word.predicative, word.kind = head.predicative, head.kind
    elif word.link in (Link.INFINITIVE, Link.NOMINAL):
        word.predicative = True
    elif word.link in CLAUSES or (not word.kind and _is_long_clause(word)):
        _start_clause(word)


def _is_long_clause(word: Word) -> bool:
    """An introduction of a few words is a set phrase even if it has a verb."""
    return word.opens_clause and (word.link == Link.ASIDE or word.last - word.first >= 5)
