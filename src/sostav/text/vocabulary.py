"""What the dictionary can tell about a word before any parser has seen it."""

from functools import lru_cache

from sostav.lexicon.dictionary import analyses
from sostav.lexicon.lists import load

CLUES = load("boundaries")
_NOMINAL = frozenset({"NOUN", "PROPN", "ADJ", "NUM", "X"})


def word_set(text: str) -> frozenset[str]:
    return frozenset(text.split())


@lru_cache(maxsize=8192)
def is_known(word: str) -> bool:
    """Whether the dictionary has it as a whole word, and not just as an abbreviation."""
    return any(one.source == "dictionary" and "Abbr" not in one.feats for one in analyses(word))


def is_name(word: str) -> bool:
    """Whether the word would have its capital in the middle of a sentence too."""
    if not word[:1].isupper():
        return False
    return not is_known(word) or sum(one.prob for one in analyses(word) if one.pos == "PROPN") > 0.15


def is_nominal(word: str) -> bool:
    """Whether it may be a part of a name or a title: «ул. Мира», «Большой театр»."""
    return is_name(word) or sum(one.prob for one in analyses(word) if one.pos in _NOMINAL) > 0.3


def is_predicate(word: str) -> bool:
    """Whether it is most likely a finite verb or a short participle."""
    return any(
        one.feats.get("VerbForm") == "Fin" or one.feats.get("Variant") == "Short"
        for one in analyses(word)[:1]
    )


def is_thing(word: str) -> bool:
    """Whether it is most likely an inanimate common noun."""
    return any(one.pos == "NOUN" and one.feats.get("Animacy") == "Inan" for one in analyses(word)[:1])


def part_of_speech(word: str) -> str:
    """That of the likeliest reading."""
    return next((one.pos for one in analyses(word)), "X")


def lemmas(word: str) -> set[str]:
    return {one.lemma for one in analyses(word)}


def cases(word: str) -> set[str]:
    return {case for one in analyses(word) if (case := one.feats.get("Case"))}


def is_oblique(word: str) -> bool:
    """Whether it declines and is hardly a nominative, so that a sentence would seldom start with it."""
    return (
        bool(cases(word)) and sum(one.prob for one in analyses(word) if one.feats.get("Case") == "Nom") < 0.1
    )


def is_genitive(word: str) -> bool:
    return sum(one.prob for one in analyses(word) if one.feats.get("Case") == "Gen") > 0.2


def tenses(word: str) -> set[str]:
    return {tense for one in analyses(word) if (tense := one.feats.get("Tense"))}
