"""A copy of the working tree, for a view that regroups the words.

It has the heads that treebanks choose, with the set phrases joined, and each copy knows what was found of its word.
"""

from collections.abc import Callable
from typing import Final, Self, TypeVar

from sostav.lexicon import lists
from sostav.syntax.nodes import VERBS, Node, Part
from sostav.syntax.spelling import DASH
from sostav.syntax.steps import insertions
from sostav.syntax.tree import Tree

_FUNCTION_WORDS: Final = frozenset(("case", "cc", "mark", "cop", "aux"))
_TAGS: Final = {"предлог": "ADP", "союз": "SCONJ", "частица": "PART", "местоимение": "PRON", "наречие": "ADV"}


class Copy(Node):
    """The root is its own head. Of an introduction, an address or an insertion, only the top is an `outsider`."""

    def __init__(self, source: Node) -> None:
        super().__init__(source.id, source.form, source.lemma, source.upos, source.feats, source.deprel)
        self.node: Node = source.node if isinstance(source, Copy) else source
        self.verb_form = (source.verb_form or "Fin") if source.upos in VERBS else ""
        self.case, self.is_short, self.given = source.case, source.is_short, source.given
        self.rel, self.part = "", source.part
        self.tokens = [source.id]  # with the other words of its name, number or set phrase

    def absorb(self, word: Self) -> None:
        """Take another word in, and its dependents with it."""
        word.detach()
        self.adopt(*word.deps)
        self.tokens, word.tokens = sorted(self.tokens + word.tokens), []

    def own_edges(self) -> tuple[int, int]:
        return (self.tokens[0], self.tokens[-1]) if self.tokens else (self.id, self.id)

    @property
    def is_root(self) -> bool:
        return self.head is self

    @property
    def opens_clause(self) -> bool:
        return self.part is not None and self.part is not self.head.part

    @property
    def relation(self) -> str:
        """With its subtype, as in `obl:agent`, unless the word has been given another relation."""
        return self.deprel if self.deprel != self.rel and self.deprel.startswith(self.rel + ":") else self.rel


C = TypeVar("C", bound=Copy)


def copy_tree(tree: Tree, make: Callable[[Node], C]) -> tuple[C, dict[int, C]]:
    """The root, and the words by id. The tree must have a word."""
    words = {node.id: make(node) for node in tree.words}
    outsiders = [node for node in tree.words if node.outsider]
    for inner in insertions(tree) if outsiders else ():
        words |= {node.id: make(node) for node in inner.words}
        outsiders += [node for node in inner.words if node.outsider]
    for node in outsiders:
        if node.phrase or not node.head.outsider:
            words[node.id].outsider = node.outsider
    root = _join(words, tree)
    if len(tree.parts) > 1 or outsiders or any(len(part.heads) > 1 for part in tree.parts):
        tops: dict[Part, C] = {}
        for word in root.walk():
            _follow_the_clauses(word, tops)
    for node in tree.words:
        if node.phrase:
            _shape_phrase(words[node.id])
    for word in words.values():
        if word.deps and word.rel in _FUNCTION_WORDS:  # «не в лесу»: what hangs on them goes to their head
            word.head.adopt(*[dep for dep in word.deps if dep.rel not in ("fixed", "conj", "cc")])
    for part in tree.parts:
        verb = words[part.head.id]
        if part.reports and verb.rel in ("parataxis", "conj"):
            return _raise_authors_words(verb, root, tree), words
    return root, words


def _join(words: dict[int, C], tree: Tree) -> C:
    """Returns the root. Several words lack a head if the parser's root was a mark."""
    tops: list[C] = []
    for node in tree.words:
        word = words[node.id]
        word.rel = node.arc_rel
        if node.arc_head:
            word.head = words[node.arc_head]
            word.head.deps.append(word)
        else:
            tops.append(word)
    root = next((word for word in tops if word.part), tops[0])
    for word in tops:
        if word is not root:
            word.attach(root, "parataxis")
    return root


def _raise_authors_words(verb: C, speech: C, tree: Tree) -> C:
    """Treebanks hang the author's words on the speech, which is their complement.

    In «Иди, — сказал он, — я догоню» the clause after them goes on with the speech.
    """
    for word in speech.having(("parataxis", "conj")) + verb.having(("parataxis", "conj")):
        before = word.node.first - 1
        if (
            word.id > verb.id
            and word.opens_clause
            and tree.forms[before] == DASH
            and tree.is_mark[before - 1]
        ):
            word.attach(speech, "conj")
    verb.detach()
    speech.attach(verb, "ccomp")
    verb.rel = "root"
    return verb


def _follow_the_clauses(word: C, tops: dict[Part, C]) -> None:
    """A homogeneous predicate is a conjunct of the clause whose subject it shares."""
    part = word.part
    if part is None:
        return
    top = tops.setdefault(part, word)
    if top is not word and word.rel in ("conj", "parataxis"):
        if word.head.part is not part:
            word.attach(top, "conj")
        elif word.node in part.heads:
            word.rel = "conj"


def _shape_phrase(first: Copy) -> None:
    """A set phrase is one word. But «с размаху» and «честно говоря» keep their noun or verb as a head."""
    node, rest = first.node, first.having(("fixed",))
    last = rest[-1] if rest else first
    has_noun = first.upos == "ADP" and not node.speech_part and all(word.upos != "ADP" for word in rest)
    if (
        rest
        and not first.is_root
        and (has_noun or (first.outsider and last.upos in ("NOUN", "VERB") and first.verb_form != "Fin"))
    ):
        last.replace(first, "case" if first.upos == "ADP" else "fixed")
        last.node, last.outsider, last.phrase, first.outsider = node, first.outsider, node.phrase, None
        last.rel = "obl" if last.rel == "advmod" else last.rel
        return
    first.phrase = node.phrase
    if not first.outsider:
        first.upos = "CCONJ" if first.rel == "cc" else _TAGS.get(node.speech_part, "ADV")
        if first.upos == "PART" and node.phrase not in lists.PARTICLE_KINDS:  # «тем не менее»
            first.upos, first.rel = "ADV", "advmod"
        first.verb_form, first.is_short = "", False
