"""A word with those below it, as a rule sees it."""

from collections.abc import Sequence

from sostav.punctuation.rules.places import Quoting
from sostav.syntax.nodes import Node
from sostav.syntax.spelling import DASH
from sostav.syntax.tree import Tree
from sostav.units.sentence import Token


def _edges(word: Node, tree: Tree) -> tuple[int, int]:
    """Without a conjunction that a pause parts from it, and without the clauses that only follow it."""
    first = last = word.id
    for dep in word.deps:
        is_apart = dep.rel == "cc" and dep.id < word.id and tree.is_pause[dep.last + 1]
        goes_on = dep.rel in {"conj", "parataxis"} and dep.id > word.id and _is_beside(dep, word)
        if goes_on:
            break
        if not (is_apart or (word.outsider and not dep.outsider)):
            first, last = min(first, dep.first), max(last, dep.last)
    return first, last


def _is_beside(later: Node, word: Node) -> bool:
    part, own = later.part, word.part
    if part is None or own is None or later.outsider:
        return False
    if part is own:
        return later in own.heads and word not in own.heads
    return word is own.head and own.parent is not None and part.parent is None and later.rel == "conj"


class Phrase(Quoting):
    """A word with those below it."""

    def __init__(self, tree: Tree, tokens: Sequence[Token], word: Node) -> None:
        super().__init__(tree, tokens)
        self.word, self.head = word, word.head
        self.first, self.last = _edges(word, tree)
        self.before, self.after = tree.mark_before(self.first), tree.mark_after(self.last)
        self.follows = word.id > word.head.id
        self.is_clause = word.part is not None and word in word.part.heads

    @property
    def is_set_off(self) -> bool:
        """A comma or a dash parts it from its head, and it has a pause on the other side."""
        if self.follows:
            return self.before in {",", DASH} and self.tree.forms[self.last + 1] != "("
        opens = self.before or self.tree.nodes[self.first - 1].rel in {"cc", "mark"}
        return self.after in {",", DASH} and bool(opens)

    @property
    def neighbour(self) -> Node:
        """The member before it that hangs on the same word, or else that word."""
        earlier = [dep for dep in self.head.deps if dep.id < self.word.id]
        return earlier[-1] if earlier and (earlier[-1].id > self.head.id or not self.follows) else self.head

    @property
    def phrase(self) -> str:
        return self.quote(self.first, self.last)

    @property
    def kind(self) -> str:
        assert self.word.part
        return self.word.part.kind

    @property
    def clause(self) -> str:
        assert self.word.part
        return self.quote(self.first, min(self.last, self.word.part.last))

    @property
    def main_clause(self) -> str:
        assert self.word.part
        assert self.word.part.parent
        return self.base(self.word.part.parent, self.head.id + 1)

    @property
    def written(self) -> str:
        return " ".join(self.tree.forms[self.first : self.last + 1])
