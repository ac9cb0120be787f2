"""Finds units or phrases by a pattern in the manner of a CSS selector: `core:has(> subject[lemma=кот]) > predicate`."""

from collections.abc import Callable, Sequence
from functools import cached_property, lru_cache
from typing import Any, overload

from sostav.errors import InputError
from sostav.phrases.build import phrase_tree
from sostav.phrases.tree import Phrase
from sostav.search.keys import values_of
from sostav.search.selectors import Choice, Selector, Step, Test
from sostav.units.sentence import Node, Sentence, Token, Unit

_TOP = -1  # the parent of the node that the search starts from


class Pattern:
    def __init__(self, text: str) -> None:
        self._selector = Selector(text)

    def find(self, sentence: Sentence) -> Sequence[Unit | Phrase]:
        return self.select(sentence.tree)

    def select(self, top: Unit | Phrase) -> Sequence[Unit | Phrase]:
        """From `top` down. Under a unit, a pattern of phrases finds those that lie within its tokens."""
        if isinstance(top, Phrase):
            if name := self._selector.unit_name:
                raise InputError(f"{name!r} is of the unit tree; select it from `sentence.tree`")
            return self._matches(list(top.walk()))
        if not self._selector.phrase_name:
            return self._matches(list(top.walk()))
        phrases = list(phrase_tree(top.sentence).walk())
        if top.parent is None:
            return self._matches(phrases)
        own = set(top.tokens)
        return self._matches(phrases, lambda phrase: own.issuperset(phrase.tokens))

    def _matches(
        self, items: Sequence[Unit | Phrase], is_wanted: Callable[[Unit | Phrase], bool] = lambda _: True
    ) -> list[Unit | Phrase]:
        """A match hides the smaller ones that have the same head, such as the levels of one group."""
        found = _Tree([item._node for item in items], items[0].sentence.tokens).ends(self._selector.choice)
        outermost: dict[tuple[int, str], Unit | Phrase] = {}
        for item in filter(is_wanted, (items[index] for index in sorted(found))):
            outermost.setdefault((item.head.id, item.label if isinstance(item, Phrase) else ""), item)
        return list(outermost.values())


_compiled = lru_cache(maxsize=256)(Pattern)


@overload
def select(top: Phrase, pattern: str) -> list[Phrase]: ...
@overload
def select(top: Unit, pattern: str) -> list[Any]: ...
def select(top: Unit | Phrase, pattern: str) -> list[Any]:
    """The units that match, or the phrases if the pattern names phrase categories or `top` is a phrase."""
    if not isinstance(pattern, str):
        raise InputError(
            f"a pattern is a string such as 'core > subject', and this is {type(pattern).__name__}"
        )
    return list(_compiled(pattern).select(top))


class _Tree:
    """Sets of nodes by their place in preorder, so each step of a pattern takes linear time."""

    def __init__(self, nodes: Sequence[Node], tokens: Sequence[Token]) -> None:
        self._nodes, self._tokens = nodes, tokens
        self._parents: dict[int, int] = {}
        last = {nodes[0].depth - 1: _TOP}  # by depth
        for index, node in enumerate(nodes):
            self._parents[index] = last[node.depth - 1]
            last[node.depth] = index

    @cached_property
    def _elders(self) -> dict[int, int]:
        """The sibling just before each node that has one, in the order of their heads."""
        elders, last = dict[int, int](), dict[int, int]()  # the last by parent
        for index in sorted(self._parents, key=lambda index: self._nodes[index].head):
            if (parent := self._parents[index]) in last:
                elders[index] = last[parent]
            last[parent] = index
        return elders

    def _links(self, link: str) -> tuple[dict[int, int], bool]:
        """What is one step back from each node, and whether the link may take several steps."""
        return self._elders if link in ("+", "~") else self._parents, link in ("", "~")

    def _after(self, given: set[int], link: str) -> set[int]:
        """Every B in `A link B`, for the given As."""
        found, (back, is_far) = set[int](), self._links(link)
        for index, before in back.items():
            if before in given or (is_far and before in found):
                found.add(index)
        return found

    def _before(self, given: set[int], link: str) -> set[int]:
        """Every A in `A link B`, for the given Bs."""
        found, (back, is_far) = set[int](), self._links(link)
        for index, before in reversed(back.items()):
            if index in given or (is_far and index in found):
                found.add(before)
        return found

    def ends(self, choice: Choice) -> set[int]:
        """The nodes at which one of the chains ends."""
        found: set[int] = set()
        for chain in choice:
            reached = {_TOP}
            for step in chain:
                reached = self._matching(step, self._after(reached, step.link))
            found |= reached
        return found

    def _starts(self, choice: Choice) -> set[int]:
        """The nodes from which one of the chains can be followed."""
        found: set[int] = set()
        for chain in choice:
            reached = set(self._parents)
            for step in reversed(chain):
                reached = self._before(self._matching(step, reached - {_TOP}), step.link)
            found |= reached
        return found

    def _passes(self, index: int, test: Test) -> bool:
        own = values_of(test.key, self._nodes[index], self._head(index))
        return any(test.compare(value, wanted) for value in own for wanted in test.values)

    def _matching(self, step: Step, found: set[int]) -> set[int]:
        for test in step.tests:
            found = {index for index in found if self._passes(index, test)}
        for name, choice in step.conditions if found else ():
            if name == "has":
                found = found & self._starts(choice)
            elif name == "not":
                found = found - self.ends(choice)
            else:
                found = self._said_earlier(found, self.ends(choice))
        return found

    def _said_earlier(self, found: set[int], others: set[int]) -> set[int]:
        """Those whose head word stands before that of one of the others, and depends on the same word."""
        last = {word.head: word.id for word in sorted(map(self._head, others))}
        return {index for index in found if self._head(index).id < last.get(self._head(index).head, 0)}

    def _head(self, index: int) -> Token:
        return self._tokens[self._nodes[index].head - 1]
