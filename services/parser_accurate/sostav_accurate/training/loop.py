"""The training run. Each epoch sees new variations of the treebanks, and a new part of a teacher's labels."""

import random
from functools import partial
from typing import BinaryIO

import torch
from torch import Tensor

from sostav.neural.arrays import one_thread
from sostav.neural.training.answers import Key, as_trees
from sostav.neural.training.augment import Augmenter
from sostav.neural.training.layers import Dropout
from sostav.neural.training.run import Pace, Run, Step, fingerprint
from sostav.neural.training.teaching import taught
from sostav.neural.training.validation import Scored, attachment_score, description
from sostav.plugins.trainers import Lesson
from sostav_accurate.fetching import fetch
from sostav_accurate.layout import DEFAULT_ENCODER, Shape
from sostav_accurate.model_file import ModelFile
from sostav_accurate.pieces import Cutter
from sostav_accurate.preparing import prepare
from sostav_accurate.pretrained import TOKENIZER, Pretrained
from sostav_accurate.training.batches import Batcher, Group
from sostav_accurate.training.export import arrays_of
from sostav_accurate.training.model import Model, Noise

_PACE = Pace(epochs=12, rate=1.2e-3, decay=0.05, steady=0.1)
_ADAPTING = Pace(epochs=3, rate=4e-4, decay=0.02, steady=0.2)  # of a model that is trained already
_WORDS = 300  # about as many as a batch has
_NOISE = Noise(encoder=Dropout(0.05), heads=Dropout(0.2), hidden=0.2)
_MASKED = 0.05
_STRENGTH, _TAUGHT_STRENGTH = 0.5, 0.3  # of the variations of a treebank's sentence, and of a teacher's


def train(lesson: Lesson, stream: BinaryIO) -> None:
    lesson.refuse("the accurate parser", "system", *(["encoder"] if lesson.start else []))
    start = ModelFile.read(None if lesson.start == "accurate" else lesson.start) if lesson.start else None
    known = start.description if start else {}
    encoder = known.get("encoder") or lesson.encoder or DEFAULT_ENCODER
    folder, checksums, revision = fetch(
        encoder, known.get("checksums"), known.get("revision"), report=lesson.report
    )
    trees = as_trees(lesson.training)
    labelled = taught(lesson, lesson.teaching) if lesson.teaching else []
    random.Random(lesson.seed).shuffle(labelled)
    pretrained = Pretrained(folder)
    if start:
        key, shape, pace = (
            Key(known["relations"], known["categories"]),
            start.shape,
            _ADAPTING.for_lesson(lesson),
        )
    else:
        layers = min(Shape().layers, pretrained.size.layers)
        key, shape = Key.of(trees + labelled), Shape(layers, mixed=min(Shape().mixed, layers))
        pace = _PACE.for_lesson(lesson)
    batcher = Batcher(Cutter(folder / TOKENIZER, pretrained.size.window), key)
    typical = trees or labelled
    vary = Augmenter(trees + labelled[:20_000], batcher.witnesses.natasha.vectors, lesson.seed)
    held_out = list(map(batcher, batcher.groups(as_trees(lesson.validation))))
    some = typical[:: len(typical) // 200 + 1]
    torch.manual_seed(lesson.seed)
    sample, _ = batcher(batcher.groups(some, len(some))[0])
    model = Model(pretrained, shape, sample, key)
    if start:
        arrays = start.arrays()
        model.load_state_dict({name: torch.from_numpy(arrays[name]) for name in model.state_dict()})

    def loss(group: Group) -> Tensor:
        given, answers = batcher(group, _MASKED)
        return key.loss(model(given, answers.heads, _NOISE), answers) / _WORDS

    def batches(epoch: int) -> list[Step]:
        chance = vary.random
        chance.seed(f"{lesson.seed} {epoch}")
        varied = [vary(tree, _STRENGTH) for tree in trees]
        varied += [vary(tree, _TAUGHT_STRENGTH) for tree in labelled[epoch :: pace.epochs]]
        groups = batcher.groups(chance.sample(varied, len(varied)))
        return [partial(loss, group) for group in chance.sample(groups, len(groups))]

    def scored() -> list[Scored]:
        with torch.no_grad():
            return [(model(given), answers) for given, answers in held_out]

    name = fingerprint(trees, labelled, (encoder, shape, pace, lesson.seed, start and start.digest))
    with one_thread():
        Run(model, pace, lesson, f"accurate-{name}").learn(
            batches, (lambda: attachment_score(scored(), key)) if held_out else None
        )
        about = {"encoder": encoder, "revision": revision, "checksums": checksums, "shape": shape}
        about |= description(scored(), key)
        if start and not held_out:
            about["calibration"] = known["calibration"]
        data = ModelFile.written(arrays_of(model, sample), about)
    stream.write(data)
    prepare(ModelFile(data, "the new model"), folder, report=lesson.report)
