"""Trains the network to take the static oracle's transitions."""

import json
import random
import time
from typing import Any, BinaryIO

import numpy as np
import torch
from torch.nn.functional import cross_entropy

from sostav.classic.derivations import derive
from sostav.classic.stack_lstm.machine import VERSION, Action
from sostav.classic.stack_lstm.model import Model, Plan
from sostav.classic.stack_lstm.parser import Network
from sostav.classic.stack_lstm.words import Describer
from sostav.classic.transitions import TRANSITION_SYSTEMS
from sostav.dependency.tree import DependencyTree
from sostav.errors import InputError
from sostav.plugins.trainers import Lesson, labelled_accuracy

_SYSTEM = "arc-standard"
_EPOCHS = 25
_SENTENCES = 32  # in a batch
_RATE = 3e-3


def oracle_actions(tree: DependencyTree, system: str) -> list[Action]:
    """None at all if the system cannot build the tree."""
    steps, missing = derive(tree.heads, system)
    return [
        (step.transition, tree.deprels[step.arc[1] - 1] if step.arc else "dep")
        for step in steps[:-1]
        if not missing
    ]


def weights_of(model: Model) -> dict[str, Any]:
    return {name: weights.detach().numpy() for name, weights in model.named_parameters()}


def train(lesson: Lesson, stream: BinaryIO) -> None:
    lesson.refuse("a stack-LSTM", "encoder", "teacher", "start", "rate")
    name, epochs, started = lesson.system or _SYSTEM, lesson.epochs or _EPOCHS, time.monotonic()
    if name not in TRANSITION_SYSTEMS:
        raise InputError(
            f"there is no transition system {name!r}; choose one of: {', '.join(TRANSITION_SYSTEMS)}"
        )
    system, describe = TRANSITION_SYSTEMS[name], Describer()
    derived = [(words, taken) for words, tree, _ in lesson.training if (taken := oracle_actions(tree, name))]
    if not derived:
        raise InputError(f"{name} can build none of the trees; use --system swap, which builds all")
    lesson.report(f"{name} builds {len(derived)} of the {len(lesson.training)} trees")
    actions = sorted({(one, "dep") for one in system.transitions}.union(*(taken for _, taken in derived)))
    numbers = {action: number for number, action in enumerate(actions)}
    examples = [
        (given, [numbers[action] for action in taken])
        for given, (_, taken) in zip(describe([words for words, _ in derived]), derived, strict=True)
    ]
    held_out = describe([example.words for example in lesson.validation])
    description = {"version": VERSION, "system": name, "actions": actions}

    torch.manual_seed(lesson.seed)
    chance, model = random.Random(lesson.seed), Model(len(actions))
    optimizer = torch.optim.AdamW(model.parameters(), _RATE, betas=(0.9, 0.98), weight_decay=0.05, fused=True)
    for epoch in range(epochs):
        examples.sort(
            key=lambda example: len(example[1]) * chance.uniform(0.6, 1.4)
        )  # like lengths go together
        batches = [examples[start : start + _SENTENCES] for start in range(0, len(examples), _SENTENCES)]
        chance.shuffle(batches)
        for number, batch in enumerate(batches):
            optimizer.param_groups[0]["lr"] = _RATE * min(
                1, 1.5 * (1 - (epoch + number / len(batches)) / epochs)
            )
            plan = Plan(system, actions, batch)
            optimizer.zero_grad()
            torch.autograd.backward(
                cross_entropy(model(plan), plan.taken, reduction="sum") / (30 * _SENTENCES)
            )
            torch.nn.utils.clip_grad_norm_(model.parameters(), 1)
            optimizer.step()
        line = f"epoch {epoch + 1} of {epochs}, {time.monotonic() - started:.0f} s"
        if held_out:
            parsed = list(map(Network(weights_of(model), description).parse, held_out))
            line += f": validation LAS {labelled_accuracy(lesson.validation, parsed):.4f}"
        lesson.report(line)
    np.savez(stream, description=json.dumps(description), **weights_of(model))
