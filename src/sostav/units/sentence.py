"""Tokens, units and sentences: the immutable values that users get."""

import warnings
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import repeat
from typing import Any, NamedTuple, Self, SupportsIndex, TypeVar, cast, overload

from sostav.dependency.tags import Features
from sostav.units import upward


class Token(NamedTuple):
    """A word or a mark. `sentence.text[start:end]` is the token exactly as it was written."""

    id: int  # from 1
    text: str
    start: int
    end: int
    lemma: str
    upos: str
    feats: Features
    head: int  # in the repaired tree; 0 for the root
    deprel: str
    part: str  # the type of its leaf
    raw_head: int  # the parser's own
    confidence: float | None = None  # the probability of its head and relation, where the parser has one


def spelled(tokens: Sequence[Token]) -> str:
    """The tokens with single spaces between them, except where the sentence has none."""
    ends = (tokens[0].start, *(token.end for token in tokens))
    return "".join(" " * (token.start != end) + token.text for token, end in zip(tokens, ends, strict=False))


class Stretch:
    """A value that holds some tokens of a sentence."""

    __slots__ = ()
    tokens: tuple[Token, ...]

    @property
    def text(self) -> str:
        return spelled(self.tokens)

    @property
    def start(self) -> int:
        return self.tokens[0].start

    @property
    def end(self) -> int:
        return self.tokens[-1].end


class Node(NamedTuple):
    """A unit in a flat preorder list. Such a list can be compared, stored and written without recursion."""

    type: str
    role: str
    depth: int
    head: int
    tokens: tuple[int, ...]  # of a leaf; empty in any other unit


_Row = TypeVar("_Row", Token, Node)


def from_rows(kind: type[_Row], rows: Iterable[tuple[object, ...]]) -> Iterator[_Row]:
    """Tokens or nodes from plain tuples with all their fields, in half the time that their constructors take."""
    return map(tuple.__new__, repeat(kind), rows)


@dataclass(frozen=True, slots=True, repr=False)
class Sentence:
    """One analysed sentence."""

    text: str
    offset: int  # of `text` in the whole input, in characters
    parser: str
    tokens: tuple[Token, ...]
    _nodes: tuple[Node, ...]
    defects: tuple[str, ...] = ()  # what was wrong with the parser's own heads
    warnings: tuple[str, ...] = ()
    # The production and the criterion of each node, and the comments and rows of the CoNLL-U it came from.
    _rules: tuple[tuple[str, str], ...] = field(default=(), compare=False)
    _conllu: tuple[tuple[str, ...], tuple[tuple[str, ...], ...]] | None = field(default=None, compare=False)
    id: str | int | None = None  # of the row or the CoNLL-U sentence that it came from
    _ends: list[int] = field(default_factory=list, init=False, compare=False)

    @property
    def tree(self) -> "Unit":
        return Unit(self, 0)

    def clauses(self) -> "list[upward.Clause]":
        """A clause for each predicate, in their order, with homogeneous members spread out."""
        return upward.clauses(self)

    def events(self) -> "tuple[upward.Event, ...]":
        """Who did what: an event for each predicate, infinitive, participle and gerund, in their order."""
        return upward.events(self)

    def school(self) -> "upward.Analysis":
        """The analysis that textbooks teach: members, clauses, traits, questions and the scheme."""
        return upward.analyse(self)

    def punctuation(self, *, restore: bool = False) -> "upward.Punctuation":
        """The rule behind each mark, and the wrong commas. With `restore`, its own commas are taken as unknown."""
        return upward.Punctuation(self, restore)

    def phrases(self) -> "upward.Phrase":
        """The root of the phrase-structure tree, in the manner of the Penn Treebank."""
        return upward.phrase_tree(self)

    def noun_phrases(self, *, maximal: bool = False) -> "list[upward.NounPhrase]":
        """The base noun phrases, or with `maximal` the largest ones. They do not overlap, and come in order."""
        return upward.noun_phrases(self, maximal=maximal)

    def to_dict(self, *, labels: "upward.Labels" = "en", explain: bool = False) -> dict[str, Any]:
        """The object of the `json` format, made of plain dictionaries, lists, strings and numbers."""
        return upward.to_dict(self, labels, explain)

    def to_nltk(self, *, labels: "upward.Labels" = "en") -> Any:
        """The tree of the `ptb` format as an `nltk.Tree`, with the words as they were written."""
        return upward.to_nltk(self, labels)

    def __repr__(self) -> str:
        return f"<Sentence {self.text!r}>"

    def _repr_html_(self) -> str:
        return upward.section(self)

    def _end(self, index: int) -> int:
        """The index of the first node past a node's subtree."""
        if not self._ends:
            ends = [len(self._nodes)] * len(self._nodes)
            path: list[int] = []
            for position, node in enumerate(self._nodes):
                while len(path) > node.depth:
                    ends[path.pop()] = position
                path.append(position)
            self._ends[:] = ends
        return self._ends[index]

    def _confidences(self) -> list[float]:
        """Of each node, or of none. The grammar places marks by position, so their arcs do not count."""
        if self.tokens[0].confidence is None:
            return []
        own = [1.0, *[1.0 if token.upos == "PUNCT" else token.confidence or 0.0 for token in self.tokens]]
        found = []
        # By depth: the least of the units there that await their parent.
        below = [1.0] * (len(self._nodes) + 1)
        for _, _, depth, _, ids in reversed(self._nodes):
            if ids:
                least = own[ids[0]] if len(ids) == 1 else min([own[id] for id in ids])
            else:
                least, below[depth + 1] = below[depth + 1], 1.0
            if least < below[depth]:
                below[depth] = least
            found.append(least)
        return found[::-1]


