"""Transition systems for dependency trees, each with a static oracle. Words count from 1, and 0 is the root."""

from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Iterator, Sequence
from typing import NamedTuple

SHIFT, REDUCE, SWAP, LEFT, RIGHT = "Shift", "Reduce", "Swap", "LeftArc", "RightArc"
Arc = tuple[int, int]  # the head and the dependent


class Step(NamedTuple):
    """A configuration, the transition that is taken in it, and the arc that this is about."""

    stack: tuple[int, ...]  # its top is last
    buffer: tuple[int, ...]
    transition: str
    arc: Arc | None = None


class Configuration:
    def __init__(self, size: int) -> None:
        self.stack = [0]
        self.buffer = deque(range(1, size + 1))
        self.heads: dict[int, int] = {}


class Gold:
    """The tree that an oracle leads to."""

    def __init__(self, heads: Sequence[int]) -> None:
        self.heads = dict(enumerate(heads, 1))
        self._dependents: list[list[int]] = [[] for _ in range(len(heads) + 1)]
        for word, head in self.heads.items():
            self._dependents[head].append(word)
        self.order: dict[int, int] = {}  # each word's place in the order that would make the tree projective
        waiting = [(0, False)]
        while waiting:
            word, is_expanded = waiting.pop()
            if is_expanded:
                self.order[word] = len(self.order)
            else:
                waiting += (
                    (item, item == word) for item in sorted([word, *self._dependents[word]], reverse=True)
                )

    def has(self, arc: Arc | None) -> bool:
        return arc is not None and self.heads.get(arc[1]) == arc[0]

    def is_complete(self, word: int, state: Configuration) -> bool:
        return all(dependent in state.heads for dependent in self._dependents[word])


class System(ABC):
    transitions: tuple[str, ...]

    @abstractmethod
    def is_final(self, state: Configuration) -> bool: ...

    @abstractmethod
    def allows(self, state: Configuration, transition: str) -> bool: ...

    @abstractmethod
    def arc(self, state: Configuration, transition: str) -> Arc | None:
        """The arc that an allowed transition would add."""

    @abstractmethod
    def move(self, state: Configuration, transition: str, arc: Arc | None) -> None:
        """Change the stack and the buffer."""

    @abstractmethod
    def is_right(self, state: Configuration, transition: str, gold: Gold) -> bool:
        """The oracle takes the first of `transitions` that is allowed and right."""

    def apply(self, state: Configuration, transition: str) -> Arc | None:
        if arc := self.arc(state, transition):
            state.heads[arc[1]] = arc[0]
        self.move(state, transition, arc)
        return arc

    def steps(self, heads: Sequence[int]) -> Iterator[Step]:
        """The oracle's transitions, and then the configuration that it ends in."""
        state, gold = Configuration(len(heads)), Gold(heads)
        while not self.is_final(state):
            right = (
                one for one in self.transitions if self.allows(state, one) and self.is_right(state, one, gold)
            )
            if not (transition := next(right, None)):
                break
            yield Step(tuple(state.stack), tuple(state.buffer), transition, self.apply(state, transition))
        yield Step(tuple(state.stack), tuple(state.buffer), "")


class ArcStandard(System):
    """An arc joins the top of the stack to the item below it, and the dependent leaves the stack."""

    transitions: tuple[str, ...] = (LEFT, RIGHT, SHIFT)

    @staticmethod
    def _reach(transition: str) -> int:
        return int(transition[-1]) if transition[-1].isdigit() else 1

    def is_final(self, state: Configuration) -> bool:
        return len(state.stack) == 1 and not state.buffer

    def allows(self, state: Configuration, transition: str) -> bool:
        if transition == SHIFT:
            return bool(state.buffer)
        if transition == RIGHT and len(state.stack) == 2:  # the root takes one dependent, the last word left
            return not state.buffer
        return len(state.stack) > self._reach(transition) + 1

    def arc(self, state: Configuration, transition: str) -> Arc | None:
        if not transition.startswith((LEFT, RIGHT)):
            return None
        top, other = state.stack[-1], state.stack[-1 - self._reach(transition)]
        return (top, other) if transition.startswith(LEFT) else (other, top)

    def move(self, state: Configuration, transition: str, arc: Arc | None) -> None:
        if arc:
            state.stack.remove(arc[1])
        else:
            state.stack.append(state.buffer.popleft())

    def is_right(self, state: Configuration, transition: str, gold: Gold) -> bool:
        arc = self.arc(state, transition)
        return arc is None or (gold.has(arc) and gold.is_complete(arc[1], state))


class Attardi(ArcStandard):
    """An arc may also reach the third or the fourth item of the stack."""

    transitions = (LEFT, RIGHT, f"{LEFT}2", f"{RIGHT}2", f"{LEFT}3", f"{RIGHT}3", SHIFT)


class Swap(ArcStandard):
    """Nivre's online reordering: the second item may go back to the buffer."""

    transitions = (LEFT, RIGHT, SWAP, SHIFT)

    def allows(self, state: Configuration, transition: str) -> bool:
        return super().allows(state, transition) and (transition != SWAP or state.stack[-2] < state.stack[-1])

    def move(self, state: Configuration, transition: str, arc: Arc | None) -> None:
        if transition == SWAP:
            state.buffer.appendleft(state.stack.pop(-2))
        else:
            super().move(state, transition, arc)

    def is_right(self, state: Configuration, transition: str, gold: Gold) -> bool:
        if transition == SWAP:
            return gold.order[state.stack[-1]] < gold.order[state.stack[-2]]
        return super().is_right(state, transition, gold)


class ArcEager(System):
    """An arc joins the top of the stack to the front of the buffer, as soon as both are there."""

    transitions = (LEFT, RIGHT, REDUCE, SHIFT)

    def is_final(self, state: Configuration) -> bool:
        return not state.buffer

    def allows(self, state: Configuration, transition: str) -> bool:
        top = state.stack[-1]
        if transition == LEFT:
            return top != 0 and top not in state.heads
        if transition == RIGHT:
            return top != 0 or 0 not in state.heads.values()
        return transition == SHIFT or top in state.heads

    def arc(self, state: Configuration, transition: str) -> Arc | None:
        top, front = state.stack[-1], state.buffer[0]
        return {LEFT: (front, top), RIGHT: (top, front)}.get(transition)

    def move(self, state: Configuration, transition: str, arc: Arc | None) -> None:
        if transition in (LEFT, REDUCE):
            state.stack.pop()
        else:
            state.stack.append(state.buffer.popleft())

    def is_right(self, state: Configuration, transition: str, gold: Gold) -> bool:
        if transition == REDUCE:
            return gold.is_complete(state.stack[-1], state)
        return transition == SHIFT or gold.has(self.arc(state, transition))


TRANSITION_SYSTEMS: dict[str, System] = {
    "arc-standard": ArcStandard(),
    "arc-eager": ArcEager(),
    "attardi": Attardi(),
    "swap": Swap(),
}
