"""The grammar's copy of one sentence. Each construction claims its marks by their position."""

from collections.abc import Container, Iterable

from sostav.grammar.links import Link
from sostav.grammar.word import Word
from sostav.syntax.copies import copy_tree
from sostav.syntax.spelling import DASH
from sostav.syntax.tree import Tree


class Draft:
    def __init__(self, tree: Tree) -> None:
        self.texts, self.forms, self.size = tree.texts, tree.forms, len(tree.rows)
        # By token id; the outermost, where constructions share an id.
        self.root, self.words = copy_tree(tree, Word)
        # The marks that nothing has claimed.
        self.free = {id for id in range(1, self.size + 1) if tree.is_mark[id]}

    def measure(self) -> list[Word]:
        """Set the edges and the prepositions. Returns the words, each head before its dependents."""
        words = self.root.measure()
        for word in words:
            if word.rel == "case" and not word.head.preposition:
                word.head.preposition = word.phrase or word.form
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
        highest = [word for word in tops if not any(other.is_above(word) for other in tops)]
        top = max(highest, key=lambda word: (word.is_clause, len(word.deps)))
        top.adopt(*(word for word in tops if word is not top))
        for word in inside:
            if word is not top:
                top.adopt(*(dep for dep in word.deps if not first <= dep.id <= last))
        return top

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
        return self.run(word.first - 1, -1) if word.id > word.head.id else self.run(word.last + 1, 1)

    def gap_has(self, word: Word, marks: Container[str]) -> bool:
        return any(self.forms[id] in marks for id in self.gap(word))

    def claim(self, ids: Iterable[int], marks: Container[str] = (",", ";", ":", DASH, "/")) -> list[int]:
        """Take those of the tokens that are unclaimed marks of these kinds."""
        claimed = [id for id in ids if id in self.free and self.forms[id] in marks]
        self.free.difference_update(claimed)
        return claimed
