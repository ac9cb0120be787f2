"""The working copy of a dependency tree, on which each step of the analysis writes what it finds."""

from collections.abc import Iterator
from typing import NamedTuple

from sostav.dependency.tags import features
from sostav.school.analysis import Outsider, Role
from sostav.text.normalize import fold
from sostav.units.sentence import Token

DASHES = frozenset(("—", "–", "-", "--", "―", "−"))
QUOTES = frozenset('«»"„“”')
PAUSES = DASHES | frozenset((*",;:()[].!?…", "...", "?!", "!?", "?..", "!.."))
NOUNS = ("NOUN", "PROPN", "PRON")
_SHORT_PREPOSITIONS = {"во": "в", "со": "с", "ко": "к", "об": "о", "обо": "о", "ото": "от", "изо": "из"}
_SHORT_PREPOSITIONS |= {"надо": "над", "подо": "под", "передо": "перед", "пред": "перед", "безо": "без"}
_SHORT_PREPOSITIONS |= {"меж": "между"}


class Verdict(NamedTuple):
    """What member a word is, and by which rule."""

    rule: str
    role: Role
    kind: str | None = None
    question: str | None = None  # where the word's form does not give it
    also: Role | None = None


class Node:
    """A token. Marks are in no word's `deps`."""

    def __init__(self, token: Token) -> None:
        self.id = self.first = self.last = token.id  # `first` and `last` come to span its subtree
        self.form = fold(token.text)
        self.lemma = fold(token.lemma)
        self.upos = token.upos
        self.feats = feats = token.feats
        self.case = feats.get("Case", "")
        self.verb_form = feats.get("VerbForm", "")
        self.rel = token.deprel.partition(":")[0]
        self.deps: list[Node] = []
        self.head = self
        self.preposition = ""  # its own or, for a homogeneous member, the shared one
        self.phrase = ""  # the set phrase that it heads
        self.speech_part = ""  # where a set phrase decides it
        self.is_remnant = False  # it heads a clause whose predicate is left out
        self.outsider: Outsider | None = None
        self.part: Part | None = None
        self.verdict: Verdict | None = None  # of the main word of a member
        self.owner: Node | None = None  # the word of the same member that it leans on
        self.series: Node | None = None  # the first of the homogeneous members that it follows
        self.turn: Node | None = None  # the main word of the phrase between bars that it is in
        self.complication = ""  # the trait that it gives its clause

    def child(self, *relations: str) -> "Node | None":
        for dep in self.deps:
            if dep.rel in relations:
                return dep
        return None

    def has(self, *forms: str) -> bool:
        """Whether one of these words depends on it."""
        return bool(self.deps) and any(dep.form in forms for dep in self.deps)

    def attach(self, head: "Node", rel: str) -> None:
        self.head.deps.remove(self)
        self.head, self.rel = head, rel
        head.deps.append(self)
        head.deps.sort(key=lambda dep: dep.id)

    def replace(self, old: "Node", rel: str, staying: tuple[str, ...] = ()) -> None:
        """Take the place of a word above it, with that word's dependents but for the `staying` relations."""
        self.attach(old.head, old.rel)
        for dep in [dep for dep in old.deps if dep.rel not in staying]:
            dep.attach(self, dep.rel)
        old.attach(self, rel)

    def is_above(self, other: "Node") -> bool:
        while other.id:
            if (other := other.head) is self:
                return True
        return False

    def walk(self) -> Iterator["Node"]:
        """It and the words below it, each before its dependents."""
        stack = [self]
        while stack:
            yield (node := stack.pop())
            stack += node.deps[::-1]

    @property
    def main(self) -> "Node":
        """The main word of its member."""
        node = self
        while node.owner:
            node = node.owner
        return node

    @property
    def role(self) -> Role | None:
        verdict = self.main.verdict
        return verdict and verdict.role

    @property
    def is_short(self) -> bool:
        return self.feats.get("Variant") == "Short"

    @property
    def is_animate(self) -> bool:
        if self.upos == "PRON" and "Animacy" not in self.feats:
            return not self.lemma.startswith(("что", "это", "то", "все", "ничто", "нечто", "котор"))
        return self.feats.get("Animacy") == "Anim"

    @property
    def is_attributive(self) -> bool:
        """It declines as an adjective."""
        return self.upos in ("ADJ", "DET") or self.verb_form == "Part"

    @property
    def group_case(self) -> str:
        """The case of the whole group: in «два часа» it is the numeral's."""
        numeral = self.child("nummod") if self.case == "Gen" else None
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
        self.parent: Part | None = None  # of a subordinate clause
        self.sibling: Part | None = None  # the subordinate clause that it is homogeneous with
        self.link = ""  # to the clauses before it: сочинительная, подчинительная, бессоюзная or прямая речь
        self.number = self.first = self.last = 0


class Tree:
    """`nodes[id]` is a token. The first and the last item stand for the edges of the sentence."""

    def __init__(self, tokens: tuple[Token, ...]) -> None:
        edge = Token(0, ".", 0, 0, ".", "PUNCT", features("_"), 0, "", "", 0)
        self.nodes = nodes = list(map(Node, (edge, *tokens, edge)))
        self.tokens = tokens
        self.top = nodes[0]  # above the root
        self.forms = [node.form for node in nodes]
        self.is_pause = [form in PAUSES for form in self.forms]
        self.is_mark = is_mark = [
            pause or (node.upos == "PUNCT" and not node.form.isalnum())
            for node, pause in zip(nodes, self.is_pause, strict=True)
        ]
        self.words = [node for node in nodes if not is_mark[node.id]]
        self.order: list[Node] = []  # the words, each before its dependents
        for node in self.words:
            head = tokens[node.id - 1].head
            while head and is_mark[head]:
                head = tokens[head - 1].head
            node.head = nodes[head]
            node.head.deps.append(node)

    def measure(self) -> None:
        """Find the order, the spans and the prepositions, once the tree has its final shape."""
        self.order = list(self.top.walk())[1:]
        for node in reversed(self.order):
            head = node.head
            if node.first < head.first:
                head.first = node.first
            if node.last > head.last:
                head.last = node.last
            if node.rel == "case":
                head.preposition = preposition_of(node)

    def release(self) -> None:
        """Cut the cycles, so that the nodes are freed at once and cost the garbage collector nothing."""
        for node in self.nodes:
            del node.head, node.deps, node.part, node.owner, node.series, node.turn

    def mark_before(self, id: int) -> str:
        """The pause before a word, or nothing. Quotation marks are passed over."""
        id -= 1
        while self.forms[id] in QUOTES:
            id -= 1
        return self.forms[id] if self.is_pause[id] else ""

    def mark_after(self, id: int) -> str:
        id += 1
        while self.forms[id] in QUOTES:
            id += 1
        return self.forms[id] if self.is_pause[id] else ""

    def is_set_off(self, first: int, last: int) -> bool:
        """There is a pause on both sides. An opening conjunction may stand in place of the first."""
        opens = self.mark_before(first) or (
            self.forms[first - 1] in ("и", "а", "но") and self.is_pause[first - 2]
        )
        return bool(opens and self.mark_after(last))


def preposition_of(word: Node) -> str:
    return word.phrase or _SHORT_PREPOSITIONS.get(word.form, word.form)
