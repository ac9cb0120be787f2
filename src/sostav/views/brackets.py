"""The unit tree as treebanks have it: labelled branches over tagged words."""

import re
from dataclasses import dataclass
from typing import Any

from sostav.parsers import import_extra
from sostav.units.sentence import Sentence, Token
from sostav.views.names import PHRASES, Labels, type_names


@dataclass(eq=False, slots=True)
class Branch:
    label: str
    children: list["Branch | Token"]
    first: int  # token ids
    last: int


def extent(item: Branch | Token) -> tuple[int, int]:
    return (item.first, item.last) if isinstance(item, Branch) else (item.id, item.id)


def _branch(label: str, children: list[Branch | Token]) -> Branch:
    return Branch(label, children, extent(children[0])[0], max(extent(item)[1] for item in children))


def _runs(items: list[Branch | Token]) -> list[list[Branch | Token]]:
    runs: list[list[Branch | Token]] = []
    for item in items:
        if not runs or extent(runs[-1][-1])[1] + 1 != extent(item)[0]:
            runs.append([])
        runs[-1].append(item)
    return runs


def branches(sentence: Sentence, labels: Labels, *, continuous: bool) -> Branch:
    """To be continuous, a unit keeps the run of words around its head and gives the rest to its parent.

    Each run of a leaf stays a leaf. A unit that is left with just one child of its own label is dropped.
    """
    names = type_names(sentence, labels)
    waiting: dict[int, list[Branch | Token]] = {}  # by depth: what awaits its parent
    for node, name in zip(reversed(sentence._nodes), reversed(names), strict=True):
        items = waiting.pop(node.depth + 1, [])
        items = sorted([*items, *(sentence.tokens[id - 1] for id in node.tokens)], key=extent)
        label, made = re.sub(r"[\s=()-]", "_", name), waiting.setdefault(node.depth, [])
        if labels == "penn" and name not in PHRASES:  # a function word is no phrase
            if node.depth:
                made += items
                continue
            label = "X"
        runs = _runs(items) if continuous else [items]
        for run in runs:
            has_head = extent(run[0])[0] <= node.head <= extent(run[-1])[1] or len(runs) == 1
            is_idle = len(runs) > 1 and len(run) == 1 and isinstance(run[0], Branch) and run[0].label == label
            made += [_branch(label, run)] if node.tokens or (has_head and not is_idle) else run
    (top,) = waiting[0]
    assert isinstance(top, Branch)
    return top


def to_nltk(sentence: Sentence, labels: Labels) -> Any:
    tree = import_extra("nltk.tree", "nltk", "nltk").Tree
    top = branches(sentence, labels, continuous=True)
    stack = [(top, root := tree(top.label, []))]
    while stack:
        branch, made = stack.pop()
        for item in branch.children:
            if isinstance(item, Branch):
                made.append(tree(item.label, []))
                stack.append((item, made[-1]))
            else:
                made.append(tree(item.upos, [item.text]))
    return root
