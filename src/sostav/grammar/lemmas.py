"""The lemma under which the word lists hold a word. Parsers lemmatise differently, and some not at all."""

from sostav.dependency.tags import Features
from sostav.grammar import lexicon
from sostav.lemmas import likeliest_lemma
from sostav.text.normalize import fold

_OPEN_CLASSES = ("NOUN", "VERB", "ADJ")


def closed_lemma(form: str) -> str:
    """Of a pronoun or another function word, by its folded form alone."""
    return lexicon.DECLINED_WORDS.get(form, form)


def given_lemma(form: str, lemma: str, upos: str) -> str:
    """The parser's lemma for a noun, a verb or an adjective; other words are known by their forms.

    It is empty if the parser gave no lemma or repeated the form, so that the dictionary has to be asked.
    """
    if upos == "PROPN" or form.endswith("."):  # parsers expand abbreviations in different ways
        return form
    if upos == "AUX" and form in ("есть", "суть"):
        return "быть"
    if upos not in _OPEN_CLASSES or (upos != "NOUN" and form in lexicon.DECLINED_WORDS):
        return closed_lemma(form)
    if form[0].isdigit():
        return form
    lemma = fold(lemma)
    return "" if lemma in ("_", form) else lemma


def found_lemma(form: str, upos: str, feats: Features) -> str:
    """From the dictionary, unless the features show that the form is the lemma."""
    if feats.get("VerbForm") == "Inf":
        return form
    if upos == "NOUN" and feats.get("Number") == "Sing":
        like_nominative = feats.get("Animacy") == "Inan" and feats.get("Gender") in ("Masc", "Neut")
        if feats.get("Case") == "Nom" or (feats.get("Case") == "Acc" and like_nominative):
            return form
    return fold(likeliest_lemma(form, upos, feats))
