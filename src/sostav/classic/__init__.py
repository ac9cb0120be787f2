"""Textbook parsing algorithms. Nothing on the main path imports them.

The names in `__all__` are public. Everything in the submodules may change.
"""

from sostav.classic.cyk import ChartParser
from sostav.classic.derivations import SYSTEMS, derive
from sostav.classic.pcfg import Grammar

__all__ = ["SYSTEMS", "ChartParser", "Grammar", "derive"]
