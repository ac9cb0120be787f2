"""Reads the text of a pattern into steps, and says what is wrong with a bad one."""

import operator
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple, NoReturn

from sostav.errors import InputError
from sostav.phrases.labels import CATEGORIES, FUNCTIONS
from sostav.render.glossary import is_role, suggestion
from sostav.search.keys import FEATURE_VALUES, FEATURES, KEYS, LABELS
from sostav.text.normalize import fold
from sostav.units.labels import Type

_TYPES = [str(type) for type in Type]
_MAX_NESTING = 20
_OPERATORS: dict[str, Callable[[str, str], bool]] = {
    "=": operator.eq,
    "^=": str.startswith,
    "$=": str.endswith,
    "*=": operator.contains,
}
_VALUE = r"""\s*(?:"([^"]*)"|'([^']*)')\s*(?=[|\]])|([^\[\]|]*)"""
_WILDCARD = re.compile(r"(\.?\*|\^)?([^*]*?\w[^*]*?)(\.?\*)?")


class Test(NamedTuple):
    key: str
    compare: Callable[[str, str], bool]
    values: tuple[str, ...]  # folded; any one will do


@dataclass
class Step:
    link: str  # to the step before: ">", "+", "~", or "" for any descendant
    tests: list[Test] = field(default_factory=list)
    conditions: list[tuple[str, "Choice"]] = field(default_factory=list)  # "has", "not" or "before"


Choice = list[list[Step]]  # the chains that commas separate


class Selector:
    """It names either units or phrases. One that names neither, such as `[lemma=кот]`, fits both."""

    def __init__(self, text: str) -> None:
        self._text, self._at = text, 0
        self.unit_name = self.phrase_name = ""  # the first of each that it has
        self.choice = self._choice(0, is_relative=False)
        if self._at < len(text):
            self._fail("this `)` closes nothing")

    def _fail(self, cause: str) -> NoReturn:
        raise InputError(f"the pattern, at character {self._at + 1}: {cause}; see `sostav search --help`")

    def _take(self, expression: str) -> re.Match[str] | None:
        if match := re.compile(expression).match(self._text, self._at):
            self._at = match.end()
        return match

    def _choice(self, nesting: int, is_relative: bool) -> Choice:
        if nesting > _MAX_NESTING:
            self._fail(f"brackets are nested more than {_MAX_NESTING} deep")
        chains = [self._chain(nesting, is_relative)]
        while self._take(","):
            chains.append(self._chain(nesting, is_relative))
        return chains

    def _chain(self, nesting: int, is_relative: bool) -> list[Step]:
        steps: list[Step] = []
        while not (steps and self._take(r"\s*(?=[),]|\Z)")):
            link = match[1] if (match := self._take(r"\s*([>+~])")) else ""
            if link in ("+", "~") and not (steps or is_relative):
                self._fail(f"`{link}` needs something before it")
            if not self._take(r"\s+") and steps and not link:
                self._fail(
                    "a space, `>`, `+`, `~`, `,`, `[key=value]`, `:has(…)`, `:not(…)` or `:before(…)` is due"
                )
            steps.append(self._step(Step(link), nesting))
        return steps

    def _step(self, step: Step, nesting: int) -> Step:
        start = self._at
        if (name := self._take(r"[\w|-]+|\*")) and name[0] != "*":
            step.tests.append(self._test("type", "=", name[0].split("|")))
        while match := self._take(r"\[\s*(\w+)\s*([$^*]?=)(?=.*\])|:(has|not|before)\("):
            if match[1]:
                step.tests.append(self._test(match[1], match[2], self._values(match[1])))
                continue
            step.conditions.append((match[3], self._choice(nesting + 1, is_relative=match[3] == "has")))
            if not self._take(r"\)"):
                self._fail("a `)` is due")
        if self._at == start:
            self._fail("a type, `*` or `[key=value]` is due")
        return step

    def _values(self, key: str) -> list[str]:
        """Up to the closing bracket. What stands in quotes is taken as it is."""
        values = []
        while match := self._take(_VALUE):
            values.append(match[1] or match[2] or (match[3] or "").strip().strip("'\""))
            if match[3]:
                self._refuse_wildcard(key, values[-1])
            if not self._take(r"\|"):
                break
        if not self._take(r"\]"):
            self._fail("a `]` is due")
        return values

    def _refuse_wildcard(self, key: str, value: str) -> None:
        if (match := _WILDCARD.fullmatch(value)) and (match[1] or match[3]):
            is_open = match[1] not in (None, "^")
            sign = "^=" if not is_open else "*=" if match[3] else "$="
            self._fail(f"a value has no wildcards, so write [{key}{sign}{match[2]}]")

    def _test(self, key: str, sign: str, values: list[str]) -> Test:
        if key not in KEYS and key not in FEATURES:
            if key.lower() in KEYS or key.lower() in FEATURES:
                self._fail(f"a key is in lower case, so write [{key.lower()}{sign}…]")
            self._fail(f"there is no key {key!r} (the keys are {', '.join([*KEYS, *FEATURES])})")
        for value in values:
            if not value:
                self._fail(f"the {key} is empty")
            if key in LABELS and sign == "=":
                self._check_name(key, value)
            elif key in LABELS:
                is_of_phrases = key == "function" or (key == "type" and value.isupper())
                self._note(value, is_of_phrases)
            elif sign == "=" and key in FEATURE_VALUES and value.title() not in FEATURE_VALUES[key]:
                self._fail(f"there is no {key} {value!r} (the values are {', '.join(FEATURE_VALUES[key])})")
        return Test(key, _OPERATORS[sign], tuple(map(fold, values)))

    def _check_name(self, key: str, name: str) -> None:
        label, _, function = name.partition("-")
        if key == "function" or (key == "type" and label in CATEGORIES):
            tag = name if key == "function" else function
            if (tag or name.endswith("-")) and tag not in FUNCTIONS:
                self._fail(f"there is no function tag {tag!r} (the tags are {', '.join(FUNCTIONS)})")
            self._note(name, is_of_phrases=True)
        elif is_role(name) if key == "role" else name in _TYPES:
            self._note(name, is_of_phrases=False)
        elif key == "type" and is_role(name):
            self._fail(f"{name!r} is a role, so write [role={name}]")
        elif name in FUNCTIONS:
            self._fail(f"{name!r} is a function tag, so write [function={name}]")
        elif name.upper() in CATEGORIES:
            self._fail(f"there is no {key} {name!r}; for the phrase category, write {name.upper()} alone")
        else:
            self._fail(f"there is no {key} {name!r}{suggestion(name)}")

    def _note(self, name: str, is_of_phrases: bool) -> None:
        if is_of_phrases:
            self.phrase_name = self.phrase_name or name
        else:
            self.unit_name = self.unit_name or name
        if self.unit_name and self.phrase_name:
            self._fail(
                f"{self.unit_name!r} is of the unit tree and {self.phrase_name!r} of the phrase tree, "
                "and a pattern searches only one"
            )
