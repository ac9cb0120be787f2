"""The `refined` parser: a biaffine network on top of Natasha's networks and a dictionary."""

from sostav_refined.parser import RefinedParser

__all__ = ["RefinedParser"]
