"""The suite that ships with the package: short model-labelled sentences with both their trees.

A case is three lines: the text; its tokens as `form|lemma|UPOS|feature values|head|relation`; and its units
as `(role:type child …)` and `role:type[text]`, without the role where it equals the type.
"""

import re
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Any

from sostav.dependency.tree import DependencyTree
from sostav.text.segment import Segment, from_words

_FEATURES = {
    "Case": "Nom Gen Dat Acc Ins Loc",
    "Number": "Sing Plur",
    "Gender": "Masc Fem Neut",
    "Person": "1 2 3",
    "Tense": "Past Pres Fut",
    "VerbForm": "Fin Inf Part Conv",
    "Mood": "Imp",
    "Voice": "Pass",
    "Variant": "Short",
    "Degree": "Cmp",
}
_FEATURE_OF = {value: f"{name}={value}" for name, values in _FEATURES.items() for value in values.split()}
_ITEM = re.compile(r"(\()?(?:([\w-]+):)?([\w-]+)(?:\[([^]]*)\])?|\)")


@dataclass(frozen=True)
class Case:
    section: str
    segment: Segment
    dependencies: DependencyTree
    units: dict[str, Any]  # as in the `units` format, but with `address` and `interjection` kept


def read_units(notation: str) -> dict[str, Any]:
    path: list[dict[str, Any]] = [{}]
    for item in _ITEM.finditer(notation):
        opens, role, type, text = item.groups()
        if type is None:
            path.pop()
            continue
        unit = path[-1][role or type] = {"type": type}
        if opens:
            path.append(unit)
        else:
            unit["text"] = text
    (root,) = path[0].values()
    return dict(root)


def read_dependencies(text: str, tokens: str) -> tuple[Segment, DependencyTree]:
    forms, lemmas, upos, values, heads, deprels = zip(
        *(token.split("|") for token in tokens.split()), strict=True
    )
    feats = ["|".join(_FEATURE_OF[value] for value in row.split(",") if value != "_") for row in values]
    tree = DependencyTree.repaired(
        lemmas=lemmas, upos=upos, feats=feats, heads=list(map(int, heads)), deprels=deprels
    )
    return from_words(forms, text), tree


@cache
def suite() -> tuple[Case, ...]:
    cases = []
    for file in sorted(files("sostav.scoring").joinpath("suite").iterdir(), key=lambda file: file.name):
        section = file.name.removesuffix(".txt").partition("-")[2]
        lines = [line for line in file.read_text(encoding="utf-8").splitlines() if line and line[0] != "#"]
        for text, tokens, units in zip(lines[::3], lines[1::3], lines[2::3], strict=True):
            cases.append(Case(section, *read_dependencies(text, tokens), read_units(units)))
    return tuple(cases)
