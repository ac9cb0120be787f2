"""From a dependency tree to its syntax: the steps, in order."""

from collections.abc import Container

from sostav.syntax.clauses import find_clauses
from sostav.syntax.detached import find_detached
from sostav.syntax.forms import is_predicative
from sostav.syntax.given import give_groups, give_outsiders
from sostav.syntax.groups import join_groups
from sostav.syntax.members import find_members
from sostav.syntax.outsiders import find_outsiders
from sostav.syntax.pairs import join_pairs
from sostav.syntax.predicates import find_predicates
from sostav.syntax.set_phrases import join_set_phrases
from sostav.syntax.shapes import reshape
from sostav.syntax.subjects import find_subjects
from sostav.syntax.subordinates import find_kinds
from sostav.syntax.tree import Row, Tree
from sostav.syntax.variants import settle_variants
from sostav.units.sentence import Sentence

# A program that wants several views asks for them a sentence at a time, so one tree is enough to keep.
_latest: list[tuple[Sentence, Tree]] = []


def find_structure(rows: list[Row], only: Container[int] | None = None) -> Tree:
    """The clauses and their bases, which is all that the unit tree needs. Every parse pays for these steps."""
    tree = Tree(rows, only)
    join_set_phrases(tree)
    join_pairs(tree)
    settle_variants(tree)
    tree.keep_arcs()
    reshape(tree)
    tree.measure()
    find_outsiders(tree)
    if tree.has_given:
        give_outsiders(tree)
    tree.parts = find_clauses(tree)
    join_groups(tree)
    if tree.has_given:
        give_groups(tree)
    for part in tree.parts:
        find_subjects(part, tree)
        find_predicates(part, tree)
    return tree


def find_syntax(rows: list[Row], only: Container[int] | None = None) -> Tree:
    tree = find_structure(rows, only)
    find_members(tree)
    find_detached(tree)
    find_kinds(tree)
    return tree


def syntax_of(sentence: Sentence) -> Tree:
    """The tree is shared between the views, so none of them may change it."""
    for known, tree in _latest.copy():
        if known is sentence:
            return tree
    tree = find_syntax([(t.text, t.lemma, t.upos, t.feats, t.head, t.deprel) for t in sentence.tokens])
    _latest[:] = [(sentence, tree)]
    return tree


def insertions(tree: Tree) -> list[Tree]:
    """Each insertion or introduction that holds a clause, as a sentence of its own whose words keep their ids.

    Its words are no members of the sentence around it, so `tree` says nothing of them. Listed phrases such as
    «может быть» are left out.
    """
    found, pending = [], [tree]
    for outer in pending:
        for word in outer.order:
            if word.outsider and not (word.head.outsider or word.phrase) and word.head.id:
                words = [node for node in word.walk() if node.outsider]
                if any(map(is_predicative, words)) and len(words) < len(outer.words):
                    found.append(find_syntax(tree.rows, {node.id for node in words}))
                    pending.append(found[-1])
    return found
