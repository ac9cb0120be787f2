"""The `natasha` parser: Slovnet's tagger and parser, run on the weights in Natasha's wheel."""

from sostav_natasha.parser import NatashaParser

__all__ = ["NatashaParser"]
