"""Pickles written by version 0.1.0 look for these classes here."""

from sostav.units.sentence import Node, Sentence, Token, Unit

__all__ = ["Node", "Sentence", "Token", "Unit"]
