"""The morphological dictionary. This is the only module that knows rumorph."""

from collections.abc import Mapping
from functools import cache, lru_cache
from typing import NamedTuple

from rumorph import Analysis, Analyzer, FormNotFoundError

Reading = Analysis


@cache
def _analyzer() -> Analyzer:
    return Analyzer()


@lru_cache(maxsize=2048)  # about a batch: its words are looked up for their tags, and then for their lemmas
def analyses(word: str) -> list[Reading]:
    """The readings of a word, the likeliest first. Those of an unknown word are guesses."""
    return _analyzer().analyze(word)


def readings(word: str) -> list[tuple[str, str, float]]:
    """The lemma, the tag (`NOUN|Case=Nom|…`, with the dictionary's labels) and the probability of each."""
    known = analyses(word)
    return [(one.lemma, tag, one.prob) for one, tag in zip(known, _tags(known), strict=True)]


def tagged(word: str) -> tuple[str, list[str], list[float]]:
    """The likeliest lemma, and the tag and the probability of each reading. There is at least one."""
    if known := analyses(word):
        return known[0].lemma, _tags(known), [one.prob for one in known]
    return word, [""], [0.0]


def _tags(known: list[Reading]) -> list[str]:
    return [_tag(one.pos, one.source, one.labels, **one.feats) for one in known]


@lru_cache(maxsize=8192)
def _tag(upos: str, source: str, labels: frozenset[str], **feats: str) -> str:
    return "|".join([upos, *map("=".join, feats.items()), source, *sorted(labels)])


class Inflection(NamedTuple):
    """A reading of a word, and the form that it takes."""

    upos: str
    feats: dict[str, str]
    probability: float
    is_guess: bool  # the word is not in the dictionary
    form: str  # in lower case


@lru_cache(maxsize=8192)
def inflections(word: str, wanted: Mapping[str, str]) -> tuple[Inflection, ...]:
    """Each reading of the word that has a form with the wanted `Features`, such as `Case=Nom|Gender=Fem`."""
    return tuple(
        Inflection(one.pos, one.feats, one.prob, one.source == "guess", form)
        for one in analyses(word)
        if (form := inflect(one, **wanted))
    )


def inflect(reading: Reading, **wanted: str) -> str | None:
    try:
        return reading.inflect(**wanted)
    except FormNotFoundError:
        return None
