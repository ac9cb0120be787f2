"""Pickles written by version 0.1.0 look for these classes here."""

from sostav.units.labels import Role, Type

__all__ = ["Role", "Type"]
