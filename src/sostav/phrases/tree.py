"""The phrase: the immutable value that users get."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from sostav.units import upward
from sostav.units.sentence import Node, Sentence, Subtree, Token, spelled


@dataclass(frozen=True, slots=True, repr=False)
class Phrase(Subtree):
    """A set of tokens, not always adjacent, with a category. Iterating over it gives its children.

    Its `head` is the noun of an NP, the verb of a VP or a clause, the preposition of a PP, the conjunction of an SBAR.
    """

    sentence: Sentence
    _nodes: tuple[Node, ...] = field(compare=False)  # of the whole tree, in preorder
    _index: int

    @property
    def label(self) -> str:
        """The category: `NP`, `VP`, `SBAR`, …"""
        return self._node.type

    @property
    def function(self) -> str:
        """The function tag, such as `SBJ` or `TMP`; empty where there is none."""
        return self._node.role

    @property
    def text(self) -> str:
        return spelled(self.tokens)

    @property
    def children(self) -> tuple["Phrase | Token", ...]:
        """Phrases, and words and marks with no phrase of their own, in the order of their first tokens."""
        by_start: dict[int, Phrase | Token] = {id: self.sentence.tokens[id - 1] for id in self._node.tokens}
        for index in self._below():
            if self._nodes[index].depth == self._node.depth + 1:
                child = self._at(index)
                by_start[child._start()] = child
        return tuple(by_start[start] for start in sorted(by_start))

    def find_all(self, label: str | None = None, *, function: str | None = None) -> list["Phrase"]:
        """The phrases of this category and function, from this one down."""
        return self._matching(label, function)

    def find(self, label: str | None = None, *, function: str | None = None) -> "Phrase | None":
        """The highest such phrase, and the leftmost of those."""
        return min(self._matching(label, function), key=lambda one: one._node.depth, default=None)

    def _all(self) -> tuple[Node, ...]:
        return self._nodes

    def _mistake(self, type: str | None, role: str | None) -> str | None:
        return upward.misnamed_phrase(type, role)

    def __iter__(self) -> Iterator["Phrase | Token"]:
        return iter(self.children)

    def __hash__(self) -> int:
        return hash((self.sentence.text, self._index))

    def __repr__(self) -> str:
        return f"<Phrase {self.label} {self.text!r}>"

    def __str__(self) -> str:
        return self.brackets()

    def brackets(self, *, functions: bool = False) -> str:
        """One line to read, with bare words. The parts of a discontinuous phrase are brought together."""
        pieces = []
        stack: list[Phrase | Token | None] = [self]
        while stack:
            item = stack.pop()
            if isinstance(item, Phrase):
                pieces.append(f" ({tagged(item._node) if functions else item.label}")
                stack += [None, *reversed(item.children)]
            else:
                pieces.append(f" {item.text.replace('(', '-LRB-').replace(')', '-RRB-')}" if item else ")")
        return "".join(pieces)[1:]

    def _at(self, index: int) -> "Phrase":
        return Phrase(self.sentence, self._nodes, index)

    def _below(self) -> range:
        nodes, end, depth = self._nodes, self._index + 1, self._node.depth
        while end < len(nodes) and nodes[end].depth > depth:
            end += 1
        return range(self._index, end)

    def _start(self) -> int:
        return min(id for index in self._below() for id in self._nodes[index].tokens)


def tagged(node: Node) -> str:
    """The category with the function tag, as the Penn Treebank writes them: `NP-SBJ`."""
    return f"{node.type}-{node.role}" if node.role else node.type
