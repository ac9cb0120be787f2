"""Finds units by a pattern in the manner of a CSS selector: `core:has(> subject[lemma=кот]) > predicate`."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NoReturn

from sostav.errors import InputError
from sostav.text.normalize import fold
from sostav.units.labels import Type
from sostav.units.sentence import Sentence, Unit
from sostav.views.glossary import is_role, suggestion

_KEYS: dict[str, Callable[[Unit], str]] = {
    "type": lambda unit: unit.type,
    "role": lambda unit: unit.role,
    "lemma": lambda unit: fold(unit.head.lemma),
    "upos": lambda unit: unit.head.upos.lower(),
}
_TYPES = [str(type) for type in Type]
_MAX_NESTING = 20


@dataclass
class _Step:
    is_child: bool  # of the step before; otherwise any descendant
    tests: list[tuple[str, set[str]]] = field(default_factory=list)
    holds: list[list["_Step"]] = field(default_factory=list)


class Pattern:
    def __init__(self, text: str) -> None:
        self._text, self._at = text, 0
        self._steps = self._chain(0)
        if self._at < len(text):
            self._fail("this `)` closes nothing")

    def _fail(self, cause: str) -> NoReturn:
        raise InputError(f"the pattern, at character {self._at + 1}: {cause}; see `sostav search --help`")

    def _take(self, expression: str) -> re.Match[str] | None:
        if match := re.compile(expression).match(self._text, self._at):
            self._at = match.end()
        return match

    def _chain(self, nesting: int) -> list[_Step]:
        if nesting > _MAX_NESTING:
            self._fail(f"`:has` is nested more than {_MAX_NESTING} deep")
        steps: list[_Step] = []
        while not (steps and self._take(r"\s*(?=\)|\Z)")):
            is_child = bool(self._take(r"\s*>"))
            if not self._take(r"\s+") and steps and not is_child:
                self._fail("a space, `>`, `[key=value]` or `:has(…)` is due")
            steps.append(self._step(_Step(is_child), nesting))
        return steps

    def _step(self, step: _Step, nesting: int) -> _Step:
        start = self._at
        if (name := self._take(r"[\w|-]+|\*")) and name[0] != "*":
            step.tests.append(self._test("type", name[0]))
        while match := self._take(r"\[\s*(\w+)\s*=([^\[\]]*)\]|:has\("):
            if match[1]:
                step.tests.append(self._test(match[1], match[2]))
                continue
            step.holds.append(self._chain(nesting + 1))
            if not self._take(r"\)"):
                self._fail("a `)` is due")
        if self._at == start:
            self._fail("a type, `*` or `[key=value]` is due")
        return step

    def _test(self, key: str, given: str) -> tuple[str, set[str]]:
        if key not in _KEYS:
            self._fail(f"there is no key {key!r} (the keys are {', '.join(_KEYS)})")
        values = [value.strip(" '\"") for value in given.split("|")]
        for value in values:
            if not value:
                self._fail(f"the {key} is empty")
            if key == "type" and value not in _TYPES and is_role(value):
                self._fail(f"{value!r} is a role, so write [role={value}]")
            if (key == "type" and value not in _TYPES) or (key == "role" and not is_role(value)):
                self._fail(f"there is no {key} {value!r}{suggestion(value)}")
        return key, set(map(fold, values))

    def find(self, sentence: Sentence) -> list[Unit]:
        """A match hides the smaller ones that have the same head, such as the levels of one group."""
        tree = _Tree(sentence)
        found = {-1}
        for step in self._steps:
            found = tree.matching(step) & tree.below(found, step.is_child)
        outermost: dict[int, Unit] = {}
        for index in sorted(found):
            outermost.setdefault(tree.units[index].head.id, tree.units[index])
        return list(outermost.values())


class _Tree:
    """Sets of units by their place in preorder, so each step of a pattern takes linear time."""

    def __init__(self, sentence: Sentence) -> None:
        self.units = list(sentence.tree.walk())
        self._parents: list[int] = []
        last = {-1: -1}  # by depth
        for index, node in enumerate(sentence._nodes):
            self._parents.append(last[node.depth - 1])
            last[node.depth] = index

    def below(self, above: set[int], is_child: bool) -> set[int]:
        found: set[int] = set()
        for index, parent in enumerate(self._parents):
            if parent in above or (not is_child and parent in found):
                found.add(index)
        return found

    def _above(self, below: set[int], is_child: bool) -> set[int]:
        found: set[int] = set()
        for index in reversed(range(len(self.units))):
            if index in below or (not is_child and index in found):
                found.add(self._parents[index])
        return found

    def matching(self, step: _Step) -> set[int]:
        found = set(range(len(self.units)))
        for key, values in step.tests:
            found = {index for index in found if _KEYS[key](self.units[index]) in values}
        for chain in step.holds:
            allowed = set(range(len(self.units)))
            for inner in reversed(chain):
                allowed = self._above(self.matching(inner) & allowed, inner.is_child)
            found &= allowed
        return found
