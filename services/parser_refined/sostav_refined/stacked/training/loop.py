"""The training run. Each epoch sees new variations of the sentences, made as they are needed."""

import random
import time
from collections.abc import Iterator
from itertools import chain
from typing import BinaryIO

import torch
from torch import Tensor, nn
from torch.nn.functional import cross_entropy

from sostav.dependency.decoders import decoder_named
from sostav.training import Example, Lesson, labelled_accuracy
from sostav_natasha.arrays import Floats, one_thread
from sostav_refined.model_file import ModelFile
from sostav_refined.stacked.evidence import Witnesses
from sostav_refined.stacked.layout import Shape
from sostav_refined.stacked.network import Network
from sostav_refined.stacked.parser import parse
from sostav_refined.stacked.training.batches import IGNORED, Batch, groups, make_batch
from sostav_refined.stacked.training.export import export
from sostav_refined.stacked.training.model import Model, Outputs
from sostav_refined.tags import CATEGORIES
from sostav_refined.training.augment import Augmenter, Tree, Word
from sostav_refined.training.muon import Muon

_EPOCHS = 32
_TOKENS = 800  # in a batch
_RATE = 3e-3
_WARM_UP = 100  # steps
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


def _optimizers(model: Model, halved: bool) -> tuple[torch.optim.AdamW, Muon]:
    """Muon for the hidden matrices, AdamW for the rest."""
    outer = ("spellings", "distance", "relations", "tags")
    matrices: list[Tensor] = []
    others: list[Tensor] = []
    for name, weights in model.named_parameters():
        (matrices if weights.ndim == 2 and not name.startswith(outer) else others).append(weights)
    return (
        torch.optim.AdamW(others, _RATE, betas=(0.9, 0.98), weight_decay=0.1, fused=True),
        Muon(matrices, 0.1, torch.bfloat16 if halved else torch.float32),
    )


def arrays_of(model: nn.Module) -> dict[str, Floats]:
    return {name: weights.detach().numpy() for name, weights in model.named_parameters()}


def _learn(model: Model, steps: Iterator[tuple[float, Batch]]) -> None:
    """Take a step for each batch, which comes with the share of the run that is done."""
    halved = torch.cpu._is_avx512_bf16_supported()  # elsewhere bfloat16 is emulated, and slower
    adam, muon = _optimizers(model, halved)
    for step, (done, batch) in enumerate(steps, 1):
        given = batch.inputs
        if halved:
            given = given._replace(words=given.words.bfloat16(), context=given.context.bfloat16())
        with torch.autocast("cpu", enabled=halved):
            outputs = model(given, batch.heads, _DROPOUT, _HIDDEN)
        model.zero_grad()
        torch.autograd.backward(_loss(outputs, batch))
        nn.utils.clip_grad_norm_(model.parameters(), 2)
        adam.param_groups[0]["lr"] = rate = _RATE * min(step / _WARM_UP, 1, 1.3 * (1 - done))
        adam.step()
        muon.step(rate)


def train(lesson: Lesson, stream: BinaryIO) -> None:
    torch.manual_seed(lesson.seed)
    chance, started = random.Random(lesson.seed), time.monotonic()
    trees, epochs = list(map(as_tree, lesson.training)), lesson.epochs or _EPOCHS
    relations = sorted({"root", "dep", "conj", "cc", "punct", *(word.relation for word in chain(*trees))})
    witnesses, shape = Witnesses(), Shape()
    vary = Augmenter(trees, witnesses.natasha.vectors, lesson.seed)
    sample = make_batch(*groups(trees[:1], _TOKENS)[0], witnesses, relations).inputs
    model = Model(shape, sample.words.shape[2], sample.context.shape[2], len(relations))

    def steps() -> Iterator[tuple[float, Batch]]:
        for epoch in range(epochs):
            chance.shuffle(trees)
            batches = groups([vary(tree, _STRENGTHS[epoch % len(_STRENGTHS)]) for tree in trees], _TOKENS)
            chance.shuffle(batches)
            for number, group in enumerate(batches):
                yield (epoch + number / len(batches)) / epochs, make_batch(*group, witnesses, relations)
            line = f"epoch {epoch + 1} of {epochs}, {time.monotonic() - started:.0f} s"
            if held_out := lesson.validation:
                network = Network(ModelFile(export(arrays_of(model), shape, relations), "the model"))
                parsed = parse([example.words for example in held_out], witnesses, network, decoder_named())
                line += f": validation LAS {labelled_accuracy(held_out, parsed):.4f}"
            lesson.report(line)

    with one_thread():
        _learn(model, steps())
    stream.write(export(arrays_of(model), shape, relations))
