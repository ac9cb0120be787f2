"""Tells a label that no unit or phrase can have from one that a tree happens to lack."""

from collections.abc import Iterable
from difflib import get_close_matches
from functools import lru_cache

from sostav.phrases.labels import CATEGORIES, FUNCTIONS
from sostav.render.glossary import is_role
from sostav.units.labels import Role, Type, russian

_TYPES = [str(type) for type in Type]


@lru_cache(maxsize=256)
def misnamed(type: str | None, role: str | None) -> str:
    """What is wrong with asking for this type and role, and what was probably meant. Empty if nothing is."""
    if type is not None and type not in _TYPES:
        if is_role(type):
            return f"{type!r} is a role and not a type; write role={type!r}"
        if type.isascii() and type.isupper() and type.lower() not in _TYPES:
            return f"there is no type {type!r}; phrase categories are in sentence.phrases()"
        return f"there is no type {type!r}{_suggestion(type, Type)}"
    if role is not None and not is_role(role):
        if role in _TYPES:
            return f"{role!r} is a type and not a role; write type={role!r}"
        return f"there is no role {role!r}{_suggestion(role, Role)}"
    return ""


def misnamed_phrase(label: str | None, function: str | None) -> str:
    """The same for a phrase's category and function tag."""
    if label is not None and label not in CATEGORIES:
        category, _, tag = label.partition("-")
        if category in CATEGORIES and tag in FUNCTIONS:
            return f"{label!r} is a category with a function tag; write {category!r}, function={tag!r}"
        if label in _TYPES:
            return f"there is no category {label!r}; units are in sentence.tree"
        return f"there is no category {label!r}; the categories are {', '.join(CATEGORIES)}"
    if function and function not in FUNCTIONS:
        return f"there is no function tag {function!r}; the tags are {', '.join(FUNCTIONS)}"
    return ""


def _suggestion(given: str, labels: Iterable[str]) -> str:
    """The label whose name is the closest, in English or in Russian."""
    names = {name: str(label) for label in labels for name in (label, russian(label))}
    for name in get_close_matches(given.lower(), names, 1):
        return f"; did you mean {names[name]!r}?"
    return "; docs/grammar.md lists them"
