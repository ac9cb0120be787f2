"""The last stage: applies the productions to the working tree. It knows no Russian, and does not recurse."""

from functools import partial
from typing import Final

from sostav.grammar.draft import Draft
from sostav.grammar.links import Link
from sostav.grammar.productions import CLAUSE, GROUPS, SAME, Group
from sostav.grammar.word import Word, by_position
from sostav.units.labels import Role, Type, numbered
from sostav.units.sentence import Node, from_rows

Reason = tuple[str, str]  # the production that made a unit, and the criterion that gave it its role
_Task = tuple[Word, Group, str, int]  # what is left of a word, with its group, its role and its depth

_OUTSIDERS: Final = (Type.ADDRESS, Type.INTERJECTION)


def build(draft: Draft, words: list[Word]) -> tuple[tuple[Node, ...], tuple[Reason, ...]]:
    """The units in preorder, the children of each in the order of their first tokens, and their reasons.

    `words` are those of the whole tree, each head before its dependents.
    """
    for word in reversed(words):
        word.find_edges()
    nodes, reasons = _apply_productions(draft.root)
    if draft.free and len(nodes) == 1:  # a lone leaf cannot hold a mark
        (leaf,) = nodes
        nodes = [leaf._replace(tokens=()), leaf._replace(role=leaf.type, depth=1)]
        reasons = [("stray marks", reasons[0][1]), ("word", "")]
    for first in sorted(draft.free):
        if first - 1 not in draft.free:
            marks = draft.run(first, 1)
            index, depth = _place_of_marks(nodes, first - 1, marks[-1] + 1, draft.size)
            nodes[index:index] = [Node(Type.PUNCT, Role.PUNCTUATION, depth, id, (id,)) for id in marks]
            reasons[index:index] = [("word", "joins_nothing")] * len(marks)
    return tuple(nodes), tuple(reasons)


def _apply_productions(root: Word) -> tuple[list[Node], list[Reason]]:
    """Take a word's dependents off, the outermost first. What remains is a leaf or a construction."""
    rows: list[tuple[str, str, int, int, tuple[int, ...]]] = []
    reasons: list[Reason] = []
    tasks: list[_Task] = [(root, _group_of(root, CLAUSE), Role.ROOT, 0)]
    while tasks:
        word, group, role, depth = tasks.pop()
        while word.deps and word.deps[-1].rel:
            dep = word.deps.pop()
            layer = group.layers[dep.link]
            rows.append((layer.makes, role, depth, word.id, ()))
            reasons.append((layer.name, word.reason))
            word.reason, role, depth = "", layer.rest, depth + 1
            own_group = _group_of(dep, GROUPS[layer.group])
            if dep.first > word.first:
                tasks.append((dep, own_group, layer.role, depth))
            else:  # the dependent comes first, and the rest of the word waits
                word.find_edges()
                tasks.append((word, group, role, depth))
                word, group, role = dep, own_group, layer.role
        if word.inner is None:
            rows.append((word.kind or group.type, role, depth, word.id, tuple(word.tokens)))
            reasons.append(("word", word.reason))
        else:
            makes = group.constructions[word.inner.link].makes
            rows.append((makes, role, depth, word.id, ()))
            reasons.append((makes, word.reason))
            tasks += _take_apart(word, word.inner.link, group, depth + 1)
    return list(from_rows(Node, rows)), reasons


def _group_of(word: Word, wanted: Group) -> Group:
    """The group that a word is built as. Its dependents are put in that group's order."""
    group = wanted
    if wanted is CLAUSE or word.clause or word.elliptic:
        group = _member_group(word)
    elif word.kind and word.kind in _OUTSIDERS:
        group = GROUPS[word.kind]
    if len(word.deps) > 1:
        word.deps.sort(key=partial(_height, word, group))
    return group


def _member_group(word: Word) -> Group:
    """What the head of a clause is once the clause's own productions are done."""
    if word.elliptic and not word.inner:
        return GROUPS["adverbial" if word.upos == "ADV" else "definition" if word.upos == "ADJ" else "object"]
    if word.kind == Type.INTERJECTION:
        return GROUPS["interjection"]
    return GROUPS["predicate" if word.predicative else "subject"]


def _height(word: Word, group: Group, dep: Word) -> tuple[int, ...]:
    """The parts of a construction come first, then the other dependents from the inside out.

    Among equals the nearer word is deeper, then the one on the left. Opening words nest from the left.
    """
    if not dep.rel:
        return ()
    distance = -dep.id if dep.link == Link.OPENER else abs(dep.id - word.id)
    return group.layers[dep.link].priority, distance, dep.id


def _take_apart(word: Word, around: str, group: Group, depth: int) -> list[_Task]:
    """The parts of a construction, the leftmost last."""
    parts = group.constructions[around].parts
    tasks = []
    number = 0
    for dep in sorted(word.deps, key=by_position):
        part = parts[dep.link]
        number += part.numbered
        role = numbered(number, part.role) if part.numbered else part.role
        tasks.append((dep, _group_of(dep, group if part.group == SAME else GROUPS[part.group]), role, depth))
    word.deps, word.inner = [], None  # without its cycles, the tree is freed with no garbage collection
    tasks.sort(key=lambda task: -task[0].first)
    return tasks


def _place_of_marks(nodes: list[Node], before: int, after: int, size: int) -> tuple[int, int]:
    """The index and the depth of marks that join nothing: in the smallest unit with the tokens on both sides."""
    holder = 0
    if before > 0 and after <= size:
        leaves = [index for index, node in enumerate(nodes) if before in node.tokens or after in node.tokens]
        holder = leaves[0] - 1
        depth = min([node.depth for node in nodes[leaves[0] : leaves[-1] + 1]])
        while nodes[holder].depth >= depth:
            holder -= 1
    depth = nodes[holder].depth + 1
    child = 0  # the index of a child whose first leaf is yet to come
    for index in range(holder + 1, len(nodes)):
        node = nodes[index]
        if node.depth < depth:
            return index, depth
        if node.depth == depth:
            child = index
        if child and node.tokens:
            if node.tokens[0] > before:
                return child, depth
            child = 0
    return len(nodes), depth
