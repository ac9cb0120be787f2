"""Cuts short sentences out of long ones."""

import random
from collections.abc import Iterator

from sostav.neural.training.labelled import Tree, Word, arranged, capitalised, dependents, link, lowered

# The chance that a dependent stays, by its relation. Those that are not listed go.
_ALWAYS = "nsubj csubj obj xcomp cop aux expl case fixed flat nummod compound"
_STAYS = dict.fromkeys(_ALWAYS.split(), 1.0) | {"iobj": 0.9, "appos": 0.8, "vocative": 0.8, "det": 0.5}
_STAYS |= {"obl": 0.4, "amod": 0.3, "advmod": 0.25, "nmod": 0.25}
_DETACHED = ("appos", "vocative")  # these keep their marks
_LONGEST = 11


def _stands_alone(word: Word, relations: set[str]) -> bool:
    """Whether the word heads a clause that has its subject, or needs none."""
    if "nsubj" in relations or "csubj" in relations:
        return "VerbForm=Fin" in word.feats or word.relation == "root"
    return "Mood=Imp" in word.feats or (word.relation == "root" and "VerbForm=Fin" in word.feats)


def _is_out_of_place(word: Word) -> bool:
    return word.upos == "X" or "PronType=Rel" in word.feats or word.form.lower().startswith("котор")


def short_clauses(tree: Tree, chance: random.Random) -> Iterator[Tree]:
    """Each clause that can stand alone, with its main members and a few of the others."""
    under = dependents(tree)
    kinds = ["", *(word.kind for word in tree)]

    def stays(id: int, top: int) -> bool:
        word = tree[id - 1]
        if word.upos == "PUNCT":  # a dash may stand for the copula
            is_link = (
                word.form == "—"
                and word.relation == "punct"
                and 1 < id < top
                and tree[top - 1].upos != "VERB"
            )
            return is_link or (word.head != top and kinds[word.head] in _DETACHED)
        return word.form.lower() == "не" or chance.random() < _STAYS.get(kinds[id], 0)

    for top, word in enumerate(tree, 1):
        if not _stands_alone(word, {kinds[id] for id in under[top]}):
            continue
        kept = [top]
        for id in kept:
            kept += [below for below in under[id] if stays(below, top)]
        kept.sort()
        while tree[kept[-1] - 1].upos == "PUNCT" and kept[-1] != top and not under[kept[-1]]:
            kept.pop()
        words = [tree[id - 1] for id in kept]
        is_odd = words[0].upos == "PUNCT" or any(_is_out_of_place(own) for own in words)
        if (
            is_odd
            or not 2 <= len(kept) <= _LONGEST
            or not any(own.upos in ("NOUN", "PROPN") for own in words)
        ):
            continue
        id = kept.index(top) + 1
        clause = list(map(lowered, arranged(tree, kept)))
        clause[id - 1] = clause[id - 1]._replace(relation="root")
        clause[0] = capitalised(clause[0])
        is_question = any("PronType=Int" in own.feats for own in words)
        mark = "?" if is_question else "!" if "Mood=Imp" in word.feats and chance.random() < 0.5 else "."
        yield [*clause, link(mark, id)]
