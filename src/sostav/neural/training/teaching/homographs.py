"""Sentences with forms that the dictionary reads both as a verb and as something else, such as «стекло»."""

import random
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain, zip_longest

import numpy as np

from sostav.lexicon.dictionary import readings
from sostav.neural.training.labelled import Tree
from sostav.neural.training.teaching.sampling import Words
from sostav.neural.vectors import Vectors

_OTHERS = {"NOUN", "DET", "NUM"}
_LONGEST = 16  # tokens of a picked sentence: in a longer one the context gives the answer away
_CANDIDATES = 150  # clauses among which the one nearest in meaning is taken
_AGREEING = {
    "VERB": ("VerbForm", "Mood", "Tense", "Number", "Gender", "Person", "Aspect"),
    "NOUN": ("Case", "Number", "Gender", "Animacy"),
}

Slot = tuple[str, ...]  # what a word must have in order to stand in another's place


def _slot(upos: str, feats: Sequence[str], is_transitive: bool) -> Slot:
    if "Mood=Imp" in feats:
        feats = [own for own in feats if not own.startswith("Person")]
    return upos, str(is_transitive), *sorted(own for own in feats if own.startswith(_AGREEING[upos]))


class Homographs:
    def __init__(self, sentences: Sequence[Words], vectors: Vectors) -> None:
        self._vectors = vectors
        self._forms: set[str] = set()
        self._uses: list[tuple[str, str, Slot]] = []  # a form, its lemma, and a slot that it fills
        counts = Counter(map(str.lower, chain.from_iterable(sentences)))
        for form in sorted(form for form in counts if form in vectors.words):
            tags = [(lemma, tag.split("|")) for lemma, tag, _ in readings(form) if "|dictionary" in tag]
            verbs = [own for own in tags if own[1][0] == "VERB" and "VerbForm=Part" not in own[1]]
            others = [own for own in tags if own[1][0] in _OTHERS and "Abbr=Yes" not in own[1]]
            if verbs and others:
                self._forms.add(form)
                self._uses += [
                    (form, lemma, _slot(upos, feats, "tran" in feats))
                    for lemma, (upos, *feats) in verbs + others
                    if upos in _AGREEING and lemma.replace("ё", "е") in vectors.words
                ]

    def pick(self, sentences: Sequence[Words]) -> Iterator[Words]:
        """Short sentences that have one, taking the forms by turns, so that the rare ones are all among the first."""
        by_form = defaultdict(list)
        for words in sentences:
            if len(words) <= _LONGEST and (own := self._forms.intersection(map(str.lower, words))):
                by_form[max(own)].append(words)
        return filter(None, chain.from_iterable(zip_longest(*by_form.values())))

    def put_in(self, clauses: Sequence[Tree], chance: random.Random) -> Iterator[Tree]:
        """Clauses in which a homograph stands in place of a word of like form and meaning."""
        places = defaultdict(list)
        for clause in clauses:
            transitive = {word.head for word in clause if word.relation == "obj"}
            for id, word in enumerate(clause, 1):
                if word.upos in _AGREEING and "Voice=Mid" not in word.feats:
                    places[_slot(word.upos, word.feats.split("|"), id in transitive)].append((clause, id - 1))
        uses = [use for use in self._uses if use[2] in places]
        # A noun has more readings than a verb, and it is the verbs that are missed.
        weights = np.cumsum([4 if slot[0] == "VERB" else 1 for _, _, slot in uses]).tolist()
        for form, lemma, slot in chance.choices(uses, cum_weights=weights, k=len(clauses)) if uses else ():
            some = chance.sample(places[slot], min(len(places[slot]) // 10 + 1, _CANDIDATES))
            vectors = self._vectors([lemma.replace("ё", "е"), *(clause[at].form for clause, at in some)])
            clause, at = some[
                (vectors[1:] @ vectors[0] / (np.linalg.norm(vectors[1:], axis=1) + 1e-6)).argmax()
            ]
            yield [
                *clause[:at],
                clause[at]._replace(form=form if at else form.capitalize()),
                *clause[at + 1 :],
            ]
