"""The parser `stack-lstm`: greedy, and in NumPy, so that only training needs PyTorch."""

import json
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sostav.classic.stack_lstm.machine import VERSION, Machine, StackLstm
from sostav.classic.stack_lstm.words import Described, Describer
from sostav.classic.transitions import TRANSITION_SYSTEMS
from sostav.dependency.tree import DependencyTree
from sostav.errors import ParserNotAvailableError

Vector = NDArray[np.float32]
Cell = tuple[Vector, Vector]  # the output and the memory
_REMEDY = "give --model a file written by `sostav train --architecture stack-lstm`"


class Network:
    def __init__(self, weights: dict[str, Any], description: dict[str, Any]) -> None:
        self._weights, self._system = weights, TRANSITION_SYSTEMS[description["system"]]
        self._actions = description["actions"]
        self._kinds = [self._system.transitions.index(transition) for transition, _ in self._actions]

    def _linear(self, name: str, *parts: Vector) -> Vector:
        found: Vector = (
            np.concatenate(parts, -1) @ self._weights[f"{name}.weight"].T + self._weights[f"{name}.bias"]
        )
        return found

    def _push(self, name: str, cell: Cell, item: Vector) -> Cell:
        gates = self._linear(name, item, cell[0]).reshape(4, -1)
        admit, keep, show = 0.5 + 0.5 * np.tanh(0.5 * gates[:3])
        memory = keep * cell[1] + admit * np.tanh(gates[3])
        return show * np.tanh(memory), memory

    def _compose(self, head: Vector, dependent: Vector, action: int) -> Vector:
        return head + np.tanh(
            self._linear("compose", head, dependent, self._weights["actions.weight"][action])
        )

    def parse(self, given: Described) -> DependencyTree:
        weights = self._weights
        words = np.maximum(self._linear("word", given.vectors, weights["keys.weight"][given.keys].sum(1)), 0)
        empty = {
            name: (np.zeros(len(weights[f"{name}.bias"]) // 4, np.float32),) * 2
            for name in ("stack", "buffer", "history")
        }
        stack, buffer = (StackLstm(empty[name], partial(self._push, name)) for name in ("stack", "buffer"))
        machine, history = Machine(self._system, list(words), stack, buffer, self._compose), empty["history"]
        relations = ["root"] * len(words)
        while not self._system.is_final(machine.state):
            state = np.maximum(
                self._linear("state", *(cell[0] for cell in (*machine.summaries(), history))), 0
            )
            scores = np.where(
                np.array(machine.allowed())[self._kinds], self._linear("scores", state), -np.inf
            )
            transition, relation = self._actions[action := int(scores.argmax())]
            if word := machine.apply(transition, action):
                relations[word] = relation
            history = self._push("history", history, weights["actions.weight"][action])
        return DependencyTree.repaired(  # arc-eager may leave words without a head
            lemmas=given.tagged.lemmas,
            upos=given.tagged.upos,
            feats=list(map(str, given.tagged.feats)),
            heads=[machine.state.heads.get(word, 0) for word in range(1, len(words))],
            deprels=relations[1:],
        )


class StackLstmParser:
    def __init__(self, model: str | None = None) -> None:
        if not model:
            raise ParserNotAvailableError(f"the parser stack-lstm ships with no weights; {_REMEDY}")
        try:
            with np.load(Path(model).expanduser(), allow_pickle=False) as archive:
                weights = dict(archive)
            description = json.loads(weights.pop("description").item())
            if description["version"] <= VERSION:
                self._network = Network(weights, description)
        except OSError as error:
            raise ParserNotAvailableError(f"{model}: {error.strerror}; {_REMEDY}") from None
        except Exception:  # NumPy passes on those of zipfile and zlib
            raise ParserNotAvailableError(
                f"{model} is not a stack-LSTM model, or is damaged; {_REMEDY}"
            ) from None
        if description["version"] > VERSION:
            raise ParserNotAvailableError(
                f"{model} was trained by a later release of Sostav; upgrade to use it"
            )
        self._describe = Describer()

    def parse(self, sentences: Sequence[Sequence[str]]) -> list[DependencyTree]:
        return list(map(self._network.parse, self._describe(sentences)))