class Sentences(list[Sentence]):
    """An ordinary list that also draws itself in a notebook. So do its slices."""

    __slots__ = ()

    @overload
    def __getitem__(self, key: SupportsIndex, /) -> Sentence: ...

    @overload
    def __getitem__(self, key: slice, /) -> "Sentences": ...

    def __getitem__(self, key: SupportsIndex | slice, /) -> "Sentence | Sentences":
        return Sentences(super().__getitem__(key)) if isinstance(key, slice) else super().__getitem__(key)

    def _repr_html_(self) -> str | None:
        """With `None`, the notebook shows a list as usual."""
        is_drawable = self and all(isinstance(item, Sentence) for item in self)
        return upward.sections(self) if is_drawable else None


class Subtree(ABC):
    """What a unit and a phrase have in common: each is a place in a flat list of nodes."""

    __slots__ = ()
    sentence: Sentence
    _index: int

    @abstractmethod
    def _all(self) -> tuple[Node, ...]:
        """The nodes of the whole tree."""

    @abstractmethod
    def _at(self, index: int) -> Self: ...

    @abstractmethod
    def _below(self) -> range:
        """The indices of this node and of all below it."""

    @abstractmethod
    def _mistake(self, type: str | None, role: str | None) -> str | None:
        """What is wrong with labels that no tree can have."""

    @property
    def _node(self) -> Node:
        return self._all()[self._index]

    @property
    def head(self) -> Token:
        return self.sentence.tokens[self._node.head - 1]

    @property
    def tokens(self) -> tuple[Token, ...]:
        nodes, tokens = self._all(), self.sentence.tokens
        return tuple(
            tokens[id - 1] for id in sorted(id for index in self._below() for id in nodes[index].tokens)
        )

    @property
    def parent(self) -> Self | None:
        nodes, depth = self._all(), self._node.depth
        return next(
            (self._at(index) for index in reversed(range(self._index)) if nodes[index].depth < depth), None
        )

    def walk(self) -> Iterator[Self]:
        """This one and all below it, each before its children."""
        return map(self._at, self._below())

    def select(self, pattern: str) -> list[Any]:
        """What a pattern of `sostav search` finds from here down: units, or phrases if it names `NP` and such."""
        return upward.select(cast("Unit", self), pattern)

    def _matching(self, type: str | None, role: str | None) -> list[Self]:
        found = [
            one for one in self.walk() if type in (None, one._node.type) and role in (None, one._node.role)
        ]
        if not found and (mistake := self._mistake(type, role)):
            warnings.warn(mistake, stacklevel=3)
        return found

    def _repr_svg_(self) -> str:
        return upward.unit_svg(cast("Unit", self))


@dataclass(frozen=True, slots=True, repr=False)
class Unit(Subtree):
    """A syntactic unit: a set of tokens, not always adjacent. Iterating over it gives its children."""

    sentence: Sentence
    _index: int

    def _all(self) -> tuple[Node, ...]:
        return self.sentence._nodes

    def _at(self, index: int) -> "Unit":
        return Unit(self.sentence, index)

    def _below(self) -> range:
        return range(self._index, self.sentence._end(self._index))

    def _mistake(self, type: str | None, role: str | None) -> str | None:
        return upward.misnamed(type, role)

    @property
    def type(self) -> str:
        """What the unit is: `subject`, `compound-predicate`, …"""
        return self._node.type

    @property
    def role(self) -> str:
        """What it is to its parent: `direct-object`, `joined-by`, …; `root` for the whole tree."""
        return self._node.role

    @property
    def is_leaf(self) -> bool:
        return bool(self._node.tokens)

    @property
    def text(self) -> str:
        """A leaf's tokens joined by single spaces. A larger unit puts none where the sentence has none."""
        return " ".join(token.text for token in self.tokens) if self.is_leaf else spelled(self.tokens)

    @property
    def children(self) -> tuple["Unit", ...]:
        """In the order of their first tokens."""
        children = []
        index, end = self._index + 1, self.sentence._end(self._index)
        while index < end:
            children.append(Unit(self.sentence, index))
            index = self.sentence._end(index)
        return tuple(children)

    @property
    def confidence(self) -> float | None:
        """That of its least certain word, where the parser has confidences."""
        if self.head.confidence is None:
            return None
        return min((token.confidence or 0.0 for token in self.tokens if token.upos != "PUNCT"), default=1.0)

    @property
    def rule(self) -> str:
        """The production that made the unit, and the criterion that gave it its role."""
        if not self.sentence._rules:  # read from JSON that was written without them
            return ""
        named = zip(("production", "criterion"), self.sentence._rules[self._index], strict=True)
        return "; ".join(f"{kind}: {name}" for kind, name in named if name)

    def find_all(self, type: str | None = None, *, role: str | None = None) -> list["Unit"]:
        """The units of this type and role, from this one down. A group comes before the smaller groups in it."""
        return self._matching(type, role)

    def find(self, type: str | None = None, *, role: str | None = None) -> "Unit | None":
        """The highest such unit, and the leftmost of those: the main clause's subject before a dependent one's."""
        return min(self._matching(type, role), key=lambda unit: unit._node.depth, default=None)

    def __iter__(self) -> Iterator["Unit"]:
        return iter(self.children)

    def __hash__(self) -> int:
        return hash((self.sentence.text, self._index))

    def __repr__(self) -> str:
        return f"<Unit {self.role}:{self.type} {self.text!r}>"

    def __str__(self) -> str:
        """The unit and all below it, drawn as in the `tree` format."""
        return upward.draw_unit(self)
