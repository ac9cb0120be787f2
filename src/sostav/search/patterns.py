"""Finds units or phrases by a pattern in the manner of a CSS selector: `core:has(> subject[lemma=кот]) > predicate`."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NoReturn, overload

from sostav.errors import InputError
from sostav.phrases.build import phrase_tree
from sostav.phrases.labels import CATEGORIES, FUNCTIONS
from sostav.phrases.tree import Phrase
from sostav.render.glossary import is_role, suggestion
from sostav.text.normalize import fold
from sostav.units.labels import Type
from sostav.units.sentence import Node, Sentence, Token, Unit

_KEYS: dict[str, Callable[[Node, Token], str]] = {
    "type": lambda node, head: node.type.lower(),
    "role": lambda node, head: node.role,
    "function": lambda node, head: node.role.lower(),
    "lemma": lambda node, head: fold(head.lemma),
    "upos": lambda node, head: head.upos.lower(),
}
_TYPES = [str(type) for type in Type]
_MAX_NESTING = 20


@dataclass
class _Step:
    is_child: bool  # of the step before; otherwise any descendant
    tests: list[tuple[str, set[str]]] = field(default_factory=list)
    holds: list[list["_Step"]] = field(default_factory=list)


class Pattern:
    """It names either units or phrases. One that names neither, such as `[lemma=кот]`, fits both."""

    def __init__(self, text: str) -> None:
        self._text, self._at = text, 0
        self._unit_name = self._phrase_name = ""  # the first of each that it has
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
            if key in ("type", "role", "function"):
                self._check_name(key, value)
        return key, set(map(fold, values))

    def _check_name(self, key: str, name: str) -> None:
        label, _, function = name.partition("-")
        if key == "function" or (key == "type" and label in CATEGORIES):
            tag = name if key == "function" else function
            if (tag or name.endswith("-")) and tag not in FUNCTIONS:
                self._fail(f"there is no function tag {tag!r} (the tags are {', '.join(FUNCTIONS)})")
            self._phrase_name = self._phrase_name or name
        elif is_role(name) if key == "role" else name in _TYPES:
            self._unit_name = self._unit_name or name
        elif key == "type" and is_role(name):
            self._fail(f"{name!r} is a role, so write [role={name}]")
        elif name in FUNCTIONS:
            self._fail(f"{name!r} is a function tag, so write [function={name}]")
        elif name.upper() in CATEGORIES:
            self._fail(f"there is no {key} {name!r}; for the phrase category, write {name.upper()} alone")
        else:
            self._fail(f"there is no {key} {name!r}{suggestion(name)}")
        if self._unit_name and self._phrase_name:
            self._fail(
                f"{self._unit_name!r} is of the unit tree and {self._phrase_name!r} of the phrase tree, "
                "and a pattern searches only one"
            )

    def find(self, sentence: Sentence) -> Sequence[Unit | Phrase]:
        return self.select(sentence.tree)

    def select(self, top: Unit | Phrase) -> Sequence[Unit | Phrase]:
        """From `top` down. Under a unit, a pattern of phrases finds those that lie within its tokens."""
        if isinstance(top, Phrase):
            if self._unit_name:
                raise InputError(f"{self._unit_name!r} is of the unit tree; select it from `sentence.tree`")
            return self._matches(list(top.walk()))
        if not self._phrase_name:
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
        tree = _Tree([item._node for item in items], items[0].sentence.tokens)
        found = {-1}
        for step in self._steps:
            found = tree.matching(step) & tree.below(found, step.is_child)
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
        self._parents: list[int] = []
        last = {nodes[0].depth - 1: -1}  # by depth
        for index, node in enumerate(nodes):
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
        for index in reversed(range(len(self._nodes))):
            if index in below or (not is_child and index in found):
                found.add(self._parents[index])
        return found

    def _passes(self, node: Node, key: str, values: set[str]) -> bool:
        value = _KEYS[key](node, self._tokens[node.head - 1])
        return value in values or (
            key == "type" and node.type in CATEGORIES and f"{value}-{node.role.lower()}" in values
        )

    def matching(self, step: _Step) -> set[int]:
        found = set(range(len(self._nodes)))
        for key, values in step.tests:
            found = {index for index in found if self._passes(self._nodes[index], key, values)}
        for chain in step.holds:
            allowed = set(range(len(self._nodes)))
            for inner in reversed(chain):
                allowed = self._above(self.matching(inner) & allowed, inner.is_child)
            found &= allowed
        return found
