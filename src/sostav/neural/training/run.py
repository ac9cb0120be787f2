"""The steps of a training run, with checkpoints from which it resumes."""

import hashlib
import time
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import torch
from torch import Tensor, nn

from sostav.neural.training.muon import Muon
from sostav.plugins.trainers import Lesson

_WARM_UP = 100  # steps, or a tenth of a short run
_SAVE_SECONDS = 120

Step = Callable[[], Tensor]  # gives the loss of one batch


class Pace(NamedTuple):
    epochs: int
    rate: float
    decay: float  # of the weights
    steady: float  # the share of the run before the rate begins to fall to nothing

    def for_lesson(self, lesson: Lesson) -> "Pace":
        return self._replace(epochs=lesson.epochs or self.epochs, rate=lesson.rate or self.rate)


def has_bfloat16() -> bool:
    """Elsewhere it is emulated, and slower than full precision."""
    return bool(torch.cpu._is_avx512_bf16_supported())


def fingerprint(*parts: Iterable[object]) -> str:
    digest = hashlib.sha256()
    for part in parts:
        for item in part:
            digest.update(repr(item).encode(errors="replace"))
    return digest.hexdigest()[:16]


def _hidden_matrices(model: nn.Module) -> list[Tensor]:
    """Muon suits these, but not tables of embeddings or the layers that give the answers."""
    outer = ("distance.weight", "relations.weight", "tags.weight", "spellings.weight", "nearness")
    return [own for name, own in model.named_parameters() if own.ndim == 2 and not name.endswith(outer)]


class Run:
    """Muon trains the hidden matrices, and AdamW the model's other parameters."""

    def __init__(
        self, model: nn.Module, pace: Pace, lesson: Lesson, name: str, outer_decay: float = 0.01
    ) -> None:
        """`name` tells this run's checkpoint from those of other data or settings. `outer_decay` is AdamW's."""
        self._model, self._pace, self._lesson = model, pace, lesson
        self._path = lesson.checkpoints / f"{name}.pt" if lesson.checkpoints else None
        matrices = _hidden_matrices(model)
        others = [weights for weights in model.parameters() if all(weights is not own for own in matrices)]
        self._adam = torch.optim.AdamW(
            others, pace.rate, betas=(0.9, 0.98), weight_decay=outer_decay, fused=True
        )
        self._muon = Muon(matrices, pace.decay, torch.bfloat16 if has_bfloat16() else torch.float32)
        self._epoch = self._batch = self._steps = 0
        self._seconds = 0.0

    def learn(
        self,
        batches: Callable[[int], Sequence[Step]],
        score: Callable[[], float] | None,
        measure: str = "LAS",
    ) -> None:
        """`batches` must give the same steps whenever it is asked for the same epoch."""
        pace, report = self._pace, self._lesson.report
        if self._path and self._path.exists():
            self._resume(self._path)
        started = saved = time.monotonic()
        started -= self._seconds
        while self._epoch < pace.epochs:
            steps = batches(self._epoch)
            for step in steps[self._batch :]:
                self._take(step, (self._epoch + self._batch / len(steps)) / pace.epochs)
                self._seconds = time.monotonic() - started
                if time.monotonic() - saved > _SAVE_SECONDS:
                    self._save()
                    saved = time.monotonic()
            self._epoch, self._batch = self._epoch + 1, 0
            self._save()
            line = f"epoch {self._epoch} of {pace.epochs}, {self._seconds:.0f} s"
            report(f"{line}: validation {measure} {score():.4f}" if score else line)

    def _take(self, step: Step, done: float) -> None:
        self._batch, self._steps = self._batch + 1, self._steps + 1
        torch.manual_seed(self._lesson.seed + 7919 * self._steps)
        self._model.zero_grad(set_to_none=False)
        torch.autograd.backward(step())
        nn.utils.clip_grad_norm_(self._model.parameters(), 2, foreach=True)
        rate = self._pace.rate * min(
            max(self._steps / _WARM_UP, 10 * done), 1, (1 - done) / (1 - self._pace.steady)
        )
        self._adam.param_groups[0]["lr"] = rate
        self._adam.step()
        self._muon.step(rate)

    def _save(self) -> None:
        if self._path:
            state = {
                "model": self._model.state_dict(),
                "adam": self._adam.state_dict(),
                "muon": self._muon.means,
                "place": (self._epoch, self._batch, self._steps, self._seconds),
            }
            partial = self._path.with_suffix(".part")
            torch.save(state, partial)
            partial.replace(self._path)

    def _resume(self, path: Path) -> None:
        try:
            state: dict[str, Any] = torch.load(path, weights_only=True)
        except Exception:  # the reader's errors have no base of their own
            self._lesson.report(f"warning: {path} is damaged, so the run starts anew")
            return
        self._model.load_state_dict(state["model"])
        self._adam.load_state_dict(state["adam"])
        self._muon.means = state["muon"]
        self._epoch, self._batch, self._steps, self._seconds = state["place"]
        self._lesson.report(f"resuming from {path}, with {self._epoch} of {self._pace.epochs} epochs done")
