"""The words and the clauses of the working tree, on which each step writes what it finds."""

from collections.abc import Container
from typing import Final, Literal, NamedTuple, Self

from sostav.dependency.tags import Features

Role = Literal["subject", "predicate", "object", "definition", "adverbial"]
Outsider = Literal["introduction", "address", "interjection"]

# The kinds of definitions.
AGREED: Final = "согласованное"
UNAGREED: Final = "несогласованное"
APPOSITION: Final = "приложение"

NOUNS: Final = frozenset(("NOUN", "PROPN", "PRON"))
NOMINALS: Final = NOUNS | {"NUM", "SYM", "X"}  # all that may stand for a noun
VERBS: Final = frozenset(("VERB", "AUX"))
SUBJECTS: Final = frozenset(("nsubj", "csubj"))


class Verdict(NamedTuple):
    """What member a word is, and by which rule."""

    rule: str
    role: Role
    kind: str | None = None
    question: str | None = None  # where the word's form does not give it
    also: Role | None = None  # a second answer that textbooks accept


class Node:
    """A word. A view that regroups the words does so on copies, which are of a subclass with its own notes."""

    def __init__(self: Self, id: int, form: str, lemma: str, upos: str, feats: Features, rel: str) -> None:
        self.id = self.first = self.last = id  # `first` and `last` come to span its subtree
        self.form = form
        self.lemma = lemma
        self.upos = upos
        self.feats = feats
        self.case = self.verb_form = ""  # the tree fills in what the features say
        self.is_short = False
        self.given = ""  # the member that a person has called it; see `given.py`
        self.deprel = self.rel = rel  # as the parser gave it, and without its subtype
        self.deps: list[Self] = []
        self.head: Self = self  # a word that depends on nothing is its own head
        # Its head and relation once set phrases are joined. Later steps may choose other heads than treebanks do.
        self.arc_head, self.arc_rel = 0, rel
        self.preposition = ""  # its own or, for a homogeneous member, the shared one
        self.phrase = ""  # the set phrase that it heads
        self.speech_part = ""  # where a set phrase decides it
        self.is_remnant = False  # it heads a clause whose predicate is left out
        self.outsider: Outsider | None = None
        self.part: Part | None = None
        self.verdict: Verdict | None = None  # of the main word of a member
        self.owner: Node | None = None  # the word of the same member that it leans on
        self.also: Role | None = None  # a second answer for this word alone: «посадку» in «совершил посадку»
        self.series: Node | None = None  # the first of the homogeneous members that it follows
        self.turn: Node | None = None  # the main word of the participial or detached phrase that it is in
        self.complication = ""  # the trait that it gives its clause
        self.construction = ""  # what a teacher names beside its member: «причастный оборот»

    def child(self, rel: str, *others: str) -> Self | None:
        for dep in self.deps:
            if dep.rel == rel or (others and dep.rel in others):
                return dep
        return None

    def having(self, relations: Container[str]) -> list[Self]:
        return [dep for dep in self.deps if dep.rel in relations]

    def has(self, *forms: str) -> bool:
        """Whether one of these words depends on it."""
        for dep in self.deps:  # noqa: SIM110 (`any` over a generator takes three times as long)
            if dep.form in forms:
                return True
        return False

    def detach(self: Self) -> None:
        if self.head is not self:
            self.head.deps.remove(self)
            self.head = self

    def attach(self, head: Self, rel: str = "") -> None:
        """Move under another word, whose dependents stay in the order of the text."""
        self.detach()
        self.head, self.rel = head, rel or self.rel
        place = len(head.deps)
        while place and head.deps[place - 1].id > self.id:
            place -= 1
        head.deps.insert(place, self)

    def adopt(self, *words: Self) -> None:
        for word in words:
            word.attach(self)

    def replace(self, old: Self, rel: str, staying: tuple[str, ...] = ()) -> None:
        """Take the place of a word above it, with that word's dependents but for the `staying` relations."""
        self.attach(old.head, old.rel)
        self.adopt(*[dep for dep in old.deps if dep.rel not in staying])
        old.attach(self, rel)

    def is_above(self, other: Self) -> bool:
        while other.head is not other:
            if (other := other.head) is self:
                return True
        return False

    def walk(self) -> list[Self]:
        """It and the words below it, each before its dependents."""
        found, stack = [], [self]
        while stack:
            found.append(node := stack.pop())
            for index in range(len(node.deps) - 1, -1, -1):
                stack.append(node.deps[index])
        return found

    def measure(self) -> list[Self]:
        """Set the edges of every subtree from this one down. Returns what `walk` does."""
        words = self.walk()
        for word in reversed(words):
            word.find_edges()
        return words

    def find_edges(self) -> None:
        """From those of the dependents."""
        self.first, self.last = self.own_edges()
        for dep in self.deps:
            if dep.first < self.first:
                self.first = dep.first
            if dep.last > self.last:
                self.last = dep.last

    def own_edges(self) -> tuple[int, int]:
        return self.id, self.id

    @property
    def main(self) -> "Node":
        """The main word of its member."""
        node = self
        while node.owner:
            node = node.owner
        return node

    @property
    def role(self) -> Role | None:
        verdict = (self.main if self.owner else self).verdict
        return verdict and verdict.role

    @property
    def is_animate(self) -> bool:
        if self.upos == "PRON" and "Animacy" not in self.feats:
            is_everything = self.lemma == "весь" and self.feats.get("Number") != "Plur"
            return not (
                is_everything or self.lemma.startswith(("что", "это", "то", "ничто", "нечто", "котор"))
            )
        return self.feats.get("Animacy") == "Anim"

    @property
    def is_attributive(self) -> bool:
        """It declines as an adjective."""
        return self.upos in {"ADJ", "DET"} or self.verb_form == "Part"

    @property
    def group_case(self) -> str:
        """The case of the whole group: in «два часа» it is the numeral's."""
        numeral = self.child("nummod") if self.case == "Gen" and self.deps else None
        return self.case if numeral is None else numeral.case or ("Gen" if self.preposition else "Acc")


class Part:
    """A clause while it is being worked out."""

    def __init__(self, head: Node) -> None:
        self.head = head
        self.heads = [head]  # with the homogeneous predicates
        self.words: list[Node] = []
        self.subjects: list[Node] = []  # the main words of its base
        self.predicates: list[Node] = []
        self.joiner: Node | None = None  # a subordinating conjunction or a relative word
        self.links: list[Node] = []  # the conjunctions that stand before its bracket
        self.parent: Part | None = None  # of a subordinate clause
        self.sibling: Part | None = None  # the subordinate clause that it is homogeneous with
        self.link = ""  # to the clauses before it: one of the four kinds in `links`
        self.kind = self.rule = ""  # of a subordinate clause: «времени», and the rule that tells so
        self.reports = False  # it holds the author's words, and follows the speech that it hangs on
        self.number = self.first = self.last = 0

    def is_free(self, word: Node) -> bool:
        """It is a word of this clause that no member has taken yet."""
        if word.given and word.given != "homogeneous":
            return False
        return word.part is self and not (word.outsider or word.owner or word.verdict or word in self.heads)
