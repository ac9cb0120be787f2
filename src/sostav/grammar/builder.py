"""Applies the productions to the working tree. It knows no Russian, and does not recurse."""

from functools import partial
from operator import attrgetter

from sostav.grammar.draft import Draft
from sostav.grammar.links import Link
from sostav.grammar.productions import CLAUSE, GROUPS, SAME, Group, Layer
from sostav.grammar.word import Word, by_position
from sostav.units.labels import Role, Type, numbered
from sostav.units.sentence import Node

_OUTSIDERS = (Type.ADDRESS, Type.INTERJECTION)
# A clause's productions rank above those of any group.
_OF_CLAUSE = {link: (rank - len(CLAUSE.layers), layer) for link, (rank, layer) in CLAUSE.layers.items()}
_new_node = partial(tuple.__new__, Node)  # twice as fast as calling the class


class _Unit:
    __slots__ = ("children", "depth", "first", "head", "parent", "role", "rule", "tokens", "type")

    def __init__(
        self, type: str, role: str, parent: "_Unit | None", head: int, rule: tuple[str, str]
    ) -> None:
        self.type = type
        self.role = role
        self.parent = parent
        self.head = self.first = head
        self.rule = rule  # the production and the criterion
        self.tokens: tuple[int, ...] = ()
        self.children: list[_Unit] = []
        self.depth: int = 0
        if parent:
            self.depth = parent.depth + 1
            parent.children.append(self)


def _member_group(word: Word) -> Group:
    """What the head of a clause is once the clause's own productions are done."""
    if word.elliptic and not word.inner:
        return GROUPS["adverbial" if word.upos == "ADV" else "definition" if word.upos == "ADJ" else "object"]
    return GROUPS[
        "interjection" if word.kind == Type.INTERJECTION else "predicate" if word.predicative else "subject"
    ]


def _expand(root: Word) -> list[_Unit]:
    """Make the units from the top down, each before its children."""
    units: list[_Unit] = []
    jobs: list[tuple[Word, Group, str, _Unit | None]] = [(root, CLAUSE, Role.ROOT, None)]
    for word, group, role, parent in jobs:
        if group is CLAUSE or word.clause or word.elliptic:
            group = _member_group(word)
        elif word.kind and word.kind in _OUTSIDERS:
            group = GROUPS[word.kind]
        criterion, id = word.reason, word.id
        parts = []
        if word.deps:
            layers: list[tuple[int, int, int, int, Layer, Word]] = []
            for dep in word.deps:
                link = dep.link
                if not dep.rel:
                    parts.append(dep)
                    continue
                rank, layer = _OF_CLAUSE.get(link) or group.layers[link]
                nearness = dep.id if link == Link.OPENER else -abs(dep.id - id)
                layers.append((rank, nearness, -dep.id, len(layers), layer, dep))
            layers.sort()
            for _, _, _, _, (link, own_role, built_as, makes, rest, _), dep in layers:
                unit_type = makes or group.type
                parent = _Unit(unit_type, role, parent, id, ("rest + " + link, criterion))
                units.append(parent)
                jobs.append((dep, GROUPS[built_as], own_role, parent))
                role, criterion = rest or unit_type, ""
            word.deps = []  # the tree is used up: without its cycles, it needs no collector
        if word.inner is None:
            units.append(leaf := _Unit(word.kind or group.type, role, parent, id, ("word", criterion)))
            leaf.tokens, leaf.first = tuple(word.tokens), word.tokens[0]
            continue
        construction = group.constructions[word.inner.link]
        units.append(parent := _Unit(construction.makes, role, parent, id, (construction.makes, criterion)))
        word.inner = None
        number = 0
        for dep in sorted(parts, key=by_position):
            part = construction.parts[dep.link]
            number += part.numbered
            role = numbered(number, part.role) if part.numbered else part.role
            jobs.append((dep, group if part.group == SAME else GROUPS[part.group], role, parent))
    return units


def _place_marks(draft: Draft, units: list[_Unit]) -> None:
    """Hang each unclaimed mark on the smallest unit that holds the tokens on both sides of it."""
    root = units[0]
    if root.tokens:  # a lone leaf cannot hold a mark
        leaf = _Unit(root.type, root.type, root, root.head, ("word", ""))
        leaf.tokens, leaf.first, root.tokens = root.tokens, root.first, ()
        root.rule = "stray marks", root.rule[1]
        units.append(leaf)
    leaves = {id: unit for unit in units for id in unit.tokens}
    holder = root
    for id in sorted(draft.free):
        if id - 1 not in draft.free:
            left, right = leaves.get(id - 1, root), leaves.get(id + len(draft.run(id, 1)), root)
            while left is not right or left.tokens:
                if left.depth < right.depth:
                    left, right = right, left
                left = left.parent or root
            holder = left
        units.append(mark := _Unit(Type.PUNCT, Role.PUNCTUATION, holder, id, ("word", "joins_nothing")))
        mark.tokens = (id,)


def build(draft: Draft) -> tuple[tuple[Node, ...], tuple[tuple[str, str], ...]]:
    """The units in preorder, the children of each in the order of their first tokens, and their rules."""
    units = _expand(draft.root)
    if draft.free:
        _place_marks(draft, units)
    for unit in reversed(units):
        if (parent := unit.parent) and unit.first < parent.first:
            parent.first = unit.first
    nodes, rules = [], []
    stack = [units[0]]
    by_first_token = attrgetter("first")
    while stack:
        unit = stack.pop()
        nodes.append(_new_node((unit.type, unit.role, unit.depth, unit.head, unit.tokens)))
        rules.append(unit.rule)
        if unit.children:
            unit.children.sort(key=by_first_token, reverse=True)
            stack += unit.children
            unit.children = []  # breaks the reference cycle, so that the collector has nothing to do
    return tuple(nodes), tuple(rules)
