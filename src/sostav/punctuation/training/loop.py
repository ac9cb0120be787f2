"""The training run of the comma model."""

import random
from collections.abc import Callable, Mapping, Sequence
from functools import cache, partial
from typing import Any, BinaryIO

import torch
from torch import Tensor
from torch.nn.functional import binary_cross_entropy_with_logits

from sostav.errors import InputError
from sostav.neural.arrays import one_thread
from sostav.neural.layout import Shape
from sostav.neural.training.answers import Key
from sostav.neural.training.layers import Dropout
from sostav.neural.training.run import Pace, Run, Step, fingerprint
from sostav.neural.training.teaching.labels import Labeller
from sostav.plugins.trainers import Lesson, Teaching
from sostav.punctuation.gaps import Gaps, gaps_of
from sostav.punctuation.training.batches import Batcher, Example, Group, gaps_in, groups, is_learnable
from sostav.punctuation.training.course import PARTS, Course
from sostav.punctuation.training.export import export
from sostav.punctuation.training.model import SPELLING, Model
from sostav.punctuation.training.opinions import Teacher, opinions
from sostav.punctuation.training.text import divided, f1, sample
from sostav.runtime.interpreter import collector_paused

Start = tuple[Mapping[str, Any], Mapping[str, Tensor]]  # a parser's description and its weights
Tutor = Callable[[Lesson, Sequence[Gaps], Sequence[Gaps]], Teacher]  # trains one, and scores it on the second

_PACE = Pace(epochs=2 * PARTS, rate=2e-3, decay=0.05, steady=0.4)
_PLACES = 3840  # in a batch, at most
_STEPS = 50  # in an epoch, at least, where batches can be that small
_DROPOUT, _HIDDEN = Dropout(0.05), 0.04
_TREES = 0.1  # the weight of their loss
_CHECKED = 0.5  # the share of sentences that the top blocks see
_TEACHER_TOKENS, _SCORED_TOKENS = 700_000, 30_000


def _errors(odds: Tensor, right: Tensor, is_gap: Tensor) -> Tensor:
    lanes = len(odds)
    return binary_cross_entropy_with_logits(odds, right[:lanes], reduction="none") * is_gap[:lanes]


def _note_doubts(model: Model, group: Group, entropy: Tensor, owners: Tensor) -> None:
    """A sentence's doubt is measured against its batch's, as all of them lessen while the model learns."""
    examples = [example for lane in group for example in lane]
    totals = torch.bincount(owners.clamp(min=0).flatten(), entropy.flatten(), len(examples))
    doubts = totals / torch.tensor([len(example.tree) + 3 for example in examples]) / entropy.mean()
    for example, doubt in zip(examples, doubts.tolist(), strict=True):
        if example.number is not None:
            model.doubts[example.number] = doubt


def learn(lesson: Lesson, teaching: Teaching, start: Start, tutor: Tutor, stream: BinaryIO) -> None:
    texts, held_out = divided(teaching.texts)
    scored, label = sample(held_out, _SCORED_TOKENS), Labeller(teaching, lesson)
    with collector_paused():
        course = Course(lesson, texts, label)
    if not (trees := course.trees):
        raise InputError("the files after --text hold no sentence; give plain Russian text")
    pace = _PACE.for_lesson(lesson)
    key = Key(start[0]["relations"], start[0]["categories"])
    places = min(max(sum(map(len, trees)) // (PARTS * _STEPS), 256), _PLACES)
    batcher, chance = Batcher(key), random.Random(lesson.seed)
    some = [batcher(group, chance)[0] for group in groups(list(map(Example, trees[:1500])), _PLACES)]
    checks = [Example(tree) for tree in label(scored, "held-out sentences") if is_learnable(tree)]
    tests = [batcher(group, chance) for group in groups(checks, _PLACES)]
    torch.manual_seed(lesson.seed)
    model = Model(Shape(*start[0]["shape"])._replace(spelling=SPELLING), key, len(trees))
    model.start_from(start[1], torch.cat([given.inputs.spellings for given in some]))

    def loss(group: Group, seed: float) -> Tensor:
        given, right = batcher(group, random.Random(seed), _CHECKED)
        odds, tree = model(given, right.tree.heads, _DROPOUT, _HIDDEN)
        assert tree
        guessed = odds.restored.detach()
        _note_doubts(model, group, _errors(guessed, guessed.sigmoid(), given.is_gap), right.owners)
        restored = _errors(odds.restored, right.chances, given.is_gap).sum()
        checked = _errors(odds.checked, right.commas, given.is_gap).sum()
        return (restored + checked / _CHECKED + _TREES * key.loss(tree, right.tree)) / places

    @cache
    def taught() -> list[Example]:
        lessons = list(map(gaps_of, sample(texts, _TEACHER_TOKENS)))
        teacher = partial(tutor, lesson, lessons, list(map(gaps_of, scored)))
        doubted = course.doubted(model.doubts.numpy(), teaching.tokens)
        answers = opinions(lesson, list(map(gaps_in, doubted)), teacher)
        return [Example(tree, None, odds) for tree, odds in zip(doubted, answers, strict=True)]

    def batches(epoch: int) -> list[Step]:
        chance.seed(f"{lesson.seed} {epoch}")
        with collector_paused():
            if epoch < PARTS:
                examples = course.part(epoch, chance)
            else:
                examples = course.review(model.doubts.numpy(), taught(), chance)
            lanes = groups(chance.sample(examples, len(examples)), places)
        return [partial(loss, group, chance.random()) for group in chance.sample(lanes, len(lanes))]

    def score() -> float:
        with torch.no_grad():
            odds = [model(given)[0].restored[given.is_gap > 0].numpy() for given, _ in tests]
        return f1([(right.commas[given.is_gap > 0] > 0).numpy() for given, right in tests], odds)

    name = fingerprint(map(len, trees), trees[::100], (model.shape, pace, lesson.seed, lesson.start))
    with one_thread():
        Run(model, pace, lesson, f"commas-{name}").learn(batches, score if tests else None, "F1")
        stream.write(export(model, some))
