"""Which tokens a member takes up."""

from collections.abc import Iterable
from typing import Final

from sostav.syntax.nodes import Node
from sostav.syntax.tree import Tree
from sostav.text.pairs import find_pairs

_ITS_OWN: Final = frozenset(("conj", "appos", "flat"))


def series(word: Node) -> list[Node]:
    """The word and the members that are homogeneous with it."""
    found = [word]
    for member in found:
        found += [dep for dep in member.deps if dep.series and dep.rel == "conj" and dep.part is word.part]
    return sorted(found, key=lambda member: member.id)


def group(word: Node) -> list[Node]:
    """A member with the words below it, but not the clauses below it or the other members of its series.

    One of a series has the preposition that the series shares, and what follows the whole series.
    """
    first = word
    while first.series and first.rel == "conj":
        first = first.head
    members = series(first)
    found = [word]
    pending = [
        dep
        for dep in word.deps
        if dep not in members and dep.rel not in ("cc", "mark") and not _is_remark(dep)
    ]
    pending += word.having(("mark",)) if word.part and word is not word.part.head else []  # «как снег»
    if word is not first:
        pending += [dep for dep in first.deps if dep.id > members[-1].id and dep.rel not in _ITS_OWN]
        holder = next((one for one in members[::-1] if one.id <= word.id and one.child("case")), word)
        pending += holder.having(("case",)) if holder is not word and word.preposition else []
    for node in pending:
        if node.part is word.part:
            found.append(node)
            pending += node.deps
    return found


def _is_remark(word: Node) -> bool:
    return bool(word.outsider) and word.rel != "appos"


def with_marks(words: Iterable[Node], tree: Tree) -> list[int]:
    """The ids of the words and of the marks among them, with the quotes and brackets that they fill."""
    own = {word.id for word in words}
    ids, is_mark, is_beside_a_pair = set(own), tree.is_mark, False
    for id in own:
        end = id + 1
        while end < len(tree.rows) and is_mark[end]:
            end += 1
        if end in own:
            ids.update(range(id, end))
        if is_mark[id - 1] and (is_mark[id - 2] or tree.forms[id - 1] not in ",."):
            is_beside_a_pair = True
    if is_beside_a_pair:
        marks = [(id, form) for id, form in enumerate(tree.forms) if is_mark[id] and form not in ",."]
        for first, last in find_pairs(marks):
            inside = [id for id in range(first, last) if not is_mark[id]]
            if inside and own.issuperset(inside):
                ids.update(range(first, last + 1))
    return sorted(ids)
