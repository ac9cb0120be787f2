"""`nlp.add_pipe("sostav")`. spaCy finds this package through an entry point."""

import warnings
from collections.abc import Sized

from spacy.language import Language
from spacy.tokens import Doc

from sostav.analyzers.base import succeeded
from sostav.analyzers.foreign import from_spacy_tokens
from sostav.analyzers.local import shared
from sostav.limits import MAX_SENTENCE_TOKENS
from sostav.plugins.parsers import DEFAULT_PARSER, find_parser
from sostav.render.label_sets import Labels, check_labels
from sostav.runtime.batching import batched
from sostav.spacy_component.annotation import annotate
from sostav.spacy_component.extensions import install_extensions, noun_chunks
from sostav.spacy_component.storage import store
from sostav.spacy_component.words import segment_of, sentence_words


class Component:
    def __init__(self, parser: str | None, labels: Labels) -> None:
        self._parser, self._labels = parser, labels

    def __call__(self, doc: Doc) -> Doc:
        if self._parser is None and doc.has_annotation("DEP"):
            runs = ([token for token in span if not token.is_space] for span in doc.sents)
            sentences = list(map(from_spacy_tokens, filter(_fits, runs)))
        else:
            words = list(filter(_fits, sentence_words(doc)))
            batches = shared(self._parser or DEFAULT_PARSER)._analyze(batched(map(segment_of, words)))
            sentences = [succeeded(outcome) for batch in batches for outcome in batch]
            annotate(doc, zip(words, sentences, strict=True))
        store(doc, sentences, self._labels)
        doc.noun_chunks_iterator = doc.noun_chunks_iterator or noun_chunks  # type: ignore[attr-defined]
        return doc


def _fits(words: Sized) -> bool:
    if len(words) > MAX_SENTENCE_TOKENS:
        warnings.warn(
            f"a sentence of over {MAX_SENTENCE_TOKENS} tokens gets no unit tree; split it", stacklevel=2
        )
    return 0 < len(words) <= MAX_SENTENCE_TOKENS


@Language.factory("sostav", default_config={"parser": None, "labels": "en"})
def make(nlp: Language, name: str, parser: str | None, labels: Labels) -> Component:
    check_labels(labels)
    if parser:
        find_parser(parser)
    install_extensions()
    # A document that comes back from another process or from a `DocBin` takes this from the vocabulary.
    nlp.vocab.get_noun_chunks = nlp.vocab.get_noun_chunks or noun_chunks
    return Component(parser, labels)
