"""Makes gaps: a clause is followed by a parallel one that has no verb, as in «Я еду в Омск, а брат — в Тулу»."""

import random
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from sostav.lexicon.dictionary import tagged
from sostav.neural.training.labelled import (
    Tree,
    Word,
    appended,
    arranged,
    dependents,
    is_unbroken,
    link,
    lowered,
    subtrees,
    top_of,
)
from sostav.neural.vectors import Vectors

# The member of the first rank stands for the verb, and the others are its orphans. Of equals, the last does.
_RANKS = ("nsubj", "obj", "iobj", "obl", "advmod", "xcomp")
_CLAUSES = ("root", "conj", "parataxis", "ccomp", "advcl")
_FOLLOWING = ("conj", "parataxis", "punct")  # a gap comes before these
_JOINERS = {", а": 55, ",": 33, ";": 3, ", и": 2, "и": 3, ", но": 2, "а": 2}  # with their shares
_CIRCUMSTANCES = frozenset(
    """сначала сперва потом затем теперь сейчас раньше прежде позже тогда вчера сегодня завтра иногда часто редко
    всегда здесь там тут туда сюда дома домой слева справа налево направо влево вправо вверх вниз вперед назад
    сверху снизу спереди сзади внутри снаружи быстро медленно хорошо плохо лучше хуже больше меньше""".split()  # noqa: SIM905
)
_BOUND = ("котор", "никто", "ничт", "ниче", "нико", "себ", "собо")  # words that do not contrast with others
_LONGEST = 7  # tokens of a member
_CANDIDATES = 40  # members among which the one nearest in meaning is taken


class _Member(NamedTuple):
    id: int  # in its sentence
    kind: tuple[object, ...]  # what another must have in order to be parallel to it
    words: Tree
    top: Word


@lru_cache(maxsize=1 << 16)
def _lemma(form: str) -> str:
    return tagged(form)[0]


def _is_predicate(word: Word) -> bool:
    return word.kind in _CLAUSES and ("VerbForm=Fin" in word.feats or "Variant=Short" in word.feats)


def _may_contrast(words: Tree, top: Word) -> bool:
    if top.upos in ("VERB", "AUX") or (top.kind == "advmod" and top.form not in _CIRCUMSTANCES):
        return False
    return top.form not in ("что", "кто", "это") and not any(
        word.form.startswith(_BOUND) or (word.upos == "PUNCT" and word.form not in '«»"') for word in words
    )


def _members(tree: Tree, below: list[list[int]], ids: Sequence[int]) -> Iterator[_Member]:
    for id in ids:
        if tree[id - 1].kind in _RANKS and len(below[id]) <= _LONGEST and is_unbroken(below[id]):
            words = list(map(lowered, arranged(tree, below[id])))
            top = words[(place := top_of(words)) - 1]
            if _may_contrast(words, top):
                own = [word for word in words if word.head == place]
                traits = [feature for feature in top.feats.split("|") if feature.startswith(("Case", "Anim"))]
                if "Person=" in top.feats:
                    traits = ["Animacy=Anim", *(own for own in traits if own.startswith("Case"))]
                prepositions = [word.form for word in own if word.kind == "case"]
                is_counted = any(word.kind == "nummod" for word in own)
                yield _Member(id, (top.kind, is_counted, *traits, *prepositions), words, top)


def _clauses(tree: Tree) -> Iterator[tuple[int, int, list[_Member]]]:
    """Each predicate, the last word of its clause, and its members with those of its infinitive."""
    below, under = subtrees(tree), dependents(tree)
    for id, word in enumerate(tree, 1):
        if _is_predicate(word):
            chain = [
                own for own in under[id] if tree[own - 1].kind == "xcomp" and tree[own - 1].upos == "VERB"
            ]
            deeper = [own for verb in chain for own in under[verb]]
            ids = sorted({*under[id], *deeper} - set(chain if deeper else ()))
            last = max([id, *(below[own][-1] for own in under[id] if tree[own - 1].kind not in _FOLLOWING)])
            if not any(
                own.form in (",", ":", ";") or (own.kind == "conj" and "Fin" in own.feats)
                for own in tree[id:last]
            ):
                yield id, last, [member for member in _members(tree, below, ids) if member.id <= last]


