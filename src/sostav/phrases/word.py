"""A word of the working tree, and what can be told from the word and its dependents."""

from collections.abc import Container
from enum import IntEnum
from operator import attrgetter

from sostav.grammar import lexicon
from sostav.text.normalize import fold
from sostav.units.sentence import Token

by_position = attrgetter("id")

NOUNS = frozenset({"NOUN", "PROPN", "PRON", "NUM", "SYM", "X"})
VERBS = frozenset({"VERB", "AUX"})
SUBJECTS = frozenset({"nsubj", "csubj"})
COMPLEMENTS = frozenset({"obj", "iobj", "xcomp", "ccomp"})
ATTRIBUTES = frozenset({"amod", "det", "nummod", "compound"})
NOUN_MODIFIERS = ATTRIBUTES | {"nmod", "appos", "acl"}
NOUN_POSITIONS = frozenset({"nsubj", "obj", "iobj", "obl", "nmod", "appos", "vocative", "orphan"})
_VERBS_OF_STATE = frozenset({"нет", "нету"})
CORRELATIVES = frozenset({"то", "так", "тогда", "тем"})  # they open the main clause: «если…, то…»
STATE_WORDS = (lexicon.STATE_WORDS | lexicon.PREDICATIVES) - _VERBS_OF_STATE


class Layer(IntEnum):
    """The phrases that a word can head, from the inside out: (SBAR что (S он (VP был (PP в (NP школе)))))."""

    CORE = 0
    PREPOSITION = 1
    PREDICATE = 2
    CLAUSE = 3
    SUBORDINATE = 4


class Word:
    """A word with its dependents. The steps before the builder change the relations and set the flags."""

    __slots__ = (
        *("token", "id", "form", "lemma", "upos", "feats", "rel", "ids", "parts", "head", "deps", "left", "right"),
        *("after", "position", "joins_at", "is_predicate", "is_clause", "wh", "wh_word"),
    )  # fmt: skip

    def __init__(self, token: Token, after: str) -> None:
        self.token, self.upos, self.feats = token, token.upos, token.feats
        self.id = self.left = self.right = token.id  # `left` and `right` are the edges of the subtree
        self.form, self.lemma = fold(token.text), fold(token.lemma)
        self.rel = token.deprel.partition(":")[0]
        self.ids = [token.id]  # with the other words of its name, number or set phrase
        self.parts: list[Word] = []  # those other words
        self.head: Word = self  # the root is its own head
        self.deps: list[Word] = []
        self.after = after  # the marks between it and the next word
        self.position = ""  # its relation; in a conjunct, that of the first conjunct
        self.joins_at = Layer.CORE  # in a conjunct, the layer that is coordinated
        self.is_predicate = False
        self.is_clause = False
        self.wh: Word | None = None  # in a clause, the head of the phrase with its relative or question word
        self.wh_word: Word | None = None  # the relative or question word that its own phrase holds

    def adopt(self, word: "Word", rel: str = "") -> None:
        word.detach()
        word.head, word.rel = self, rel or word.rel
        self.deps.append(word)

    def detach(self) -> None:
        if self.head is not self:
            self.head.deps.remove(self)
            self.head = self

    def absorb(self, word: "Word") -> None:
        """Take another word as a part of this one, and its dependents as this one's."""
        word.detach()
        for dep in word.deps:
            dep.head = self
        self.deps += word.deps
        self.ids = sorted(self.ids + word.ids)
        self.parts += [word, *word.parts]
        word.deps = []

    def child(self, rel: str) -> "Word | None":
        for dep in self.deps:
            if dep.rel == rel:
                return dep
        return None

    def having(self, rels: Container[str]) -> list["Word"]:
        return [dep for dep in self.deps if dep.rel in rels]

    def subtree(self) -> list["Word"]:
        """This word and all below it, each head before its dependents."""
        words = [self]
        for word in words:
            words += word.deps
        return words

    @property
    def text(self) -> str:
        """Its form with those of its parts, as word lists hold a set phrase."""
        return (
            " ".join(one.form for one in sorted([self, *self.parts], key=by_position))
            if self.parts
            else self.form
        )

    @property
    def is_root(self) -> bool:
        return self.head is self

    @property
    def is_single(self) -> bool:
        return not self.deps and len(self.ids) == 1

    @property
    def case(self) -> str:
        return self.feats.get("Case", "")

    @property
    def is_state_word(self) -> bool:
        """«Надо», «можно», «жаль»: treebanks tag them as verbs, adverbs or adjectives."""
        return self.form in STATE_WORDS and self.upos not in NOUNS and "VerbForm" not in self.feats

    @property
    def verb_form(self) -> str:
        """`Fin`, `Inf`, `Part` or `Conv` for a verb; a verb with no such feature counts as finite."""
        return self.feats.get("VerbForm", "Fin") if self.upos in VERBS and not self.is_state_word else ""

    @property
    def is_short(self) -> bool:
        return self.feats.get("Variant") == "Short"

    @property
    def is_figure(self) -> bool:
        """A number in Arabic or Roman figures."""
        return self.form[:1].isdigit() or not self.token.text.strip("IVX")

    @property
    def is_particle(self) -> bool:
        return self.rel == "particle"

    @property
    def subject(self) -> "Word | None":
        return self.child("nsubj") or self.child("csubj")

    @property
    def auxiliary(self) -> "Word | None":
        """Its copula, or the auxiliary of its passive or future."""
        return self.child("aux")

    @property
    def verb(self) -> "Word":
        """The word that carries its tense."""
        return self.auxiliary or self

    @property
    def is_finite(self) -> bool:
        return self.verb.verb_form == "Fin"


def measure(root: Word) -> list[Word]:
    """Put the dependents in order and find the edges of the subtrees. Each head comes before its dependents."""
    words = root.subtree()
    for word in reversed(words):
        word.left, word.right = word.ids[0], word.ids[-1]
        word.deps.sort(key=by_position)
        for dep in word.deps:
            word.left, word.right = min(word.left, dep.left), max(word.right, dep.right)
    return words
