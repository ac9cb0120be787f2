"""A word of the grammar's copy of the syntax, or a construction that stands in a word's place.

Beside the relations of UD, a word may have "end" (a final mark), or an empty relation: it is then a part of the
construction above it, and no dependent.
"""

from collections.abc import Container, Iterable
from typing import Final, Self, cast

from sostav.dependency.tags import features
from sostav.grammar.links import ENCLOSED, Link
from sostav.lexicon import lists
from sostav.syntax.copies import Copy
from sostav.syntax.nodes import SUBJECTS, Node
from sostav.units.labels import Type

OF_A_NOUN: Final = frozenset({"amod", "det", "nmod", "case"})  # never dependents of the clause that it heads
PREDICATIVES: Final = frozenset(
    {"можно", "надо", "надобно", "нельзя", "нет", "нету"}
)  # they take no zero copula
_MARK: Final = Node(0, "", "", "X", features("_"), "")


class Word(Copy):
    def __init__(self, source: Node) -> None:
        super().__init__(source)
        self.link: str = Link.NONE
        self.reason = ""  # the criterion that gave the link
        self.kind: Type | None = None  # its type, where that does not follow from its link
        self.inner: Word | None = None  # in a construction, the word that it was put around
        self.clause = False  # it heads a clause
        self.predicative = False  # it is a predicate, or a part of one
        self.counted = False  # its leaf holds a numeral
        self.elliptic = False  # it stands for a predicate that is left out

    @classmethod
    def leaf(cls, tokens: list[int], kind: Type | None, link: str, reason: str = "") -> "Word":
        word = cls(_MARK)
        word.tokens, word.kind, word.link, word.reason = tokens, kind, link, reason
        word.id, word.first, word.last = tokens[0], tokens[0], tokens[-1]
        return word

    def nest(self: Self, link: str, inside: Iterable[Self]) -> Self:
        """Become a construction around a copy of this word, which takes the dependents `inside`."""
        inner = cast(Self, Word(self))
        inner.tokens, inner.kind, inner.inner = self.tokens, self.kind, self.inner
        inner.clause, inner.predicative = self.clause, self.predicative
        inner.counted, inner.elliptic = self.counted, self.elliptic
        inner.first, inner.last = self.first, self.last
        moved, outside = set(inside), []
        for dep in self.deps:
            if dep in moved or (self.inner and not dep.rel):  # the parts of a construction stay together
                inner.deps.append(dep)
                dep.head = inner
            else:
                outside.append(dep)
        inner.link, inner.head = link, self
        self.tokens, self.inner, self.deps = [], inner, [*outside, inner]
        return inner

    def take_part(self, word: "Word", link: str) -> None:
        """Make a word a part of this construction. A part has no UD relation any more."""
        if word.head is not self:
            self.adopt(word)
        word.link, word.rel = link, ""

    def linked(self, links: Container[str]) -> list["Word"]:
        return [dep for dep in self.deps if dep.link in links]

    def first_linked(self, link: str) -> "Word | None":
        for dep in self.deps:
            if dep.link == link:
                return dep
        return None

    @property
    def enclosure(self) -> str:
        """`Link.QUOTED` or `Link.BRACKETED`, for a word in such marks."""
        return self.inner.link if self.inner and self.inner.link in ENCLOSED else Link.NONE

    @property
    def is_finite(self) -> bool:
        """By its features, and not for want of any."""
        return self.verb_form == "Fin" and "VerbForm" in self.feats

    @property
    def is_interjection(self) -> bool:
        """Or a word that is a sentence by itself, such as «да»."""
        listed = self.upos == "PART" and self.form in lists.INTERJECTIONS
        return (listed or self.upos == "INTJ") and not self.is_clause

    @property
    def is_oblique(self) -> bool:
        """Whether its case or its preposition keeps it from being a subject or a direct object."""
        if self.preposition:
            is_rough = self.preposition in lists.APPROXIMATORS or self.preposition in (
                "до",
                "от",
                "по",
                "под",
                "с",
            )
            return not (is_rough and (self.counted or self.upos == "NUM"))
        return self.case in ("Dat", "Ins", "Loc") and not self.counted

    @property
    def has_subject(self) -> bool:
        """Whether it has a subject, inside its quotes or brackets or outside them."""
        word: Word | None = self
        while word:
            for dep in word.deps:
                if dep.rel in SUBJECTS:
                    return True
            word = word.inner
        return False

    @property
    def is_clause(self) -> bool:
        """Whether it has what only the predicate of a clause has."""
        if self.verb_form == "Fin" or self.is_short or self.elliptic or self.has_subject:
            return True
        return self.copula is not None

    @property
    def copula(self) -> "Word | None":
        """The finite form of «быть» that depends on it."""
        for dep in self.deps:
            if dep.verb_form == "Fin" and dep.rel in ("cop", "aux"):
                return dep
        return None


def by_position(word: Word) -> int:
    return word.id
