"""The morphological dictionary. This is the only module that knows rumorph."""

from functools import cache, lru_cache

from rumorph import Analysis, Analyzer

from sostav.dependency.tags import Features

_NEAR_TAGS = {"PROPN": "NOUN", "AUX": "VERB", "DET": "PRON"}


@cache
def _analyzer() -> Analyzer:
    return Analyzer()


@lru_cache(maxsize=20_000)
def lemma(word: str, upos: str, feats: Features) -> str:
    """The lemma of the dictionary's reading that agrees best with the tagger."""
    readings = _analyzer().analyze(word)
    if not readings or upos == "PUNCT":
        return word

    def agreement(reading: Analysis) -> float:
        same_class = _NEAR_TAGS.get(reading.pos, reading.pos) == _NEAR_TAGS.get(upos, upos)
        shared = len(reading.feats.items() & feats.items())
        return 4 * same_class + (reading.pos == upos) + shared + 2 * reading.prob

    found = readings[0].lemma
    if any(reading.lemma != found for reading in readings):
        found = max(readings, key=agreement).lemma
    if upos in ("PROPN", "X") and not word.islower():  # names keep their capitals
        kept = "".join(a if a.lower() == b else b for a, b in zip(word, found, strict=False))
        return kept + found[len(kept) :]
    return found
