"""The Muon optimizer (Jordan and others, 2024). PyTorch's own always works in bfloat16, which makes a run
many times slower on a processor that has to emulate it."""

from collections.abc import Iterable

import torch
from torch import Tensor

_QUINTIC = (3.4445, -4.775, 2.0315)
_ITERATIONS = 4
_MOMENTUM = 0.9


def _orthogonal(matrix: Tensor) -> Tensor:
    """Brings every singular value near 1, by Newton-Schulz iteration."""
    if len(matrix) > matrix.shape[1]:
        return _orthogonal(matrix.T).T
    a, b, c = _QUINTIC
    matrix = matrix / matrix.norm().clamp(min=1e-7)
    for _ in range(_ITERATIONS):
        gram = matrix @ matrix.T
        matrix = torch.addmm(matrix, torch.addmm(gram, gram, gram, beta=b, alpha=c), matrix, beta=a)
    return matrix


class Muon:
    def __init__(self, matrices: Iterable[Tensor], decay: float, precision: torch.dtype) -> None:
        self._matrices = list(matrices)
        self.means = [torch.zeros_like(weights) for weights in self._matrices]
        self._decay, self._precision = decay, precision

    def step(self, rate: float) -> None:
        for weights, mean in zip(self._matrices, self.means, strict=True):
            if weights.grad is not None:
                ahead = weights.grad.lerp(mean.lerp_(weights.grad, 1 - _MOMENTUM), _MOMENTUM)
                size = 0.2 * max(weights.shape) ** 0.5  # that of an AdamW step, so that one rate suits both
                weights.data.mul_(1 - rate * self._decay)
                weights.data.add_(_orthogonal(ahead.to(self._precision)), alpha=-rate * size)
