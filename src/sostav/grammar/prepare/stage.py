"""The steps of the preparation, in order."""

from sostav.grammar.draft import Draft
from sostav.grammar.prepare.enclosures import enclose, end_root
from sostav.grammar.prepare.leaves import merge_leaves
from sostav.grammar.prepare.series import regroup_conjuncts
from sostav.grammar.prepare.shapes import reshape
from sostav.grammar.word import Word


def prepare(draft: Draft) -> list[Word]:
    """Returns the words, measured, each head before its dependents."""
    merge_leaves(draft)
    enclose(draft)
    end_root(draft)
    reshape(draft)
    regroup_conjuncts(draft)
    return draft.measure()
