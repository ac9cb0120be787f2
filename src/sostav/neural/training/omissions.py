"""Leaves out what Russian may leave out, and what people leave out when they write in haste."""

import random

from sostav.neural.training.labelled import Tree, Word, dependents, rearranged, subtrees, without

DASHES = ("—", "–", "-", "--")


def _may_go(tree: Tree, under: list[list[int]], below: list[list[int]], id: int) -> bool:
    word = tree[id - 1]
    verb, members = tree[word.head - 1], {tree[own - 1].kind for own in under[word.head]}
    if word.relation != "nsubj" or "VerbForm=Fin" not in verb.feats:
        return False
    if any(tree[own - 1].upos == "PUNCT" or tree[own - 1].form.startswith("котор") for own in below[id]):
        return False
    if "Person=" in word.feats:
        return bool(members & {"obj", "iobj", "obl", "xcomp"})
    return "obj" in members and "Number=Plur" in verb.feats and "Animacy=Anim" in word.feats


def without_subject(tree: Tree, chance: random.Random) -> Tree:
    """A pronoun goes, or the subject of a plural verb. An object may then take its place: «Сети чинят зимой»."""
    under, below = dependents(tree), subtrees(tree)
    subjects = [id for id in range(1, len(tree) + 1) if _may_go(tree, under, below, id)]
    if not subjects:
        return tree
    id = chance.choice(subjects)
    verb = tree[id - 1].head
    objects = [below[own] for own in under[verb] if tree[own - 1].relation == "obj" and id < verb < own]
    moved = objects[0] if objects and chance.random() < 0.6 else []
    if any(tree[own - 1].upos == "PUNCT" for own in moved):
        moved = []
    order = []
    for own in range(1, len(tree) + 1):
        order += moved if own == id else [] if own in below[id] or own in moved else [own]
    return rearranged(tree, order)


def without_link(tree: Tree) -> Tree:
    """A predicate that is no verb loses its copula and its dash: «Брат высокого роста»."""

    def is_link(id: int, word: Word) -> bool:
        head = tree[word.head - 1]
        if word.relation == "cop":
            return "VerbForm=Fin" in word.feats and "Case=Ins" not in head.feats and 1 < id < word.head
        return word.form in DASHES and head.upos != "VERB" and subjects.get(word.head, id) < id < word.head

    subjects = {word.head: id for id, word in enumerate(tree, 1) if word.kind == "nsubj"}
    return without(tree, is_link)


def without_commas(tree: Tree, share: float, chance: random.Random) -> Tree:
    return without(tree, lambda id, word: word.form == "," and chance.random() < share)


def without_final_mark(tree: Tree) -> Tree:
    return without(tree, lambda id, word: id == len(tree) and word.upos == "PUNCT")


def without_capitals(tree: Tree) -> Tree:
    return [word if word.form.islower() else word._replace(form=word.form.lower()) for word in tree]
