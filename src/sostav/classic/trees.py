"""Trees in Penn Treebank brackets."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from sostav.errors import InputError
from sostav.formats.bracketing import atom
from sostav.formats.ptb import ESCAPES

_PIECE = re.compile(r"[()]|[^\s()\ufeff]+")
_FUNCTION_TAGS = re.compile(r"(?<=[A-Z])[-=](?:[A-Z]+|\d+)(?:[-=](?:[A-Z]+|\d+))*$")
_BRACKETS = {escape: chr(code) for code, escape in ESCAPES.items()}
_ESCAPE = re.compile("|".join(_BRACKETS))


@dataclass(eq=False, repr=False, slots=True)
class Tree:
    label: str
    children: list["Tree | str"] = field(default_factory=list)

    def walk(self) -> Iterator["Tree | str | None"]:
        """Each node before its children, with None after the last of them."""
        stack: list[Tree | str | None] = [self]
        while stack:
            yield (item := stack.pop())
            if isinstance(item, Tree):
                stack += [None, *reversed(item.children)]

    def __repr__(self) -> str:
        return "".join(
            ")"
            if item is None
            else f" ({item.label}"
            if isinstance(item, Tree)
            else f" {atom(item, ESCAPES)}"
            for item in self.walk()
        )[1:]


def read_trees(lines: Iterable[str], name: str) -> Iterator[Tree]:
    """Trees on any number of lines each. Traces, function tags and an outer pair of brackets are dropped."""
    path: list[Tree] = []
    opened, previous = 0, ""
    for number, line in enumerate(lines, 1):
        if not path and line.lstrip("\ufeff \t").startswith(("#", "%", "*x*", ";")):  # a comment
            continue
        for piece in _PIECE.findall(line):
            if piece == "(":
                opened = opened if path else number
                path.append(Tree(""))
            elif not path:
                raise InputError(
                    f"{name}:{number}: {piece[:20]!r} is outside any tree; give brackets, as `--format ptb` writes"
                )
            elif piece == ")":
                tree = path.pop()
                if not tree.children or tree.label == "-NONE-":
                    continue
                if path and not tree.label:
                    raise InputError(f"{name}:{opened}: a node has no label; check that the tree is closed")
                if path:
                    path[-1].children.append(tree)
                elif not tree.label and len(tree.children) == 1 and isinstance(tree.children[0], Tree):
                    yield tree.children[0]
                else:
                    yield Tree(tree.label or "TOP", tree.children)
            elif previous == "(":
                path[-1].label = _FUNCTION_TAGS.sub("", piece)
            else:
                path[-1].children.append(_ESCAPE.sub(lambda match: _BRACKETS[match[0]], piece))
            previous = piece
    if path:
        raise InputError(f"{name}:{opened}: the tree that opens here is never closed; add the missing `)`")
