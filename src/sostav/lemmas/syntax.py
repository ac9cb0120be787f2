"""What the place of a homograph in its sentence says about its lemma."""

from sostav.lemmas.parsed import Parsed
from sostav.lexicon.dictionary import Reading, analyses

_SURE = 4.0  # a natural logarithm of the odds


def odds_from_syntax(lemma: str, sentence: Parsed, index: int) -> float:
    """Positive if the sentence asks for this lemma of the word, and negative if it rules the lemma out."""
    if lemma == "самый":
        return _SURE * _makes_superlative(sentence, index)
    readings = [one for one in analyses(sentence.words[index]) if one.lemma == lemma]
    return -_SURE * (_are_intransitive(readings) and _has_object(sentence, index))


def _makes_superlative(sentence: Parsed, index: int) -> bool:
    """«у самого большого дома», but «с самим генеральным директором»."""
    after = index + 1
    if after == len(sentence.words) or sentence.upos[after] != "ADJ":
        return False
    readings = analyses(sentence.words[after])
    return any("Qual" in one.labels or one.lemma.endswith("ший") for one in readings)  # младший, высший


def _are_intransitive(readings: list[Reading]) -> bool:
    return bool(readings) and all("intr" in one.labels for one in readings)


def _has_object(sentence: Parsed, index: int) -> bool:
    """«лечу детей» is not «лететь»."""
    links = zip(sentence.heads, sentence.deprels, sentence.feats, strict=True)
    return any(
        head == index + 1 and deprel == "obj" and feats.get("Case") == "Acc" for head, deprel, feats in links
    )
