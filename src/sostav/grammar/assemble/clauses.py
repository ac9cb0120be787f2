"""Complex sentences: clauses that depend on a clause or on a word, and comparisons."""

from sostav.grammar.assemble.joiners import CORRELATIVES, add_joiner, conjunctions, lone_word, subordinators
from sostav.grammar.draft import Draft
from sostav.grammar.links import Link
from sostav.grammar.word import Word
from sostav.units.labels import Type


def divide(main: Word, draft: Draft) -> None:
    """Make a divided complex sentence of a clause and its farthest subordinate clause."""
    clause = max(main.linked((Link.SUBORDINATE_CLAUSE,)), key=lambda word: (abs(word.id - main.id), word.id))
    gap = draft.gap(clause)
    words = subordinators(clause, draft)
    if words and gap and clause.id < main.id and draft.forms[gap[-1] + 1] in CORRELATIVES:
        correlative = lone_word(draft, gap[-1] + 1, main)
        words += [correlative] if correlative else []
    outside = [
        dep for dep in main.deps if dep.link == Link.END or (dep.link == Link.OPENER and dep.id < clause.id)
    ]
    main.nest(Link.MAIN_CLAUSE, [dep for dep in main.deps if dep is not clause and dep not in outside])
    main.take_part(clause, Link.DEPENDENT_CLAUSE)
    add_joiner(main, draft.claim(gap), words, Type.SUBORDINATIVE_CONJUNCTION)


def subordinate(clause: Word, draft: Draft) -> None:
    """Put a `subordinative` around a clause that depends on a word."""
    marks, words = draft.claim(draft.gap(clause)), subordinators(clause, draft)
    clause.nest(Link.CLAUSE_BODY, clause.deps)
    add_joiner(clause, marks, words, Type.SUBORDINATIVE_CONJUNCTION)


def compare(word: Word, draft: Draft) -> None:
    marks, words = draft.claim(draft.gap(word), ","), conjunctions(word)
    word.nest(Link.COMPARED, word.deps)
    add_joiner(word, marks, words, Type.COMPARATIVE_CONJUNCTION)
