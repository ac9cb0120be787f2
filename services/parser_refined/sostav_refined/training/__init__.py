"""Trains the `refined` parser. Only this package needs PyTorch."""

from sostav_refined.training.loop import train

__all__ = ["train"]
