"""A node of the working tree, which the steps of the grammar rearrange. It never leaves the grammar.

Beside the relations of UD, a word may have "intro" or "part" (a listed introduction and its other words),
"end" (a final mark), or an empty relation: it is then a part of the construction above it, and no dependent.
"""

from collections.abc import Container, Iterable, Mapping
from operator import attrgetter
from typing import Final

from sostav.grammar import lexicon
from sostav.grammar.links import ENCLOSED, Link
from sostav.units.labels import Type

by_position: Final = attrgetter("id")
link_of: Final = attrgetter("link")
NOUNS: Final = frozenset({"NOUN", "PROPN", "PRON", "NUM", "SYM", "X"})
VERBS: Final = frozenset({"VERB", "AUX"})
SUBJECTS: Final = frozenset({"nsubj", "csubj"})
OF_A_NOUN: Final = frozenset({"amod", "det", "nmod", "case"})  # never dependents of the clause that it heads


class Word:
    """A word with its dependents, or a construction that stands in a word's place and has its features."""

    __slots__ = (
        "clause", "counted", "deps", "elliptic", "feats", "form", "head", "id", "inner", "kind",
        "left", "lemma", "link", "predicative", "reason", "rel", "right", "tokens", "upos", "verb_form",
    )  # fmt: skip

    def __init__(self, id: int, form: str, lemma: str, upos: str, feats: Mapping[str, str], rel: str) -> None:
        self.id = self.left = self.right = id  # `left` and `right` are the edges of the subtree
        self.form = form
        self.lemma = lemma
        self.upos = upos
        self.feats = feats
        self.verb_form = feats.get("VerbForm", "Fin") if upos in VERBS else ""  # Fin, Inf, Part or Conv
        self.rel = rel  # the UD relation without its subtype, or one of those in the module's docstring
        self.tokens = [id]  # those of its leaf
        self.head: Word = self  # the root is its own head
        self.deps: list[Word] = []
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
        word = cls(min(tokens), "", "", "X", {}, "")
        word.tokens, word.kind, word.link, word.reason, word.right = tokens, kind, link, reason, max(tokens)
        return word

    def become(self, upos: str, rel: str) -> None:
        """Stand for a set phrase, whatever this word of it was."""
        self.upos, self.verb_form, self.rel = upos, "", rel

    def adopt(self, *words: "Word") -> None:
        for word in words:
            word.detach()
            word.head = self
            self.deps.append(word)

    def detach(self) -> None:
        if self.head is not self:
            self.head.deps.remove(self)
            self.head = self

    def absorb(self, word: "Word") -> None:
        """Take another word into this one's leaf, and its dependents with it."""
        word.detach()
        self.adopt(*word.deps)
        self.tokens = sorted(self.tokens + word.tokens)
        word.tokens = []

    def nest(self, link: str, inside: Iterable["Word"]) -> "Word":
        """Become a construction around a copy of this word, which takes the dependents `inside`."""
        inner = Word(self.id, self.form, self.lemma, self.upos, self.feats, "")
        inner.tokens, inner.kind, inner.inner = self.tokens, self.kind, self.inner
        inner.clause, inner.predicative = self.clause, self.predicative
        inner.counted, inner.elliptic = self.counted, self.elliptic
        inner.left, inner.right = self.left, self.right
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

    def child(self, rel: str) -> "Word | None":
        for dep in self.deps:
            if dep.rel == rel:
                return dep
        return None

    def linked(self, links: Container[str]) -> list["Word"]:
        return [dep for dep in self.deps if dep.link in links]

    def first_linked(self, link: str) -> "Word | None":
        for dep in self.deps:
            if dep.link == link:
                return dep
        return None

    def subtree(self) -> list["Word"]:
        """This word and all below it, each head before its dependents."""
        words = [self]
        for word in words:
            words += word.deps
        return words

    def find_left(self) -> None:
        """Set the left edge from those of the dependents."""
        left = self.tokens[0] if self.tokens else self.id
        for dep in self.deps:
            if dep.left < left:
                left = dep.left
        self.left = left

    def dominates(self, word: "Word") -> bool:
        while word is not self and word.head is not word:
            word = word.head
        return word is self

    def agrees(self, other: "Word", feature: str) -> bool:
        """Whether the two do not differ in a feature, which either may lack."""
        own, others = self.feats.get(feature), other.feats.get(feature)
        return own == others or not own or not others

    @property
    def is_root(self) -> bool:
        return self.head is self

    @property
    def enclosure(self) -> str:
        """`Link.QUOTED` or `Link.BRACKETED`, for a word in such marks."""
        return self.inner.link if self.inner and self.inner.link in ENCLOSED else Link.NONE

    @property
    def case(self) -> str:
        return self.feats.get("Case", "")

    @property
    def is_finite(self) -> bool:
        """By its features, and not for want of any."""
        return self.verb_form == "Fin" and "VerbForm" in self.feats

    @property
    def is_short(self) -> bool:
        return self.feats.get("Variant") == "Short"

    @property
    def preposition(self) -> str:
        for dep in self.deps:
            if dep.rel == "case":
                return dep.form
        return ""

    @property
    def is_interjection(self) -> bool:
        """Or a word that is a sentence by itself, such as «да»."""
        listed = self.upos == "PART" and self.form in lexicon.INTERJECTIONS
        return (listed or self.upos == "INTJ") and not self.is_clause

    @property
    def is_oblique(self) -> bool:
        """Whether its case or its preposition keeps it from being a subject or a direct object."""
        if preposition := self.preposition:
            return not (preposition in lexicon.QUANTITY_PREPOSITIONS and (self.counted or self.upos == "NUM"))
        return self.feats.get("Case") in ("Dat", "Ins", "Loc") and not self.counted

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
