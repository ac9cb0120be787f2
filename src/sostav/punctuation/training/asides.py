"""More of the words that stand aside from a sentence: introductions and addresses."""

import random
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from sostav.neural.training.labelled import Tree, lowered, subtrees
from sostav.neural.training.teaching.sampling import Words
from sostav.punctuation.gaps import COMMA

_LONGEST = 4  # words of an aside
_RARELY, _ALWAYS = 0.1, 0.85  # shares of a phrase's uses in which it is set off
_LEAST_USES = 4
_EACH = 120  # sentences for each of the two uses of a phrase that is an introduction only sometimes


def _is_set_off(tree: Tree, start: int, end: int) -> bool:
    before, after = (tree[at] if 0 <= at < len(tree) else None for at in (start - 1, end))
    is_bounded = all(word is None or word.upos == "PUNCT" for word in (before, after))
    return is_bounded and any(word and word.form == COMMA for word in (before, after))


def _phrases(tree: Tree, relation: str) -> Iterator[tuple[int, int, int]]:
    """The start, the end and the head's index of each short phrase in that relation that holds no mark."""
    heads = [at for at, word in enumerate(tree) if word.kind == relation]
    below = subtrees(tree) if heads else []
    for at in heads:
        own = [id for id in below[at + 1] if tree[id - 1].upos != "PUNCT"]
        if 0 < len(own) <= _LONGEST and max(own) - min(own) < len(own):
            yield min(own) - 1, max(own), at


def _spelt(words: Tree) -> Words:
    return tuple(lowered(word).form for word in words)


def _with(tree: Tree, place: int, aside: Words) -> Words:
    """The sentence with the aside, and its commas, before the word at `place`."""
    forms = [word.form for word in tree]
    if place == 0:
        return (aside[0].capitalize(), *aside[1:], COMMA, lowered(tree[0]).form, *forms[1:])
    closing = [COMMA] * (tree[place].upos != "PUNCT")
    return (*forms[:place], COMMA, *aside, *closing, *forms[place:])


def _is_host(tree: Tree) -> bool:
    is_whole = tree[-1].upos == "PUNCT" and tree[0].upos not in ("PUNCT", "CCONJ", "PART", "INTJ")
    return (
        is_whole and len(tree) <= 25 and not any(word.relation in ("vocative", "parataxis") for word in tree)
    )


def _places(tree: Tree) -> list[int]:
    """The start, and the end of each subject or adverbial that stands before its predicate."""
    ends = (
        end
        for relation in ("nsubj", "obl")
        for _, end, at in _phrases(tree, relation)
        if end < tree[at].head
        and "PronType=Rel" not in tree[at].feats
        and tree[end].upos not in ("PUNCT", "PART")
    )
    return [0, *ends]


class Introductions:
    """Finds the phrases that the parser takes for introductions, and how often the text sets each of them off."""

    def __init__(self, trees: Sequence[Tree]) -> None:
        found = Counter(
            tuple(word.form.lower() for word in tree[start:end])
            for tree in trees
            for start, end, _ in _phrases(tree, "parataxis")
            if _is_set_off(tree, start, end)
        )
        by_first_word = defaultdict(list)
        for phrase in (phrase for phrase, count in found.items() if count >= _LEAST_USES):
            by_first_word[phrase[0]].append(phrase)
        uses: defaultdict[Words, tuple[list[Tree], list[Tree]]] = defaultdict(lambda: ([], []))
        for tree in trees:
            lower = tuple(word.form.lower() for word in tree)
            for start, first in enumerate(lower):
                for phrase in by_first_word.get(first, ()):
                    if lower[start : start + len(phrase)] == phrase:
                        uses[phrase][_is_set_off(tree, start, start + len(phrase))].append(tree)
        shares = {phrase: len(aside) / len(aside + member) for phrase, (member, aside) in uses.items()}
        self._doubtful = [uses[phrase] for phrase, share in shares.items() if _RARELY < share < _ALWAYS]
        self._sure = {phrase: found[phrase] ** 0.5 for phrase, share in shares.items() if share >= _ALWAYS}

    def in_both_uses(self, chance: random.Random) -> list[Tree]:
        """Sentences with a phrase that is an introduction only sometimes, as «наконец» and «казалось» are."""
        return [
            tree
            for both in self._doubtful
            for own in both
            for tree in chance.sample(own, min(len(own), _EACH))
        ]

    def put_in(self, trees: Sequence[Tree], count: int, chance: random.Random) -> list[Words]:
        """Sentences that are given a phrase which is always an introduction, the rare ones too."""
        hosts = list(filter(_is_host, trees)) if self._sure else []
        hosts = chance.sample(hosts, min(count, len(hosts)))
        phrases = chance.choices(list(self._sure), list(self._sure.values()), k=len(hosts)) if hosts else []
        return [
            _with(tree, chance.choice(_places(tree)), phrase)
            for tree, phrase in zip(hosts, phrases, strict=True)
        ]


def addressed(trees: Sequence[Tree], count: int, chance: random.Random) -> list[Words]:
    """Sentences in the second person that are given an address: a real one, or any noun phrase, as in verse."""
    real = sorted(
        {
            _spelt(tree[start:end])
            for tree in trees
            for start, end, _ in _phrases(tree, "vocative")
            if _is_set_off(tree, start, end)
        }
    )
    things = [
        _spelt(tree[start:end])
        for tree in trees[::10]
        for start, end, at in _phrases(tree, "nsubj")
        if tree[at].upos == "NOUN"
        and all(word.relation == "amod" for word in tree[start:at] + tree[at + 1 : end])
    ]
    hosts = [
        (tree, [0, len(tree) - 1, *places, *places])
        for tree in filter(_is_host, trees)
        if tree[-2].upos != "PUNCT"
        if (
            places := [
                at
                for at, word in enumerate(tree[:-1], 1)
                if "Person=2" in word.feats and word.upos != "DET" and tree[at].upos not in ("PART", "AUX")
            ]
        )
    ]
    return [
        _with(tree, chance.choice(places), chance.choice(things if chance.random() < 0.35 else real))
        for tree, places in chance.sample(hosts, min(count, len(hosts)) if real and things else 0)
    ]
