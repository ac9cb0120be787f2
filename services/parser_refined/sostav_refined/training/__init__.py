"""Trains the `refined` parser. Only this package and its like under `stacked` need PyTorch."""

from typing import BinaryIO

from sostav.plugins.trainers import Lesson


def train(lesson: Lesson, stream: BinaryIO) -> None:
    """With a teacher, or a model to start from, the distilled network; otherwise the stacked one."""
    lesson.refuse("the biaffine parser", "system", "encoder")
    if not (lesson.teaching or lesson.start):
        from sostav_refined.stacked.training.loop import train as train_stacked

        train_stacked(lesson, stream)
        return
    from sostav.neural.training.teaching import taught
    from sostav_refined.training.loop import learn, starting_point

    start = starting_point(lesson.start) if lesson.start else None
    trees = taught(lesson, lesson.teaching) if lesson.teaching else []
    learn(lesson, trees, start, stream)
