"""A training sentence, and the edits that keep its tree right. Words have ids from 1, and 0 is the root."""

from collections.abc import Callable, Sequence
from typing import NamedTuple


class Word(NamedTuple):
    form: str
    upos: str
    feats: str
    head: int
    relation: str
    # What else a teacher finds likely, each with its probability.
    other_heads: tuple[tuple[int, float], ...] = ()
    other_relations: tuple[tuple[str, float], ...] = ()

    @property
    def kind(self) -> str:
        """The relation without its subtype."""
        return self.relation.partition(":")[0]


Tree = list[Word]


def link(form: str, head: int) -> Word:
    """A mark, or a coordinating conjunction."""
    return Word(form, "CCONJ", "_", head, "cc") if form.isalpha() else Word(form, "PUNCT", "_", head, "punct")


def subtrees(tree: Tree) -> list[list[int]]:
    """For each id, itself and the ids of all the words under it, in order."""
    below: list[list[int]] = [[] for _ in range(len(tree) + 1)]
    for id in range(1, len(tree) + 1):
        above = id
        while above:
            below[above].append(id)
            above = tree[above - 1].head
    return below


def dependents(tree: Tree) -> list[list[int]]:
    found: list[list[int]] = [[] for _ in range(len(tree) + 1)]
    for id, word in enumerate(tree, 1):
        found[word.head].append(id)
    return found


def is_unbroken(ids: Sequence[int]) -> bool:
    return ids[-1] - ids[0] + 1 == len(ids)


def arranged(tree: Tree, order: Sequence[int]) -> Tree:
    """The words with these ids, in this order. A word whose head is left out gets the head 0."""
    ids = {old: new for new, old in enumerate([0, *order])}
    return [
        Word(
            *word[:3],
            ids.get(word.head, 0),
            word.relation,
            word.other_heads and tuple((ids[head], share) for head, share in word.other_heads if head in ids),
            word.other_relations,
        )
        for word in (tree[id - 1] for id in order)
    ]


def rearranged(tree: Tree, order: Sequence[int]) -> Tree:
    """As `arranged`, and the capital stays at the start."""
    if order[0] == 1 or not tree[0].form[0].isupper():
        return arranged(tree, order)
    first, *rest = arranged([lowered(tree[0]), *tree[1:]], order)
    return [capitalised(first), *rest]


def without(tree: Tree, unwanted: Callable[[int, Word], bool]) -> Tree:
    """Only words that have no dependents go."""
    heads = {word.head for word in tree}
    kept = [id for id, word in enumerate(tree, 1) if id in heads or not word.head or not unwanted(id, word)]
    return arranged(tree, kept) if len(kept) < len(tree) else tree


def appended(tree: Tree, phrase: Tree, head: int, relation: str) -> Tree:
    """The top of `phrase`, whose head is 0, hangs on `head`."""
    return tree + [
        Word(*word[:3], word.head + len(tree), word.relation)
        if word.head
        else Word(*word[:3], head, relation)
        for word in phrase
    ]


def top_of(tree: Tree) -> int:
    return [word.head for word in tree].index(0) + 1


def lowered(word: Word) -> Word:
    is_common = word.form.istitle() and word.upos not in ("PROPN", "X")
    return word._replace(form=word.form.lower()) if is_common else word


def capitalised(word: Word) -> Word:
    return word._replace(form=word.form[0].upper() + word.form[1:])