def _without_noun(words: Tree) -> Tree:
    """«Во втором случае» becomes «во втором», and «пять рублей» «пять». Other phrases stay as they are."""
    top = top_of(words)
    rest = [id for id, word in enumerate(words, 1) if id != top and word.kind != "case"]
    if len(rest) != 1 or top != len(words) or words[rest[0] - 1].kind not in ("amod", "nummod"):
        return words
    return [word._replace(head=0 if id == rest[0] else rest[0]) for id, word in enumerate(words[:-1], 1)]


class Gaps:
    def __init__(self, trees: Sequence[Tree], vectors: Vectors, chance: random.Random) -> None:
        """The second clauses are made of the members of `trees`."""
        self._vectors, self._chance = vectors, chance
        self._by_kind: defaultdict[object, list[_Member]] = defaultdict(list)  # also by verb and kind
        for tree in trees:
            for verb, _, members in _clauses(tree):
                lemma = _lemma(tree[verb - 1].form)
                for member in members:
                    self._by_kind[member.kind].append(member)
                    self._by_kind[lemma, member.kind].append(member)

    def __call__(self, tree: Tree) -> Tree:
        """The tree with a gap or two after one of its clauses, if it has a clause that suits."""
        chance = self._chance
        clauses = [
            (verb, last, usable)
            for verb, last, members in _clauses(tree)
            if len(usable := [own for own in members if len(self._by_kind.get(own.kind, ())) > 3]) > 1
            and (last == len(tree) or tree[last].upos == "PUNCT")
        ]
        if not clauses:
            return tree
        verb, last, members = chance.choice(clauses)
        members = sorted(chance.sample(members, 3 if len(members) > 2 and chance.random() < 0.2 else 2))
        lemma = _lemma(tree[verb - 1].form)
        head = tree[verb - 1].head if tree[verb - 1].kind == "conj" else verb
        joiners = [","] * (chance.random() < 0.15) + chance.choices(list(_JOINERS), list(_JOINERS.values()))
        dash, longer = chance.choice(("—", "—", "-", "", "")), tree
        for joiner in joiners:
            phrases = [self._parallel(member, lemma) for member in members]
            longer = appended(longer, self._gap(members, phrases, joiner, dash), head, "conj")
        added = range(len(tree) + 1, len(longer) + 1)
        return arranged(longer, [*range(1, last + 1), *added, *range(last + 1, len(tree) + 1)])

    def _gap(self, members: list[_Member], phrases: list[Tree], joiner: str, dash: str) -> Tree:
        first = min(reversed(range(len(members))), key=lambda place: _RANKS.index(members[place].top.kind))
        forms = joiner.split()
        pause = self._chance.randrange(1, len(phrases)) if dash else len(phrases)  # the phrase after the dash
        head = len(forms) + sum(map(len, phrases[:first])) + (pause <= first) + top_of(phrases[first])
        words = [link(form, head) for form in forms]
        for place, phrase in enumerate(phrases):
            if place == pause:
                words.append(link(dash, len(words) + 1 + top_of(phrase)))
            words = appended(words, phrase, 0 if place == first else head, "orphan")
        return words

    def _parallel(self, member: _Member, lemma: str) -> Tree:
        """Another member of the same kind and of like meaning, and of the same verb if there are enough."""
        for key, least in (((lemma, member.kind), 3), (member.kind, 1)):
            pool = self._by_kind.get(key, [])
            some = self._chance.sample(pool, min(len(pool), _CANDIDATES))
            if len(some := [own for own in some if own.top.form != member.top.form]) >= least:
                break
        else:
            return member.words
        vectors = self._vectors([member.top.form, *(own.top.form for own in some)])
        words = some[(vectors[1:] @ vectors[0] / (np.linalg.norm(vectors[1:], axis=1) + 1e-6)).argmax()].words
        has_noun_to_share = _without_noun(member.words) != member.words
        return _without_noun(words) if has_noun_to_share and self._chance.random() < 0.6 else words
