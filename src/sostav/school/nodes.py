"""The working copy of a dependency tree, on which each step of the analysis writes what it finds."""

from typing import NamedTuple

from sostav.dependency.tags import Features, features
from sostav.school.analysis import Outsider, Role
from sostav.school.spelling import folded
from sostav.units.sentence import Token

DASHES = frozenset(("—", "–", "-", "--", "―", "−"))
QUOTES = frozenset('«»"„“”')
PAUSES = DASHES | frozenset((*",;:()[].!?…", "...", "?!", "!?", "?..", "!.."))
NOUNS = frozenset(("NOUN", "PROPN", "PRON"))
_SHORT_PREPOSITIONS = {"во": "в", "со": "с", "ко": "к", "об": "о", "обо": "о", "ото": "от", "изо": "из"}
_SHORT_PREPOSITIONS |= {"надо": "над", "подо": "под", "передо": "перед", "пред": "перед", "безо": "без"}
_SHORT_PREPOSITIONS |= {"меж": "между", "чрез": "через"}
_NO_FEATURES = features("_")


class Verdict(NamedTuple):
    """What member a word is, and by which rule."""

    rule: str
    role: Role
    kind: str | None = None
    question: str | None = None  # where the word's form does not give it
    also: Role | None = None


class Node:
    """A word."""

    __slots__ = (
        *("id", "first", "last", "form", "lemma", "upos", "feats", "case", "verb_form", "is_short", "rel"),
        *("deps", "head", "preposition", "phrase", "speech_part", "is_remnant", "outsider", "part"),
        *("verdict", "owner", "series", "turn", "complication"),
    )

    def __init__(self, id: int, form: str, lemma: str, upos: str, feats: Features, rel: str) -> None:
        self.id = self.first = self.last = id  # `first` and `last` come to span its subtree
        self.form = form
        self.lemma = lemma
        self.upos = upos
        self.feats = feats
        self.case = feats.get("Case", "")
        self.verb_form = feats.get("VerbForm", "")
        self.is_short = "Variant" in feats and feats["Variant"] == "Short"
        self.rel = rel.partition(":")[0] if ":" in rel else rel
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
        for dep in self.deps:  # noqa: SIM110 (`any` over a generator takes three times as long)
            if dep.form in forms:
                return True
        return False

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

    def walk(self) -> "list[Node]":
        """It and the words below it, each before its dependents."""
        found, stack = [], [self]
        while stack:
            found.append(node := stack.pop())
            if node.deps:
                stack += node.deps[::-1]
        return found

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
            return not self.lemma.startswith(("что", "это", "то", "все", "ничто", "нечто", "котор"))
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
        self.number = self.first = self.last = 0

    def is_free(self, word: Node) -> bool:
        """It is a word of this clause that no member has taken yet."""
        return word.part is self and not (word.outsider or word.owner or word.verdict or word in self.heads)


class Tree:
    """Its lists are indexed by token id, with an item for each edge. In `nodes`, `top` stands for every mark."""

    def __init__(self, tokens: tuple[Token, ...]) -> None:
        self.tokens = tokens
        self.top = top = Node(0, ".", ".", "PUNCT", _NO_FEATURES, "")  # above the root
        self.texts = texts = [".", *[token.text for token in tokens], "."]
        spelled = folded([*texts, *[token.lemma for token in tokens]])
        self.forms = forms = spelled[: len(texts)]
        self.is_pause = list(map(PAUSES.__contains__, forms))
        self.is_mark = is_mark = self.is_pause.copy()
        self.nodes = nodes = [top] * len(forms)
        self.order: list[Node] = []  # the words, each before its dependents
        for token, form, lemma in zip(tokens, forms[1:], spelled[len(texts) :], strict=False):
            if form in PAUSES or (token.upos == "PUNCT" and not form.isalnum()):
                is_mark[token.id] = True
            else:
                nodes[token.id] = Node(token.id, form, lemma, token.upos, token.feats, token.deprel)
        self.words = [node for node in nodes if node is not top]
        for node in self.words:
            head = tokens[node.id - 1].head
            while is_mark[head] and head:
                head = tokens[head - 1].head
            node.head = above = nodes[head]
            above.deps.append(node)

    def measure(self) -> None:
        """Find the order, the spans and the prepositions, once the tree has its final shape."""
        self.order = self.top.walk()[1:]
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
        for node in (self.top, *self.words):
            node.deps.clear()
            node.part = node.turn = None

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
            self.forms[first - 1] in {"и", "а", "но"} and self.is_pause[first - 2]
        )
        return bool(opens and self.mark_after(last))


def preposition_of(word: Node) -> str:
    return word.phrase or _SHORT_PREPOSITIONS.get(word.form, word.form)
