"""The steps of the preparation, in order."""

from sostav.grammar.draft import Draft
from sostav.grammar.prepare.enclosures import enclose, end_root
from sostav.grammar.prepare.leaves import merge_leaves
from sostav.grammar.prepare.rules import Rules
from sostav.grammar.prepare.series import regroup_conjuncts
from sostav.grammar.prepare.shapes import SHAPES
from sostav.grammar.prepare.speech import raise_authors_words
from sostav.grammar.word import Word

_SHAPES = Rules(*SHAPES)


def find_groups(draft: Draft) -> None:
    """What spelling and punctuation hold together, whatever the parser made of it."""
    merge_leaves(draft)
    enclose(draft)
    end_root(draft)


def prepare(draft: Draft) -> list[Word]:
    """Returns the words, measured, each head before its dependents."""
    find_groups(draft)
    _SHAPES.apply(draft)
    raise_authors_words(draft)
    regroup_conjuncts(draft)
    return draft.measure()
