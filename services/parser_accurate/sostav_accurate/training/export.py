"""Gathers what a model file holds: the trained arrays, and the ranges by which the encoder is quantised."""

from functools import partial

import torch
from torch import Tensor, nn

from sostav.neural.arrays import Floats
from sostav_accurate.training.encoder import Adapted
from sostav_accurate.training.model import Inputs, Model


def arrays_of(model: Model, sample: Inputs) -> dict[str, Floats]:
    found = dict(model.state_dict())
    is_piece = sample.positions.flatten() > 0

    def measure(name: str, module: nn.Module, given: tuple[Tensor]) -> None:
        rows = given[0][is_piece].float()
        found[f"{name}.centre"], found[f"{name}.spread"] = rows.mean(0), rows.std(0)

    adapted = [(name, module) for name, module in model.named_modules() if isinstance(module, Adapted)]
    hooks = [module.register_forward_pre_hook(partial(measure, name)) for name, module in adapted]
    with torch.no_grad():
        model(sample)
    for hook in hooks:
        hook.remove()
    return {name: array.numpy() for name, array in found.items()}
