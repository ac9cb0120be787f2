"""A word of the phrases' copy of the syntax, and what can be told from the word and its dependents."""

from enum import IntEnum

from sostav.syntax.copies import Copy
from sostav.syntax.forms import is_state
from sostav.syntax.nodes import NOMINALS, Node

COMPLEMENTS = frozenset({"obj", "iobj", "xcomp", "ccomp"})
ATTRIBUTES = frozenset({"amod", "det", "nummod", "compound"})
NOUN_MODIFIERS = ATTRIBUTES | {"nmod", "appos", "acl"}
NOUN_POSITIONS = frozenset({"nsubj", "obj", "iobj", "obl", "nmod", "appos", "vocative", "orphan"})


class Layer(IntEnum):
    """The phrases that a word can head, from the inside out: (SBAR что (S он (VP был (PP в (NP школе)))))."""

    CORE = 0
    PREPOSITION = 1
    PREDICATE = 2
    CLAUSE = 3
    SUBORDINATE = 4


class Word(Copy):
    """The steps before the builder change the relations and set the flags."""

    def __init__(self, source: Node) -> None:
        super().__init__(source)
        # «Надо», «можно», «жаль»: treebanks tag them as verbs, adverbs or adjectives.
        self.is_state_word = (
            is_state(source)
            and source.upos not in NOMINALS
            and not source.verb_form
            and source.form[:3] != "нет"
        ) and source.role != "adverbial"
        self.verb_form = "" if self.is_state_word else self.verb_form
        self.position = ""  # its relation; in a conjunct, that of the first conjunct
        self.joins_at = Layer.CORE  # in a conjunct, the layer that is coordinated
        self.is_predicate = False
        self.is_clause = False
        self.wh: Word | None = None  # in a clause, the head of the phrase with its relative or question word
        self.wh_word: Word | None = None  # the relative or question word that its own phrase holds

    @property
    def text(self) -> str:
        """Its form, or the set phrase that it stands for."""
        return self.phrase or self.form

    @property
    def is_single(self) -> bool:
        return not self.deps and len(self.tokens) == 1

    @property
    def is_figure(self) -> bool:
        """A number in Arabic or Roman figures."""
        return self.form[:1].isdigit() or (self.upos in ("ADJ", "NUM") and not self.form.strip("ivx"))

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


def by_position(word: Word) -> int:
    return word.id
