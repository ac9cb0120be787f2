"""The unit tree or the phrase tree as treebanks have it: labelled branches over tagged words."""

import re
from dataclasses import dataclass
from typing import Any

from sostav.phrases.build import phrase_nodes
from sostav.plugins.parsers import import_extra
from sostav.render.label_sets import Labels, is_penn, phrase_name, type_names
from sostav.units.sentence import Sentence, Token


@dataclass(eq=False, slots=True)
class Branch:
    label: str
    children: list["Branch | Token"]
    first: int  # token ids
    last: int
    head: int


def extent(item: Branch | Token) -> tuple[int, int]:
    return (item.first, item.last) if isinstance(item, Branch) else (item.id, item.id)


def _branch(label: str, children: list[Branch | Token], head: int) -> Branch:
    return Branch(label, children, extent(children[0])[0], max(extent(item)[1] for item in children), head)


def _runs(items: list[Branch | Token]) -> list[list[Branch | Token]]:
    runs: list[list[Branch | Token]] = []
    for item in items:
        if not runs or extent(runs[-1][-1])[1] + 1 != extent(item)[0]:
            runs.append([])
        runs[-1].append(item)
    return runs


def branches(sentence: Sentence, labels: Labels, *, continuous: bool) -> Branch:
    """To be continuous, a branch keeps the run of words around its head and gives the rest to its parent.

    Each run of a leaf unit stays a leaf. A branch that is left with just one child of its own label is dropped.
    """
    if is_penn(labels):
        nodes = phrase_nodes(sentence)
        names = [phrase_name(node, labels) for node in nodes]
    else:
        nodes = sentence._nodes
        names = [re.sub(r"[\s=()-]", "_", name) for name in type_names(sentence, labels)]
    waiting: dict[int, list[Branch | Token]] = {}  # by depth: what awaits its parent
    for node, label in zip(reversed(nodes), reversed(names), strict=True):
        items = waiting.pop(node.depth + 1, [])
        items = sorted([*items, *(sentence.tokens[id - 1] for id in node.tokens)], key=extent)
        made, is_leaf = waiting.setdefault(node.depth, []), bool(node.tokens) and not is_penn(labels)
        runs = _runs(items) if continuous else [items]
        for run in runs:
            first, only = run[0], run[0] if len(runs) > 1 and len(run) == 1 else None
            has_head = extent(first)[0] <= node.head <= extent(run[-1])[1] or len(runs) == 1
            if isinstance(only, Branch) and only.label == label.partition("-")[0]:
                only.label = label if has_head else only.label
                made.append(only)
            elif has_head or is_leaf:
                made.append(_branch(label, run, node.head if has_head else extent(first)[0]))
            else:
                made += run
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
