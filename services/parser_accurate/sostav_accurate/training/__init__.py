"""Trains the `accurate` parser. Only this package needs PyTorch."""

from typing import BinaryIO

from sostav.plugins.trainers import Lesson
from sostav_accurate.extra import require_extra


def train(lesson: Lesson, stream: BinaryIO) -> None:
    require_extra()
    from sostav_accurate.training import loop

    loop.train(lesson, stream)
