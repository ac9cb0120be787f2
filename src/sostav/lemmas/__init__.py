"""The lemmas of a parsed sentence, or of a word on its own."""

from sostav.lemmas.candidates import likeliest_lemma
from sostav.lemmas.sentence import lemmatize

__all__ = ["lemmatize", "likeliest_lemma"]
