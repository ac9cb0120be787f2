"""Varied copies of the training sentences, whose trees stay right."""

import random
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
import torch

from sostav.lexicon.dictionary import readings
from sostav.limits import MAX_SENTENCE_TOKENS
from sostav.neural.vectors import Vectors


class Word(NamedTuple):
    form: str
    upos: str
    feats: str
    head: int
    relation: str


Tree = list[Word]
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


def without(tree: Tree, unwanted: Callable[[int, Word], bool]) -> Tree:
    """Only words that have no dependents go."""
    heads = {word.head for word in tree}
    kept = [id for id, word in enumerate(tree, 1) if id in heads or not word.head or not unwanted(id, word)]
    ids = {old: new for new, old in enumerate([0, *kept])}
    return [tree[id - 1]._replace(head=ids[tree[id - 1].head]) for id in kept]


def subtrees(tree: Tree) -> list[list[int]]:
    """For each id, itself and the ids of all the words under it."""
    below = [[id] for id in range(len(tree) + 1)]
    for id, word in enumerate(tree, 1):
        while word.head:
            below[word.head].append(id)
            word = tree[word.head - 1]
    return below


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


def _shifted(words: Tree, by: int, top: int, head: int) -> Tree:
    return [word._replace(head=head if place == top else word.head + by) for place, word in enumerate(words)]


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
        self._clauses = [tree for tree in trees if _is_statement(tree)]

    def __call__(self, tree: Tree, strength: float) -> Tree:
        chance, original = self.random.random, tree
        if chance() < 0.7:  # capitals that begin a line of verse
            tree = [
                lowered(word) if id and tree[id - 1].form not in '.!?«"' else word
                for id, word in enumerate(tree)
            ]
        for _ in range(2):
            if chance() < 0.4 * strength:
                tree = self._swapped(tree)
        if _is_statement(tree) and chance() < 0.15 * strength:
            tree = self._joined(tree, self.random.choice(self._clauses))
        tree = [self._replaced(word) if chance() < 0.35 * strength else word for word in tree]
        if chance() < 0.15:
            tree = without(tree, lambda id, word: id == len(tree) and word.upos == "PUNCT")
        if chance() < 0.04:
            tree = without(tree, lambda id, word: word.form == ",")
        if chance() < 0.12:
            tree = [word._replace(form=word.form.lower()) for word in tree]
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
        donor, top, first, last = self.random.choice(
            self._subtrees.get(_kind(tree, *span)) or [(tree, *span)]
        )
        growth = last - first - (end - start)
        moved = [word._replace(head=word.head + growth * (word.head > end)) for word in tree]
        graft = _shifted(donor[first:last], start - first, top - 1 - first, moved[id - 1].head)
        graft[0] = (
            lowered(graft[0])
            if start
            else graft[0]._replace(form=graft[0].form[0].upper() + graft[0].form[1:])
        )
        return moved[:start] + graft + moved[end:]

    def _joined(self, first: Tree, second: Tree) -> Tree:
        """A compound sentence of two statements."""
        joiner = self.random.choice(_JOINERS)
        root, other = ([word.head for word in tree].index(0) + 1 for tree in (first, second))
        shift = len(first) - 1 + len(joiner)
        clause = _shifted([lowered(second[0]), *second[1:-1]], shift, other - 1, root)
        clause[other - 1] = clause[other - 1]._replace(relation="conj")
        kinds = zip(joiner, ("PUNCT", "CCONJ"), ("punct", "cc"), strict=False)
        return [
            *first[:-1],
            *(Word(form, tag, "_", other + shift, rel) for form, tag, rel in kinds),
            *clause,
            first[-1],
        ]


def lowered(word: Word) -> Word:
    return (
        word._replace(form=word.form.lower())
        if word.upos not in ("PROPN", "X") and word.form.istitle()
        else word
    )


def _is_statement(tree: Tree) -> bool:
    root = [word.head for word in tree].index(0) + 1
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
