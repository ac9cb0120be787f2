"""The place between two words, as a rule sees it, and the words that an explanation quotes."""

from collections.abc import Callable, Container, Iterable, Sequence
from contextlib import suppress
from functools import cached_property
from typing import Final, Generic, NamedTuple, TypeVar

from sostav.syntax.nodes import SUBJECTS, Node, Part
from sostav.syntax.tree import Tree
from sostav.text.pairs import find_pairs
from sostav.units.sentence import Token, spelled

_QUOTED_WHOLE: Final = 7  # words; a longer stretch is quoted by its ends
_INNER_QUOTES: Final = str.maketrans("«»", "„“")
_SEAM: Final = 5  # words in the longest set phrase that is looked for at a place

T = TypeVar("T", bound="Quoting")


class Finding(NamedTuple):
    """A rule that applies in some place. A few rules have no name of their own."""

    rule: str
    explanation: str
    is_optional: bool = False
    relation: str | None = None


class _NoWordError(Exception):
    """A rule would name the word above the root, so it does not fit."""


class Quoting:
    """What a rule is asked about. `{name}` in an explanation stands for its attribute of that name."""

    def __init__(self, tree: Tree, tokens: Sequence[Token]) -> None:
        self.tree, self.tokens = tree, tokens

    def __getitem__(self, name: str) -> object:
        found = getattr(self, name)
        return self.member(found) if isinstance(found, Node) else found

    def quote(self, first: int, last: int) -> str:
        words = [id for id in range(first, last + 1) if not self.tree.is_mark[id]] or [first]
        if len(words) > _QUOTED_WHOLE:
            return f"«{self._spelled(words[0], words[2])} … {self._spelled(words[-2], words[-1])}»"
        return f"«{self._spelled(words[0], words[-1])}»"

    def member(self, word: Node) -> str:
        """A word with those that lean on it: «не спал», «в лесу»."""
        if not word.main.id:
            raise _NoWordError
        return self.joined([node for node in word.main.walk() if node.main is word.main])

    def joined(self, words: Iterable[Node]) -> str:
        ids = sorted(word.id for word in words)[: _QUOTED_WHOLE + 1]
        return f"«{' '.join(self._spelled(id, id) for id in ids)}»"

    def base(self, part: Part, near: int) -> str:
        """The subject of a clause and its last predicate before a token, or its words if it has neither."""
        predicates = [word for word in part.predicates if word.id < near][-1:] or part.predicates[:1]
        mains = part.subjects[:1] + predicates
        words = [word for word in part.words if word.main in mains]
        return self.joined(words) if words and not part.head.is_remnant else self.quote(part.first, part.last)

    def _spelled(self, first: int, last: int) -> str:
        """With the quotes and brackets that it would cut in two."""
        ids = set(range(first, last + 1))
        if any(self.tree.is_mark[first:last]):
            marks = [(id, form) for id, form in enumerate(self.tree.forms) if self.tree.is_mark[id]]
            ids.update(*(pair for pair in find_pairs(marks) if not ids.isdisjoint(pair)))
        start, end = min(ids), max(ids)
        text = spelled(self.tokens[first - 1 : last])
        opening = self.tokens[start - 1].text + "…" * (start < first - 1) if start < first else ""
        closing = "…" * (end > last + 1) + self.tokens[end - 1].text if end > last else ""
        return " ".join((opening + text + closing).split()).translate(_INNER_QUOTES)


class Rule(NamedTuple, Generic[T]):
    name: str
    applies: Callable[[T], object]
    says: str
    is_optional: bool = False


def first_finding(rules: Iterable[Rule[T]], asked: T) -> Finding | None:
    for rule in rules:
        if rule.applies(asked):
            with suppress(_NoWordError):
                return Finding(rule.name, rule.says.format_map(asked), rule.is_optional)
    return None


def written_from(tree: Tree, id: int, phrases: Container[str]) -> str:
    """The longest of the phrases that starts at a token."""
    starts = (" ".join(tree.forms[id : id + size]) for size in range(_SEAM, 0, -1))
    return next((start for start in starts if start in phrases), "")


