"""Varied copies of the training sentences, whose trees stay right."""

import random
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cache, partial

import numpy as np
import torch

from sostav.lexicon.dictionary import readings
from sostav.limits import MAX_SENTENCE_TOKENS
from sostav.neural.training import omissions
from sostav.neural.training.gaps import Gaps
from sostav.neural.training.labelled import (
    Tree,
    Word,
    appended,
    arranged,
    capitalised,
    link,
    lowered,
    subtrees,
    top_of,
)
from sostav.neural.training.order import displaced, reordered
from sostav.neural.vectors import Vectors

_CONTENT = ("NOUN", "PROPN", "ADJ", "VERB")
_SWAPPED = (
    "nsubj",
    "nsubj:pass",
    "obj",
    "iobj",
    "obl",
    "nmod",
    "advcl",
    "ccomp",
    "acl",
    "acl:relcl",
    "appos",
)
_NEIGHBOURS = 12
_JOINERS = ([",", "а"], [",", "но"], [",", "и"], [","], [";"])


def _spans(tree: Tree) -> list[tuple[int, int, int]]:
    """The id, the start and the end of each continuous subtree that may be swapped."""
    below = subtrees(tree)
    spans = (
        (id, min(below[id]) - 1, max(below[id]))
        for id, word in enumerate(tree, 1)
        if word.relation in _SWAPPED
    )
    return [(id, start, end) for id, start, end in spans if end - start == len(below[id])]


def _kind(tree: Tree, id: int, start: int, end: int) -> tuple[object, ...]:
    """What another subtree must have in order to stand in this one's place."""
    word = tree[id - 1]
    small = [
        other.form.lower()
        for other in tree[start:end]
        if other.head == id and other.relation in ("case", "mark")
    ]
    agreeing = word.relation.startswith(("nsubj", "acl"))
    names = ("Case", "VerbForm", *(("Number", "Gender", "Person") if agreeing else ()))
    feats = [feature for feature in word.feats.split("|") if feature.startswith(names)]
    edges = [other.form if other.upos == "PUNCT" else "" for other in (tree[start], tree[end - 1])]
    return word.relation, word.head < id, word.upos == "VERB", *small, *feats, *edges


class Augmenter:
    def __init__(self, trees: Sequence[Tree], navec: Vectors, seed: int) -> None:
        self.random = random.Random(seed)
        self._similar = _similar_words(
            {word.form.lower() for tree in trees for word in tree if word.upos in _CONTENT}, navec
        )
        self._subtrees = defaultdict(list)
        for tree in trees:
            for span in _spans(tree):
                self._subtrees[_kind(tree, *span)].append((tree, *span))
        statements = [tree for tree in trees if _is_statement(tree)]
        # Those with no verb are rare, and it is they that a parser takes for gaps.
        self._clauses = (
            statements + [tree for tree in statements if tree[top_of(tree) - 1].upos == "NOUN"] * 4
        )
        chance = self.random
        # Each change, in order, with its chance at a strength of 1. One that does not suit a tree leaves it as it is.
        self._of_structure: list[tuple[Callable[[Tree], Tree], float]] = [
            (self._swapped, 0.3),
            (self._swapped, 0.3),
            (partial(reordered, chance=chance), 0.2),
            (partial(displaced, chance=chance), 0.16),
            (partial(omissions.without_subject, chance=chance), 0.25),
            (Gaps(trees, navec, chance), 0.3),
            (self._joined, 0.2),
            (omissions.without_link, 0.3),
        ]
        # These have the same chance at any strength.
        self._of_writing: list[tuple[Callable[[Tree], Tree], float]] = [
            (omissions.without_final_mark, 0.15),
            (partial(omissions.without_commas, share=1, chance=chance), 0.25),
            (partial(omissions.without_commas, share=0.5, chance=chance), 0.05),
            (omissions.without_capitals, 0.12),
        ]

    def __call__(self, tree: Tree, strength: float) -> Tree:
        chance, original = self.random.random, tree
        if chance() < 0.6:  # capitals that begin a line of verse
            tree = [
                lowered(word) if id and tree[id - 1].form not in '.!?«"' else word
                for id, word in enumerate(tree)
            ]
        for change, share in self._of_structure:
            if chance() < share * strength:
                tree = change(tree)
        tree = [self._replaced(word) if chance() < 0.35 * strength else word for word in tree]
        for change, share in self._of_writing:
            if chance() < share:
                tree = change(tree)
        return tree if len(tree) <= MAX_SENTENCE_TOKENS else original

    def _replaced(self, word: Word) -> Word:
        if word.upos not in _CONTENT or not (similar := self._similar.get(word.form.lower())):
            return word
        form = self.random.choice(similar)
        return word._replace(form=form.capitalize() if word.form[0].isupper() else form)

    def _swapped(self, tree: Tree) -> Tree:
        if not (spans := _spans(tree)):
            return tree
        id, start, end = span = self.random.choice(spans)
        donor, _, first, last = self.random.choice(self._subtrees.get(_kind(tree, *span)) or [(tree, *span)])
        graft = arranged(donor, range(first + 1, last + 1))
        graft[0] = lowered(graft[0]) if start else capitalised(graft[0])
        longer = appended(tree, graft, tree[id - 1].head, tree[id - 1].relation)
        added = range(len(tree) + 1, len(longer) + 1)
        return arranged(longer, [*range(1, start + 1), *added, *range(end + 1, len(tree) + 1)])

    def _joined(self, first: Tree) -> Tree:
        """A compound sentence of two statements."""
        if not (self._clauses and _is_statement(first)):
            return first
        second, joiner = self.random.choice(self._clauses), self.random.choice(_JOINERS)
        top = top_of(second) + len(joiner)
        start = [link(form, top) for form in joiner]
        clause = appended(start, [lowered(second[0]), *second[1:-1]], 0, "conj")
        longer = appended(first, clause, top_of(first), "conj")
        return arranged(longer, [*range(1, len(first)), *range(len(first) + 1, len(longer) + 1), len(first)])


def _is_statement(tree: Tree) -> bool:
    root = top_of(tree)
    relations = {word.relation for word in tree if word.head == root}
    is_plain = tree[-1].form == "." and tree[-1].head == root and tree[0].form.isalpha() and len(tree) < 30
    return (
        is_plain
        and "nsubj" in relations
        and not relations & {"cc", "parataxis"}
        and all(word.head != len(tree) for word in tree)
    )


@cache
def _word_classes() -> list[list[str]]:
    """Navec's words, grouped by the ways in which they can be read."""
    classes = defaultdict(list)
    for word in Vectors().words:
        if found := readings(word):
            classes[found[0][1], frozenset(tag for _, tag, chance in found if chance > 0.05)].append(word)
    return list(classes.values())


def _similar_words(words: set[str], navec: Vectors) -> dict[str, list[str]]:
    """Each word's nearest neighbours in Navec, among the words of its class."""
    similar: dict[str, list[str]] = {}
    for members in _word_classes():
        wanted = [place for place, word in enumerate(members) if word in words]
        if wanted and len(members) > 3 * _NEIGHBOURS:
            vectors = navec(members)
            vectors /= np.linalg.norm(vectors, axis=1, keepdims=True) + 1e-6
            nearest = (
                torch.from_numpy(vectors[wanted] @ vectors.T).topk(_NEIGHBOURS + 1).indices[:, 1:].tolist()
            )
            similar |= {
                members[place]: [members[other] for other in row]
                for place, row in zip(wanted, nearest, strict=True)
            }
    return similar
