"""The working tree of one sentence. Marks are kept out of it, because parsers attach them unreliably."""

from collections.abc import Container
from typing import Final

from sostav.dependency.tags import MEMBER, Features, features
from sostav.lexicon import lists
from sostav.syntax.nodes import Node, Part
from sostav.syntax.spelling import DASH, found_lemma, is_final, spell

Row = tuple[str, str, str, Features, int, str]  # a token's text, lemma, tag, features, head and relation

QUOTES: Final = frozenset((*'«»"„“”', "``", "''"))
_PAUSES: Final = frozenset((*",;:()[].", DASH))
_NO_FEATURES: Final = features("_")


class Tree:
    """Its lists are indexed by token id, with an item for each edge. In `nodes`, `top` stands for every mark."""

    def __init__(self, rows: list[Row], only: Container[int] | None = None) -> None:
        """With `only`, the other words are passed over as marks are."""
        self.rows = rows
        self.top = top = Node(0, ".", ".", "PUNCT", _NO_FEATURES, "")  # above the root
        self.texts, self.forms, self.nodes = ["."], ["."], [top]
        self.is_pause, self.is_mark = [True], [True]
        self.words: list[Node] = []  # in the order of the text
        self.order: list[Node] = []  # the same, each before its dependents
        self.parts: list[Part] = []  # the clauses, in the order of their first words
        self.has_given = False  # a person has given the member of some word
        for text, given, upos, feats, _, deprel in rows:
            form, lemma = spell(text, given, upos)
            node = top
            if lemma is not None and (only is None or len(self.nodes) in only):
                node = _node(
                    len(self.nodes), form, lemma or found_lemma(form, upos, feats), upos, feats, deprel
                )
                self.words.append(node)
            self._add(text, form, node, lemma is None and (form in _PAUSES or is_final(form)))
        self._add(".", ".", top, True)
        for node in self.words:
            head = rows[node.id - 1][4]
            while head and self.is_mark[head]:  # a word that hangs on a mark goes to the word above the mark
                head = rows[head - 1][4]
            node.head = self.nodes[head]
            node.head.deps.append(node)
            node.rel = node.rel if head else "root"
            if node.given:
                self.has_given = True

    def _add(self, text: str, form: str, node: Node, is_pause: bool) -> None:
        self.texts.append(text)
        self.forms.append(form)
        self.nodes.append(node)
        self.is_pause.append(is_pause)
        self.is_mark.append(node is self.top)

    def keep_arcs(self) -> None:
        for node in self.words:
            node.arc_head, node.arc_rel = node.head.id, node.rel

    def measure(self) -> None:
        """Find the order, the spans and the prepositions, once the tree has its final shape."""
        self.order = self.top.measure()[1:]
        for node in reversed(self.order):
            if node.rel == "case":
                node.head.preposition = preposition_of(node)

    def release(self) -> None:
        """Cut the cycles, so that the nodes are freed at once and cost the garbage collector nothing."""
        for node in (self.top, *self.words):
            node.deps.clear()
            node.head, node.part, node.turn = self.top, None, None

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
        """There is a pause on both sides. Opening conjunctions may stand after the first."""
        while self.forms[first - 1] in {"и", "а", "но", "да"}:
            first -= 1
        return bool(self.mark_before(first) and self.mark_after(last))


def _node(id: int, form: str, lemma: str, upos: str, feats: Features, deprel: str) -> Node:
    node = Node(id, form, lemma, upos, feats, deprel)
    if feats:
        node.case, node.verb_form = feats.get("Case", ""), feats.get("VerbForm", "")
        node.is_short = feats.get("Variant", "") == "Short"
        node.given = feats.get(MEMBER, "")
    if ":" in deprel:
        node.rel = deprel.partition(":")[0]
    return node


def preposition_of(word: Node) -> str:
    if lists.PREPOSITIONS.get(word.phrase) == "limit":
        return word.phrase.split()[-1]
    return word.phrase or lists.SHORT_PREPOSITIONS.get(word.form, word.form)
