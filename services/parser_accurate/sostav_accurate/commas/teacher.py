"""The pretrained encoder, fine-tuned to restore commas. It is too large to ship, so it teaches the comma model."""

import random
from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn.functional import binary_cross_entropy_with_logits, gelu

from sostav.neural.arrays import Floats
from sostav.neural.training.encoder import QUIET
from sostav.neural.training.lanes import Places, fill
from sostav.neural.training.run import Pace, Run, Step, fingerprint, has_bfloat16
from sostav.neural.words import plain
from sostav.plugins.trainers import Lesson
from sostav.punctuation.gaps import Gaps
from sostav.punctuation.training.text import f1
from sostav_accurate.fetching import fetch
from sostav_accurate.layout import DEFAULT_ENCODER, Shape
from sostav_accurate.pieces import Cutter, Pieces
from sostav_accurate.pretrained import TOKENIZER, Pretrained
from sostav_accurate.training.encoder import Encoder

_PACE = Pace(epochs=1, rate=1e-3, decay=0.01, steady=0.3)
_STEPS = 1000  # at most
_SHAPE = Shape(layers=10, frozen=3, mixed=3)
_WIDTH, _LANES = 96, 8  # of a batch, in pieces
_HIDDEN = 256
_WORDS = 400  # about as many as a batch has

Lanes = list[list[Pieces]]


class _Model(nn.Module):
    def __init__(self, pretrained: Pretrained) -> None:
        super().__init__()
        layers = min(_SHAPE.layers, pretrained.size.layers)
        shape = Shape(layers, min(_SHAPE.frozen, layers - 1), min(_SHAPE.mixed, layers))
        self.encoder = Encoder(pretrained, shape, torch.bfloat16 if has_bfloat16() else torch.float32)
        self.gap, self.tags = nn.Linear(3 * pretrained.size.width, _HIDDEN), nn.Linear(_HIDDEN, 1)
        nn.init.constant_(self.tags.bias, -2)

    def forward(self, lanes: Lanes) -> Tensor:
        """The log-odds of a comma after each word, from its first and last pieces and the piece that follows."""
        cuts = [cut for lane in lanes for cut in lane]
        places = Places([[len(cut.windows[0]) for cut in lane] for lane in lanes], _WIDTH)
        ids = places.spread(np.concatenate([cut.windows[0] for cut in cuts]))
        first, last = np.concatenate(
            [cut.ends[1:] + start for cut, start in zip(cuts, places.starts, strict=True)]
        ).T
        rows = self.encoder(torch.from_numpy(ids), torch.from_numpy(places.positions), places.barred(), QUIET)
        around = rows[torch.from_numpy(np.stack([first, last, last + 1], 1))].flatten(1)
        odds: Tensor = self.tags(gelu(self.gap(around)))
        return odds[:, 0]


class Teacher:
    def __init__(self, lesson: Lesson, sentences: Sequence[Gaps], held_out: Sequence[Gaps]) -> None:
        """Learns from the sentences, or reads what it learnt from its checkpoint."""
        encoder = lesson.encoder or DEFAULT_ENCODER
        folder = fetch(encoder, report=lesson.report).folder
        pretrained = Pretrained(folder)
        self._cutter = Cutter(folder / TOKENIZER, pretrained.size.window)
        torch.manual_seed(lesson.seed)
        self._model = _Model(pretrained)

        def loss(numbers: list[int], lanes: Lanes) -> Tensor:
            right = torch.tensor([comma for number in numbers for comma in shuffled[number].commas])
            odds = self._model(lanes)
            return binary_cross_entropy_with_logits(odds, right.float(), reduction="sum") / _WORDS

        def batches(epoch: int) -> list[Step]:
            steps: list[Step] = [partial(loss, *batch) for batch in self._batches(shuffled)]
            return chance.sample(steps, len(steps))[:_STEPS]

        def score() -> float:
            return f1((sentence.commas for sentence in held_out), self(held_out))

        chance = random.Random(lesson.seed)
        shuffled = chance.sample(sentences, len(sentences))
        name = fingerprint(sentences, (encoder, _SHAPE, _PACE, lesson.seed))
        Run(self._model, _PACE, lesson, f"teacher-{name}").learn(
            batches, score if held_out else None, "F1 of the teacher"
        )

    def _batches(self, sentences: Sequence[Gaps]) -> Iterator[tuple[list[int], Lanes]]:
        """A sentence that is longer than the encoder's window is left out."""
        cuts = [self._cutter(plain(sentence.words)) for sentence in sentences]
        fitting = [number for number, cut in enumerate(cuts) if len(cut.windows) == 1]
        for batch in fill([len(cuts[number].windows[0]) for number in fitting], _WIDTH, _LANES):
            lanes = [[cuts[fitting[at]] for at in lane] for lane in batch]
            yield [fitting[at] for lane in batch for at in lane], lanes

    def __call__(self, sentences: Sequence[Gaps]) -> list[Floats]:
        """The log-odds of a comma after each word; nought in a sentence that is too long."""
        found = [np.zeros(len(sentence.words), np.float32) for sentence in sentences]
        with torch.no_grad():
            for numbers, lanes in self._batches(sentences):
                parts = self._model(lanes).split([len(found[number]) for number in numbers])
                for number, odds in zip(numbers, parts, strict=True):
                    found[number] = odds.numpy()
        return found
