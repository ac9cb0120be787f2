"""The working tree of one sentence. Punctuation is kept out of it: parsers attach marks unreliably,
so each construction claims its marks by their position."""

from collections.abc import Container, Iterable, Sequence
from functools import lru_cache
from itertools import count
from operator import index
from typing import Final, Protocol, SupportsIndex

from sostav.dependency.tags import Features
from sostav.grammar.lemmas import found_lemma, given_lemma
from sostav.grammar.links import Link
from sostav.grammar.word import Word
from sostav.text.normalize import fold

DASH: Final = "—"
_DASHES: Final = frozenset({"-", "--", "---", "–", "−", "‒", "―", DASH})
_SIGNS_READ_AS_WORDS: Final = frozenset("%‰$€£¥₽№§°+=×&")


@lru_cache(maxsize=20_000)
def _read(text: str, lemma: str, upos: str) -> tuple[str, str | None]:
    """A token's form and lemma for the word lists. The lemma is empty if the dictionary has to give it.

    A mark has none, and an emoji counts as a mark.
    """
    form = fold(text)
    if form == "&#39;&#39;":  # a closing quote, as the GSD treebank spells it
        return "''", None
    if form in _DASHES:
        return DASH, None
    if not form.isalnum() and form not in _SIGNS_READ_AS_WORDS and not any(map(str.isalnum, form)):
        return form, None
    return form, given_lemma(form, lemma, upos)


def is_final(mark: str) -> bool:
    return bool(mark) and not mark.strip(".!?…")


class Columns(Protocol):
    """A `DependencyTree`. Compiled code enforces its types, and a user's parser may give lists or NumPy's integers."""

    @property
    def lemmas(self) -> Sequence[str]: ...
    @property
    def upos(self) -> Sequence[str]: ...
    @property
    def feats(self) -> Sequence[Features]: ...
    @property
    def heads(self) -> Sequence[SupportsIndex]: ...
    @property
    def deprels(self) -> Sequence[str]: ...


class Draft:
    def __init__(self, texts: Sequence[str], tree: Columns) -> None:
        if len(texts) != len(tree.heads):
            raise ValueError(f"a tree of {len(tree.heads)} words was given for a sentence of {len(texts)}")
        self.texts = ["", *texts, ""]
        self.size = len(texts)
        forms = [""]  # by token id, with an empty form at each end
        words: dict[int, Word] = {}  # by token id; the outermost, where constructions share an id
        self.free: set[int] = set()  # the marks that nothing has claimed
        self.subtyped: dict[int, str] = {}  # the relations that have a subtype, by token id
        columns = zip(
            count(1), map(_read, texts, tree.lemmas, tree.upos), tree.upos, tree.feats, tree.deprels
        )
        for id, (form, lemma), upos, feats, deprel in columns:
            forms.append(form)
            if lemma is None:
                self.free.add(id)
                continue
            if ":" in deprel:
                self.subtyped[id], deprel = deprel, deprel.partition(":")[0]
            words[id] = Word(id, form, lemma or found_lemma(form, upos, feats), upos, feats, deprel)
        self.forms, self.words = [*forms, ""], words
        self._attach(list(map(index, tree.heads)))

    def _attach(self, heads: list[int]) -> None:
        """A word that hangs on a mark goes to the word above the mark."""
        tops = []
        for id, word in self.words.items():
            head = heads[id - 1]
            while head in self.free:
                head = heads[head - 1]
            if head:
                word.head = self.words[head]
                word.head.deps.append(word)
            else:
                tops.append(word)
        if tops:  # more than one if the root was a mark
            self.root = tops[0] if len(tops) == 1 else max(tops, key=lambda word: word.is_clause)
            self.root.rel = "root"
            tops.remove(self.root)
            self.root.adopt(*tops)

    def relation(self, word: Word) -> str:
        """With its subtype, as in `obl:agent`, unless the word has been given another relation."""
        given = self.subtyped.get(word.id)
        return given if given and given.partition(":")[0] == word.rel else word.rel

    def measure(self) -> list[Word]:
        """Set the edges of every subtree. Returns the words, each head before its dependents."""
        words = self.root.subtree()
        for word in words:
            if word.tokens:
                word.left, word.right = word.tokens[0], word.tokens[-1]
            else:
                word.left = word.right = word.id
        for word in reversed(words):
            head = word.head
            if word.left < head.left:
                head.left = word.left
            if word.right > head.right:
                head.right = word.right
        return words

    def promote(self, word: Word, over: Word, rel: str) -> None:
        """Put a word in the place of one above it, which becomes its dependent by `rel`."""
        word.detach()
        if over is self.root:
            self.root = word
        else:
            over.head.adopt(word)
        if over.rel == "":  # it was the content of quotes or brackets
            word.head.inner, word.link, over.link = word, over.link, Link.NONE
        word.adopt(over)
        word.rel, over.rel = over.rel, rel

    def gather(self, first: int, last: int) -> Word | None:
        """Make the words between two tokens one subtree with nothing else below its top, and return the top."""
        inside = [word for id in range(first, last + 1) if (word := self.word_at(id))]
        tops = [word for word in inside if word.is_root or not first <= word.head.id <= last]
        if not tops:
            return None
        highest = [word for word in tops if not self._has_ancestor_between(word, first, last)]
        top = max(highest, key=lambda word: (word.is_clause, len(word.deps)))
        top.adopt(*(word for word in tops if word is not top))
        for word in inside:
            if word is not top:
                top.adopt(*(dep for dep in word.deps if not first <= dep.id <= last))
        return top

    @staticmethod
    def _has_ancestor_between(word: Word, first: int, last: int) -> bool:
        while not word.is_root:
            word = word.head
            if first <= word.id <= last:
                return True
        return False

    def word_at(self, id: int) -> Word | None:
        """The word at a position, unless it is a mark or has gone into another word's leaf."""
        word = self.words.get(id)
        return word if word and (word.head is not word or word is self.root) else None

    def run(self, start: int, step: int) -> list[int]:
        """The unclaimed marks in a row from a token on, going left (-1) or right (+1)."""
        ids = []
        while start in self.free:
            ids.append(start)
            start += step
        return ids

    def gap(self, word: Word) -> list[int]:
        """The unclaimed marks at the edge of a subtree that faces its head."""
        return self.run(word.left - 1, -1) if word.id > word.head.id else self.run(word.right + 1, 1)

    def gap_has(self, word: Word, marks: Container[str]) -> bool:
        return any(self.forms[id] in marks for id in self.gap(word))

    def claim(self, ids: Iterable[int], marks: Container[str] = (",", ";", ":", DASH, "/")) -> list[int]:
        """Take those of the tokens that are unclaimed marks of these kinds."""
        claimed = [id for id in ids if id in self.free and self.forms[id] in marks]
        self.free.difference_update(claimed)
        return claimed
