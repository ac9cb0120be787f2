"""The label sets: Sostav's own types, their Russian names, and the Penn Treebank's phrase categories."""

from typing import Literal, get_args

from sostav.errors import InputError
from sostav.phrases.tree import tagged
from sostav.units.labels import russian
from sostav.units.sentence import Node, Sentence, Unit

Labels = Literal["en", "ru", "penn", "penn-functions"]

_BY_TYPE = dict.fromkeys(
    ("sentence", "core", "compound-sentence", "divided-complex-sentence", "direct-speech"), "S"
) | {
    "subordinative": "SBAR",
    "comparative-clause": "PP",
    "preposition": "ADP",
    "interjection": "INTJ",
    "punct": "PUNCT",
    "endpunct": "PUNCT",
    "subordinative-conjunction": "SCONJ",
    "comparative-conjunction": "SCONJ",
}
_BY_KIND = {"conjunction": "CCONJ", "particle": "PART"}
_BY_TAG = {"VERB": "VP", "AUX": "VP", "ADJ": "ADJP", "DET": "ADJP", "ADV": "ADVP", "PART": "ADVP"}
_BY_TAG |= {tag: tag for tag in ("CCONJ", "SCONJ", "INTJ", "PUNCT")} | {"ADP": "PP"}


def check_labels(labels: str) -> None:
    if labels not in get_args(Labels):
        raise InputError(f"there are no labels {labels!r}; choose one of: {', '.join(get_args(Labels))}")


def is_penn(labels: Labels) -> bool:
    """Whether trees are to be phrase structure, with or without function tags."""
    return labels in ("penn", "penn-functions")


def phrase_name(node: Node, labels: Labels) -> str:
    return tagged(node) if labels == "penn-functions" else node.type


def _category(unit: Unit, below: dict[int, str]) -> str:
    if found := _BY_TYPE.get(unit.type) or _BY_KIND.get(unit.type.rpartition("-")[2]):
        return found
    if not unit.is_leaf:
        children = unit.children
        if any(child.role == "preposition" for child in children):
            return "PP"
        head = next((child for child in children if child.head == unit.head), children[0])
        return "VP" if any(child.role == "aux-verb" for child in children) else below[head._index]
    if unit.type == "definition" and unit.head.feats.get("VerbForm") == "Part":
        return "ADJP"
    if unit.head.upos == "DET" and unit.type in ("subject", "object"):
        return "NP"
    return _BY_TAG.get(unit.head.upos, "NP")


def type_names(sentence: Sentence, labels: Labels) -> list[str]:
    """The label of each unit, in preorder. Under `penn` it is the category nearest to the unit."""
    check_labels(labels)
    if not is_penn(labels):
        return [role_name(node.type, labels) for node in sentence._nodes]
    found: dict[int, str] = {}
    for unit in reversed(list(sentence.tree.walk())):
        found[unit._index] = _category(unit, found)
    return list(found.values())[::-1]


def role_name(role: str, labels: Labels) -> str:
    return russian(role) if labels == "ru" else str(role)


def shown_role(unit: Unit, labels: Labels) -> str:
    """Empty where the type says it all."""
    is_plain = unit.role == "root" or (unit.role == unit.type and not is_penn(labels))
    return "" if is_plain else role_name(unit.role, labels)
