"""Unit trees for documents that Stanza, spaCy or Natasha has already parsed."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from sostav.dependency.foreign import spacy_tree, stanza_tree
from sostav.dependency.tags import Features
from sostav.dependency.tree import DependencyTree
from sostav.errors import InputError
from sostav.grammar.convert import to_sentence
from sostav.text.normalize import normalize
from sostav.text.segment import Segment, from_words
from sostav.units.sentence import Sentence, Sentences


def _unparsed(remedy: str) -> InputError:
    return InputError(f"the document has no dependency parse; {remedy} first")


def _segment(words: Sequence[str], text: str | None, offset: int | None) -> Segment:
    return replace(from_words(words, text), offset=offset or 0)


def from_spacy_tokens(tokens: Sequence[Any]) -> Sentence:
    """`tokens` are those of a sentence, without spaCy's tokens for blanks."""
    text = tokens[0].doc[tokens[0].i : tokens[-1].i + 1].text
    segment = _segment([token.text for token in tokens], text, tokens[0].idx)
    return to_sentence(segment, spacy_tree(tokens), "spacy")


def _from_spacy(document: Any) -> Iterator[Sentence]:
    if not len(document):
        return
    if not document.doc.has_annotation("DEP"):
        raise _unparsed("run a pipeline that has a parser")
    start, end = document[0].i, document[-1].i
    for span in document.sents:
        if tokens := [token for token in span if not token.is_space and start <= token.i <= end]:
            yield from_spacy_tokens(tokens)


def _from_stanza(document: Any) -> Iterator[Sentence]:
    for sentence in getattr(document, "sentences", [document]):
        if all(word.head is None for word in sentence.words):
            raise _unparsed("run a pipeline that has the processor `depparse`")
        segment = _segment(
            [word.text for word in sentence.words], sentence.text, sentence.tokens[0].start_char
        )
        yield to_sentence(segment, stanza_tree(sentence), "stanza")


def _from_natasha(document: Any) -> Iterator[Sentence]:
    from sostav.lemmas import lemmatize  # Natasha's own lemmatiser fails with current setuptools

    sentences = getattr(document, "sents", [document])
    if sentences is None or any(token.head_id is None for one in sentences for token in one.tokens):
        raise _unparsed("call segment(), tag_morph() and parse_syntax()")
    for sentence in sentences:
        if not (tokens := sentence.tokens):
            continue
        upos = [token.pos or "X" for token in tokens]
        feats = [Features(token.feats or {}) for token in tokens]
        heads = [int(token.head_id.rpartition("_")[2]) for token in tokens]
        deprels = [token.rel for token in tokens]
        lemmas = lemmatize([normalize(token.text) for token in tokens], upos, feats, heads, deprels)
        tree = DependencyTree.repaired(
            lemmas=[token.lemma or lemma for token, lemma in zip(tokens, lemmas, strict=True)],
            upos=upos,
            feats=list(map(str, feats)),
            heads=heads,
            deprels=deprels,
        )
        yield to_sentence(
            _segment([token.text for token in tokens], sentence.text, sentence.start), tree, "natasha"
        )


def convert(document: Any) -> Sentences:
    """The sentences of a parsed Stanza, spaCy or Natasha document, or of one sentence of it."""
    if hasattr(document, "vocab") and hasattr(document, "sents"):
        return Sentences(_from_spacy(document))
    libraries = {kind.__module__.partition(".")[0] for kind in type(document).__mro__}
    if "stanza" in libraries and (hasattr(document, "sentences") or hasattr(document, "dependencies")):
        return Sentences(_from_stanza(document))
    if "natasha" in libraries and hasattr(document, "tokens"):
        return Sentences(_from_natasha(document))
    raise InputError(
        f"convert() takes a document of Stanza, spaCy or Natasha, not {type(document).__name__};"
        " for text, use sostav.load()"
    )
