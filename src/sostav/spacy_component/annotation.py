"""Writes our parser's tags and dependencies into spaCy's tokens."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np
from spacy.parts_of_speech import IDS  # type: ignore[import-not-found]
from spacy.tokens import Doc, MorphAnalysis, Span, Token

from sostav.units.sentence import Sentence


class _Row(NamedTuple):
    head: int  # a token's place in the document; the root is its own head
    dep: str
    pos: str
    lemma: str
    morph: str = ""


def annotate(doc: Doc, parsed: Iterable[tuple[list[Span], Sentence]]) -> None:
    rows = {place: row for words, sentence in parsed for place, row in _parsed_rows(words, sentence)}
    for span in doc.sents:
        rows.update(_other_rows(span, rows))
    for token in doc:
        row = rows[token.i]
        token.pos_, token.lemma_ = row.pos if row.pos in IDS else "X", row.lemma
        token.morph = MorphAnalysis(doc.vocab, row.morph)
    if rows:  # all at once: spaCy works out the subtrees anew after each change of a head
        arcs = [(rows[token.i].head - token.i, doc.vocab.strings.add(rows[token.i].dep)) for token in doc]
        unsigned = [(step % 2**64, dep) for step, dep in arcs]  # as spaCy stores them
        table: Any = np.array(unsigned, dtype=np.uint64)
        doc.from_array(["HEAD", "DEP"], table)


def _parsed_rows(words: list[Span], sentence: Sentence) -> Iterator[tuple[int, _Row]]:
    """As in Universal Dependencies, the first piece of a word stands for all of it, and the others hang on that."""
    mains = [next((piece for piece in word if not piece.is_punct), word[0]).i for word in words]
    for word, main, token in zip(words, mains, sentence.tokens, strict=True):
        head, dep = (mains[token.head - 1], token.deprel) if token.head else (main, "ROOT")
        own = _Row(head, dep, token.upos, token.lemma, str(token.feats))
        for piece in word:
            yield piece.i, own if piece.i == main else _attached(piece, main, "goeswith")


def _other_rows(sentence: Span, rows: dict[int, _Row]) -> Iterator[tuple[int, _Row]]:
    """Blanks, and the words of a sentence too long to parse. With no head, each would become a sentence."""
    head = next((token.i for token in sentence if token.i in rows), sentence.start)
    for token in sentence:
        if token.i in rows:
            head = token.i
        elif token.i == head:
            yield token.i, _attached(token, head, "dep")._replace(dep="ROOT")
        else:
            yield token.i, _attached(token, head, "dep")


def _attached(token: Token, head: int, dep: str) -> _Row:
    if token.is_space:
        return _Row(head, "dep", "SPACE", token.text)
    return _Row(head, "punct", "PUNCT", token.text) if token.is_punct else _Row(head, dep, "X", token.text)
