"""The `accurate` parser: a pretrained transformer with Sostav's adapters and heads."""

from sostav_accurate.parser import AccurateParser

__all__ = ["AccurateParser"]
