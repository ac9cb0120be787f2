"""The morphological dictionary. This is the only module that knows rumorph."""

from functools import cache, lru_cache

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


def inflect(reading: Reading, **wanted: str) -> str | None:
    try:
        return reading.inflect(**wanted)
    except FormNotFoundError:
        return None
