"""The lemmas that a word may have, ranked by how well they fit its tags and how frequent they are."""

import math
from functools import lru_cache

from sostav.dependency.tags import Features
from sostav.lexicon.dictionary import Reading, analyses, inflect
from sostav.lexicon.lists import load

Ranking = tuple[tuple[str, float], ...]  # lemmas in lower case with their scores, the best first

_NEAR_TAGS = {"PROPN": "NOUN", "AUX": "VERB", "DET": "PRON"}
_PARTICLES = load("hyphens")["particle"] | {"с"}  # «да-с»
_RAREST = 1e-4  # added to the probability of each reading
# Scores are on the scale of a natural logarithm of the odds.
_SAME_CLASS = 8.0
_SAME_TAG = 1.5
_CLASH = 3.0
_CLASHES = {"Animacy": 1.0, "Gender": 1.5, "VerbForm": 4.0}
# Nothing agrees with a plural in gender, so a tagger only guesses it.
_PLURAL_CLASHES = _CLASHES | {"Gender": 0.3}


def likeliest_lemma(word: str, upos: str, feats: Features) -> str:
    """In lower case, and with no regard to context."""
    return sole_lemma(word, upos) or ranking(word, upos, feats)[0][0]


@lru_cache(maxsize=20_000)
def sole_lemma(word: str, upos: str) -> str:
    """Most words have one lemma for their part of speech, and need no weighing. Empty for the others."""
    known = analyses(_stem(word))
    lemmas = {one.lemma for one in known if one.pos == upos}
    return lemmas.pop() if len(lemmas) == 1 else ""


@lru_cache(maxsize=8192)
def ranking(word: str, upos: str, feats: Features) -> Ranking:
    known = analyses(_stem(word))
    return rank(known, upos, feats) if known else ((word, 0.0),)


def rank(known: list[Reading], upos: str, feats: Features) -> Ranking:
    odds: dict[str, float] = {}
    for reading in known:
        lemma = _lemma(reading, upos)
        odds[lemma] = odds.get(lemma, 0) + (reading.prob + _RAREST) * math.exp(_fit(reading, upos, feats))
    return tuple(sorted(((lemma, math.log(own)) for lemma, own in odds.items()), key=lambda pair: -pair[1]))


def _stem(word: str) -> str:
    """«идти» for «идти-то». A word that the dictionary has, or that has no such particle, stays whole."""
    stem, _, particle = word.rpartition("-")
    has_particle = stem and particle in _PARTICLES and analyses(word)[0].source == "guess"
    return stem if has_particle and analyses(stem)[0].source == "dictionary" else word


def _fit(reading: Reading, upos: str, feats: Features) -> float:
    own = reading.feats
    same_class = _NEAR_TAGS.get(reading.pos, reading.pos) == _NEAR_TAGS.get(upos, upos)
    weights = _PLURAL_CLASHES if own.get("Number") == "Plur" else _CLASHES
    clashes = sum(weights.get(name, _CLASH) for name, value in feats.items() if own.get(name, value) != value)
    return _SAME_CLASS * same_class + _SAME_TAG * (reading.pos == upos) - clashes


def _lemma(reading: Reading, upos: str) -> str:
    """A participle that serves as an adjective or a noun is a word of its own: «заслуженный», «ведущий»."""
    if upos in ("ADJ", "NOUN") and reading.feats.get("VerbForm") == "Part":
        return inflect(reading, Case="Nom", Number="Sing", Gender="Masc") or reading.lemma
    return reading.lemma
