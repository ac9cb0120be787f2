"""The trainer of the comma model. It is here because it needs the weights of `refined` and the pretrained encoder."""

from typing import BinaryIO

from sostav.errors import InputError
from sostav.plugins.trainers import Lesson
from sostav.punctuation.training.loop import learn
from sostav_accurate.commas.teacher import Teacher
from sostav_refined.training.loop import starting_point


def train(lesson: Lesson, stream: BinaryIO) -> None:
    lesson.refuse("the comma model", "system")
    if lesson.training or not lesson.teaching:
        raise InputError(
            "the comma model learns from text alone; give --teacher refined --text FILE, and no treebank"
        )
    learn(lesson, lesson.teaching, starting_point(lesson.start or "refined"), Teacher, stream)
