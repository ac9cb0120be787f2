"""A configuration whose stack and buffer are LSTMs. Training records what it asks for, and parsing computes it."""

from collections.abc import Callable, Iterable, Sequence
from typing import Generic, TypeVar

from sostav.classic.transitions import Configuration, System

Item = TypeVar("Item")  # a word with the dependents that it has so far
Cell = TypeVar("Cell")  # an LSTM's state
Action = tuple[str, str]  # a transition, and the relation of its arc

VERSION = 1  # of a model's file


class StackLstm(Generic[Item, Cell]):
    """It keeps the state after each push, so a pop costs nothing."""

    def __init__(self, empty: Cell, push: Callable[[Cell, Item], Cell]) -> None:
        self._items: list[Item] = []
        self._cells, self._push = [empty], push

    def holding(self, items: Iterable[Item]) -> Cell:
        """Pop what differs from these items, push the rest of them, and give the state at the top."""
        for depth, item in enumerate(wanted := list(items)):
            if depth >= len(self._items) or self._items[depth] is not item:
                self._items[depth:] = [item]
                self._cells[depth + 1 :] = [self._push(self._cells[depth], item)]
        return self._cells[len(wanted)]


class Machine(Generic[Item, Cell]):
    def __init__(
        self,
        system: System,
        words: Sequence[Item],
        stack: StackLstm[Item, Cell],
        buffer: StackLstm[Item, Cell],
        compose: Callable[[Item, Item, int], Item],
    ) -> None:
        """`words` starts with the root. `compose` takes a head, its new dependent and the action's number."""
        self.state = Configuration(len(words) - 1)
        self._system, self._items, self._compose = system, list(words), compose
        self._stack, self._buffer = stack, buffer

    def summaries(self) -> tuple[Cell, Cell]:
        return (
            self._stack.holding(self._items[word] for word in self.state.stack),
            self._buffer.holding(self._items[word] for word in reversed(self.state.buffer)),
        )

    def allowed(self) -> list[bool]:
        return [self._system.allows(self.state, transition) for transition in self._system.transitions]

    def apply(self, transition: str, action: int) -> int | None:
        """The word that gets its head, if any."""
        if not (arc := self._system.apply(self.state, transition)):
            return None
        head, dependent = arc
        self._items[head] = self._compose(self._items[head], self._items[dependent], action)
        return dependent
