"""A token as the word lists spell it. Parsers lemmatise differently, and some not at all."""

from functools import lru_cache
from typing import Final

from sostav.dependency.tags import Features
from sostav.lemmas import likeliest_lemma
from sostav.lexicon import lists
from sostav.text.normalize import fold

DASH: Final = "—"
DASHES: Final = frozenset(("-", "--", "---", "–", "−", "‒", "―", DASH))  # all are read as `DASH`
_SIGNS_READ_AS_WORDS: Final = frozenset("%‰$€£¥₽№§°+=×&")
_DECLINING: Final = frozenset(("NOUN", "VERB", "ADJ", "AUX", "PRON", "DET", "NUM"))


@lru_cache(maxsize=20_000)
def spell(text: str, lemma: str, upos: str) -> tuple[str, str | None]:
    """The form and the lemma, which is empty if the dictionary has to give it.

    A mark has none, and an emoji counts as a mark.
    """
    form = fold(text)
    if form == "&#39;&#39;":  # a closing quote, as the GSD treebank spells it
        return "''", None
    if form in DASHES:
        return DASH, None
    if form not in _SIGNS_READ_AS_WORDS and not any(map(str.isalnum, form)):
        return form, None
    if upos == "AUX" and form in ("есть", "суть"):
        return form, "быть"
    if upos not in ("NOUN", "PROPN") and form in lists.DECLINED_WORDS:
        known = lists.DECLINED_WORDS[form]
        return form, "тот" if known == "то" and upos in ("DET", "ADJ") else known
    if upos not in _DECLINING or form.endswith(".") or form[0].isdigit():  # abbreviations stay as they are
        return form, form
    lemma = fold(lemma)
    return form, "" if lemma in ("_", form) else lemma


def is_mark(text: str) -> bool:
    return spell(text, "", "PUNCT")[1] is None


def is_final(mark: str) -> bool:
    return bool(mark) and not mark.strip(".!?…")


def found_lemma(form: str, upos: str, feats: Features) -> str:
    """From the dictionary, unless the features show that the form is the lemma."""
    if feats.get("VerbForm") == "Inf":
        return form
    if upos == "NOUN" and feats.get("Number") == "Sing":
        like_nominative = feats.get("Animacy") == "Inan" and feats.get("Gender") in ("Masc", "Neut")
        if feats.get("Case") == "Nom" or (feats.get("Case") == "Acc" and like_nominative):
            return form
    lemma = fold(likeliest_lemma(form, upos, feats))
    is_passive = upos == "VERB" and form.endswith(("ся", "сь")) and lemma.endswith("ть")  # «ожидается»
    return lemma + "ся" * is_passive
