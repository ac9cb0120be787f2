"""One word in another form, by the reading that fits its place in the sentence."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from sostav.lemmas.names import letter_by_letter
from sostav.lexicon.dictionary import Reading, analyses, inflect
from sostav.lexicon.lists import load
from sostav.text.normalize import fold, normalize
from sostav.units.sentence import Token

NOUNS = frozenset({"NOUN", "PROPN", "PRON"})
_DECLINABLE = re.compile(r"[\w-]*[а-я]")

DECLENSION = load("declension")


def forms_under(heading: str) -> dict[str, str]:
    """For the entries `form: word` of that list, the form of each word."""
    return {word: form for form, _, word in (entry.partition(": ") for entry in DECLENSION[heading])}


_USUAL_PLURALS = forms_under("plural")


class Inflection(NamedTuple):
    form: str  # with the capitals of the word as it was written
    feats: Mapping[str, str]  # of the word as it was written


def inflected(token: Token, known: Mapping[str, str], wanted: Mapping[str, str]) -> Inflection | None:
    """The word with the `wanted` features, if it declines. `known` are the features of what it agrees with."""
    if not _DECLINABLE.fullmatch(fold(token.text)):
        return None
    word, case = normalize(token.text), known.get("Case") or token.feats.get("Case", "Nom")
    if is_abbreviated(token):
        return None
    readings = [reading for reading in analyses(word) if "Case" in reading.feats]
    if token.upos == "PROPN" and known.get("Number") == "Sing":  # «Людмилу Касьян» is one person
        readings = [reading for reading in readings if reading.feats.get("Number") != "Plur"]
    for reading in sorted(readings, key=lambda reading: _fit(reading, token, known), reverse=True):
        is_guess = reading.source == "guess"
        compound = _both_parts(word, case, wanted) if is_guess and token.upos == "NOUN" else None
        if form := compound or _form(reading, wanted):
            may_not_decline = is_guess or token.upos in ("PROPN", "X")
            if may_not_decline and not compound and (reading.feats["Case"] != case or token.text.isupper()):
                return None
            return Inflection(respelt(form, token), token.feats if compound else reading.feats)
    return None


def _form(reading: Reading, wanted: Mapping[str, str]) -> str | None:
    form = inflect(reading, **wanted)
    is_plural = wanted.get("Number", reading.feats.get("Number")) == "Plur"
    return _USUAL_PLURALS.get(form, form) if form and is_plural and form != reading.word.lower() else form


def _fit(reading: Reading, token: Token, known: Mapping[str, str]) -> float:
    """Being a noun or not counts most, then the lemma and agreement, then the tagger's features."""
    same_class = (reading.pos in NOUNS) == (token.upos in NOUNS)
    same_lemma = token.upos != "PROPN" and fold(reading.lemma) == fold(token.lemma)  # a name's is less sure
    agreeing = len(reading.feats.items() & known.items())
    tagged = len(reading.feats.items() & token.feats.items()) + (reading.pos == token.upos)
    return 6 * same_class + 2 * (same_lemma + agreeing) + tagged + reading.prob


def _both_parts(word: str, case: str, wanted: Mapping[str, str]) -> str | None:
    """Two nouns in one case decline together, as in «женщину-врача»; in «бизнес-плана» only the last does."""
    forms = []
    for part in word.split("-") if word.count("-") == 1 else ():
        nouns = (one for one in analyses(part) if one.pos == "NOUN" and one.source != "guess")
        forms.append(next((inflect(one, **wanted) for one in nouns if one.feats.get("Case") == case), None))
    return "-".join(filter(None, forms)) if forms and all(forms) else None


def respelt(form: str, token: Token) -> str:
    """The form with the token's capitals. A word that does not change stays as written, with or without its «ё»."""
    return token.text if fold(form) == fold(token.text) and token.text.isalpha() else _cased(form, token.text)


def is_abbreviated(token: Token) -> bool:
    """«г», «мин» and «ИГ» have no other forms."""
    if token.text.isupper() and token.text == token.lemma:
        return True
    is_short = token.feats.get("Abbr") == "Yes" or len(token.text.rstrip(".")) == 1
    return is_short and token.upos == "NOUN" and token.text.islower()


def is_nominative(token: Token) -> bool:
    """Whether the parser says so, and the dictionary does not rule it out."""
    if token.feats.get("Case") != "Nom":
        return False
    known = [one for one in analyses(normalize(token.text)) if "Case" in one.feats and one.source != "guess"]
    return not known or any(one.feats["Case"] == "Nom" for one in known)


def _cased(form: str, written: str) -> str:
    """The form with the capitals of the word as it was written, in each part of a hyphenated word."""
    written = normalize(written)
    if written.isupper() and len(written) > 1:
        return form.upper()
    models = iter(written.split("-"))
    return "-".join(letter_by_letter(next(models, ""), part) for part in form.split("-"))
