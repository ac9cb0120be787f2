"""The types of discrepancies, what each costs, and which differences are not errors."""

import math
import tomllib
from dataclasses import dataclass, field
from typing import Any

from sostav.errors import InputError

HIERARCHY = {
    "dictionary": ("unknown_word",),
    "morphology": ("lemma", "part_of_speech", "features"),
    "syntax": ("root_lost", "root_gained", "head", "relation", "fallback"),
}
KINDS = tuple(kind for kinds in HIERARCHY.values() for kind in kinds)
_SWITCHES = ("adverbial_attachment", "prepositional_attachment")


@dataclass(frozen=True)
class Penalties:
    weights: dict[str, float] = field(default_factory=dict)  # 1 where none is given
    adverbial_attachment: bool = False
    prepositional_attachment: bool = False
    near_relations: tuple[frozenset[str], ...] = ()
    features: frozenset[str] = frozenset()


def read_penalties(text: str, name: str) -> Penalties:
    try:
        document = tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise InputError(f"{name} is not valid TOML ({error}); correct it") from None

    def table(given: Any, title: str, keys: tuple[str, ...]) -> dict[str, Any]:
        if not isinstance(given, dict):
            raise InputError(f"{name}: {title} is a value; make it a table, [{title}]")
        for key in given.keys() - keys:
            raise InputError(f"{name}: {key!r} is unknown in {title}; use one of: {', '.join(keys)}")
        return given

    def require(holds: bool, key: str, wanted: str) -> None:
        if not holds:
            raise InputError(f"{name}: the value of {key} cannot be used; give {wanted}")

    def are_names(value: Any) -> bool:
        return isinstance(value, list) and all(isinstance(item, str) for item in value)

    table(document, "the file", ("weights", "ignore"))
    weights = table(document.get("weights", {}), "weights", KINDS)
    ignore = table(document.get("ignore", {}), "ignore", (*_SWITCHES, "near_relations", "features"))
    near, features = ignore.get("near_relations", []), ignore.get("features", [])
    for key, weight in weights.items():
        require(type(weight) in (int, float) and 0 <= weight < math.inf, key, "a number from 0")
    for key in _SWITCHES:
        require(isinstance(ignore.get(key, False), bool), key, "true or false")
    require(
        isinstance(near, list) and all(map(are_names, near)), "near_relations", 'lists: [["obj", "iobj"]]'
    )
    require(are_names(features), "features", 'a list: ["Animacy"]')
    adverbial, prepositional = (ignore.get(key, False) for key in _SWITCHES)
    return Penalties(weights, adverbial, prepositional, tuple(map(frozenset, near)), frozenset(features))