def written_up_to(tree: Tree, id: int, phrases: Container[str]) -> str:
    ends = (" ".join(tree.forms[max(id + 1 - size, 0) : id + 1]) for size in range(_SEAM, 0, -1))
    return next((end for end in ends if end in phrases), "")


def _path(word: Node) -> list[Node]:
    """Up to the top, which is its own head."""
    path = [word]
    while (word := word.head) is not path[-1]:
        path.append(word)
    return path


class Place(Quoting):
    """Between two neighbouring words, with whatever marks stand there.

    One arc of the tree joins what ends here to what begins here: from `head` to `dependent`. `earlier` and `later`
    are the two things that the place parts: the ends of that arc, or two dependents of `head`.
    """

    def __init__(self, tree: Tree, tokens: Sequence[Token], left: Node, right: Node) -> None:
        super().__init__(tree, tokens)
        self.left, self.right = left, right
        self.marks = tree.forms[left.id + 1 : right.id]
        self.head = tree.top
        up_left, up_right = _path(left), _path(right)
        while up_left and up_right and up_left[-1] is up_right[-1]:
            self.head = up_left.pop()
            up_right.pop()
        self.ending, self.beginning = up_left, up_right  # from each word up to `head`
        self.earlier = up_left[-1] if up_left else self.head
        self.later = up_right[-1] if up_right else self.head
        self.is_forward = self.head.id <= left.id  # the arc goes from left to right
        self.dependent = self.later if self.is_forward else self.earlier

    def starts(self, phrases: Container[str]) -> str:
        return written_from(self.tree, self.right.id, phrases)

    def ends(self, phrases: Container[str]) -> str:
        return written_up_to(self.tree, self.left.id, phrases)

    @cached_property
    def ahead(self) -> list[Node]:
        """The words up to the next pause."""
        end = self.tree.is_pause.index(True, self.right.id)
        return [word for word in self.tree.nodes[self.right.id : end] if word.id]

    @cached_property
    def behind(self) -> list[Node]:
        """The words since the last pause."""
        start = next(id for id in range(self.left.id, -1, -1) if self.tree.is_pause[id])
        return [word for word in self.tree.nodes[start : self.left.id + 1] if word.id]

    @property
    def last_words(self) -> str:
        return self.quote(self.behind[0].id, self.left.id)

    @property
    def next_word(self) -> str:
        return self.quote(self.right.id, self.right.id)

    @property
    def last_word(self) -> str:
        return self.quote(self.left.id, self.left.id)

    @property
    def next_words(self) -> str:
        return self.quote(self.right.id, self.ahead[-1].id)

    @property
    def what_follows(self) -> str:
        return self.quote(self.right.id, max(self.later.last, self.right.id))

    @property
    def conjunction(self) -> str:
        return self.joined([self.right, *self.right.having(("fixed",))])

    @property
    def previous(self) -> Node:
        """The member of a series that comes before `later`."""
        if not self.is_forward or self.earlier.rel in {"conj", self.later.rel}:
            return self.earlier
        return self.head

    @property
    def clauses(self) -> tuple[Part, Part] | None:
        """The two clauses that meet here, if the arc joins clauses."""
        word, outer = self.dependent, self.head.part
        if word.part is None or word.outsider:
            return None
        if not self.is_forward:
            return (word.part, outer) if outer and word.part is not outer else None
        before = self.earlier.part if self.earlier.rel in {"conj", "parataxis"} else outer
        return (before, word.part) if before and word.part not in (outer, before) else None

    @property
    def bases(self) -> str:
        if self.clauses is None:
            return f"{self.member(self.previous)} и {self.member(self.later)}"
        return f"{self.base(self.clauses[0], self.right.id)} и {self.base(self.clauses[1], 0)}"

    @property
    def subject(self) -> Node:
        before = [dep for dep in self.head.deps if dep.rel in SUBJECTS and dep.id < self.right.id]
        return next((dep for dep in before), self.head if self.is_forward else self.earlier)

    @property
    def predicate(self) -> Node:
        return self.later if self.is_forward else self.head
