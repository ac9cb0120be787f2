"""The lemmas of a parsed sentence."""

from sostav.lemmas.sentence import lemmatize

__all__ = ["lemmatize"]
