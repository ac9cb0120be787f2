"""The training run. Each epoch sees new variations of the sentences."""

from collections.abc import Sequence
from functools import partial
from itertools import chain
from typing import BinaryIO

import torch
from torch import Tensor, nn
from torch.nn.functional import cross_entropy

from sostav.dependency.decoders import decoder_named
from sostav.neural.arrays import Floats, one_thread
from sostav.neural.tags import CATEGORIES
from sostav.neural.training.answers import IGNORED
from sostav.neural.training.augment import Augmenter
from sostav.neural.training.labelled import Tree, Word
from sostav.neural.training.run import Pace, Run, Step, fingerprint, has_bfloat16
from sostav.plugins.trainers import Example, Lesson, labelled_accuracy
from sostav_refined.model_file import ModelFile
from sostav_refined.stacked.evidence import Witnesses
from sostav_refined.stacked.layout import Shape
from sostav_refined.stacked.network import Network
from sostav_refined.stacked.parser import parse
from sostav_refined.stacked.training.batches import Batch, groups, make_batch
from sostav_refined.stacked.training.export import export
from sostav_refined.stacked.training.model import Model, Outputs

_PACE = Pace(epochs=32, rate=3e-3, decay=0.1, steady=0.23)
_TOKENS = 800  # in a batch
_DROPOUT = 0.2
_HIDDEN = 0.1  # the chance that a word, or its context, is hidden whole
_STRENGTHS = (1.5, 1.0, 1.5)  # of the variations, by turns
_SIDE_TASKS = 0.3  # the weight of the tags, and of the first pass's arcs


def as_tree(example: Example) -> Tree:
    words, tree, _ = example
    return list(map(Word, words, tree.upos, map(str, tree.feats), tree.heads, tree.deprels))


def _loss(outputs: Outputs, batch: Batch) -> Tensor:
    words = batch.relations != IGNORED
    *early, arcs = (
        cross_entropy(scores[words], batch.heads[words], reduction="sum") for scores in outputs.arcs
    )
    relations = cross_entropy(outputs.relations[words], batch.relations[words], reduction="sum")
    categories = zip(
        torch.split(outputs.tags[words], list(map(len, CATEGORIES)), -1), batch.tags[words].T, strict=True
    )
    tags = [cross_entropy(scores, gold, reduction="sum") for scores, gold in categories]
    return (arcs + relations + _SIDE_TASKS * torch.stack(early + tags).sum()) / _TOKENS


def arrays_of(model: nn.Module) -> dict[str, Floats]:
    return {name: weights.detach().numpy() for name, weights in model.named_parameters()}


def train(lesson: Lesson, stream: BinaryIO) -> None:
    torch.manual_seed(lesson.seed)
    trees, pace = list(map(as_tree, lesson.training)), _PACE.for_lesson(lesson)
    relations = sorted(
        {"root", "dep", "conj", "cc", "punct", "orphan", *(word.relation for word in chain(*trees))}
    )
    witnesses, shape, halved = Witnesses(), Shape(), has_bfloat16()
    vary = Augmenter(trees, witnesses.natasha.vectors, lesson.seed)
    sample = make_batch(*groups(trees[:1], _TOKENS)[0], witnesses, relations).inputs
    model = Model(shape, sample.words.shape[2], sample.context.shape[2], len(relations))

    def loss(group: Sequence[Tree], width: int) -> Tensor:
        batch = make_batch(group, width, witnesses, relations)
        given = batch.inputs
        if halved:
            given = given._replace(words=given.words.bfloat16(), context=given.context.bfloat16())
        with torch.autocast("cpu", enabled=halved):
            outputs = model(given, batch.heads, _DROPOUT, _HIDDEN)
        return _loss(outputs, batch)

    def batches(epoch: int) -> list[Step]:
        chance, strength = vary.random, _STRENGTHS[epoch % len(_STRENGTHS)]
        chance.seed(f"{lesson.seed} {epoch}")
        found = groups([vary(tree, strength) for tree in chance.sample(trees, len(trees))], _TOKENS)
        return [partial(loss, *group) for group in chance.sample(found, len(found))]

    def score() -> float:
        network = Network(ModelFile(export(arrays_of(model), shape, relations), "the model"))
        parsed = parse([example.words for example in lesson.validation], witnesses, network, decoder_named())
        return labelled_accuracy(lesson.validation, parsed)

    name = fingerprint(trees, (shape, pace, lesson.seed))
    with one_thread():
        run = Run(model, pace, lesson, f"stacked-{name}", outer_decay=pace.decay)
        run.learn(batches, score if lesson.validation else None)
    stream.write(export(arrays_of(model), shape, relations))
