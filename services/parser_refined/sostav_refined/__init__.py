"""The `refined` parser: a small network over word vectors and a dictionary, distilled from `accurate`."""

from sostav_refined.parser import RefinedParser

__all__ = ["RefinedParser"]
