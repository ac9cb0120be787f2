"""Trains the distilled network on a teacher's labels and the treebanks."""

from collections.abc import Sequence
from functools import partial
from typing import Any, BinaryIO

import torch
from torch import Tensor

from sostav.errors import InputError
from sostav.neural.arrays import one_thread
from sostav.neural.layout import Shape
from sostav.neural.training.answers import Key, as_trees
from sostav.neural.training.augment import Augmenter
from sostav.neural.training.export import arrays_in
from sostav.neural.training.labelled import Tree
from sostav.neural.training.layers import Dropout
from sostav.neural.training.run import Pace, Run, Step, fingerprint
from sostav.neural.training.validation import Scored, attachment_score, description
from sostav.plugins.trainers import Lesson
from sostav.runtime.interpreter import collector_paused
from sostav_refined.model_file import VERSION, ModelFile, read
from sostav_refined.training.batches import Batcher, Group, groups
from sostav_refined.training.export import export
from sostav_refined.training.model import Model

_PACE = Pace(epochs=6, rate=4e-3, decay=0.05, steady=0.3)
_ADAPTING = Pace(epochs=3, rate=5e-4, decay=0.02, steady=0.3)  # of a model that is trained already
_PLACES = 3072  # in a batch, at most
_STEPS = 50  # in an epoch, at least, where batches can be that small
_DROPOUT = Dropout(0.08)
_HIDDEN = 0.05
_TREEBANKS = 0.12  # their least share of an epoch, which repeats them to reach it
_STRENGTH, _TAUGHT_STRENGTH = 0.6, 0.25  # of the variations of a treebank's sentence, and of a teacher's


def _size(trees: Sequence[Tree]) -> int:
    return sum(map(len, trees))


def starting_point(start: str) -> tuple[dict[str, Any], dict[str, Tensor]]:
    """The description and the parameters of a model to go on from."""
    data, name = read(None if start == "refined" else start)
    own = ModelFile(data, name)
    if own.version != VERSION:
        raise InputError(
            f"{name} was trained without a teacher, so a run cannot start from it; use --start refined"
        )
    return own.description, arrays_in(data)


def learn(
    lesson: Lesson,
    taught: list[Tree],
    start: tuple[dict[str, Any], dict[str, Tensor]] | None,
    stream: BinaryIO,
) -> None:
    gold = as_trees(lesson.training)
    if start:
        key, shape, pace = (
            Key(start[0]["relations"], start[0]["categories"]),
            Shape(*start[0]["shape"]),
            _ADAPTING,
        )
    else:
        key, shape, pace = Key.of(gold + taught), Shape(), _PACE
    pace = pace.for_lesson(lesson)
    torch.manual_seed(lesson.seed)
    model, batcher = Model(shape, key), Batcher(key)
    if start:
        model.load_state_dict({name: start[1][name] for name in model.state_dict()})
    vary = Augmenter(gold + taught[:: len(taught) // 20_000 + 1], batcher.vectors, lesson.seed)
    repeats = max(round(_TREEBANKS * _size(taught) / max(_size(gold), 1)), 1)
    sources = [(tree, _STRENGTH) for tree in gold] * repeats + [(tree, _TAUGHT_STRENGTH) for tree in taught]
    places = min(max(_size(gold + taught) // _STEPS, 256), _PLACES)
    held_out = list(map(batcher, groups(as_trees(lesson.validation), _PLACES)))

    def loss(group: Group) -> Tensor:
        given, answers = batcher(group)
        return key.loss(model(given, answers.heads, _DROPOUT, _HIDDEN), answers) / places

    def batches(epoch: int) -> list[Step]:
        chance = vary.random
        chance.seed(f"{lesson.seed} {epoch}")
        with collector_paused():
            lanes = groups([vary(*source) for source in chance.sample(sources, len(sources))], places)
        return [partial(loss, group) for group in chance.sample(lanes, len(lanes))]

    def scored() -> list[Scored]:
        with torch.no_grad():
            return [(model(given), answers) for given, answers in held_out]

    name = fingerprint(gold, taught, (shape, pace, lesson.seed, lesson.start))
    with one_thread():
        Run(model, pace, lesson, f"refined-{name}").learn(
            batches, (lambda: attachment_score(scored(), key)) if held_out else None
        )
        about = description(scored(), key)
        if start and not held_out:
            about["calibration"] = start[0]["calibration"]
        some = [tree for tree, _ in sources[:: len(sources) // 600 + 1]]
        stream.write(export(model, shape, [batcher(group)[0] for group in groups(some, _PLACES)], about))
