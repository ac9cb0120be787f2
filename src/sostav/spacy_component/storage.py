"""The trees are kept in `doc.user_data` as JSON, so they survive `DocBin` and `nlp.pipe(n_process=…)`.

They are tied to the document by places in its text, which stay the same when tokens are merged or split.
"""

from bisect import bisect_right
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from spacy.tokens import Doc

from sostav.analyzers.foreign import convert
from sostav.errors import InputError
from sostav.formats import dumps
from sostav.formats.json_reader import loads
from sostav.render.label_sets import Labels
from sostav.units.sentence import Sentence, Sentences

_KEY = "sostav"


def store(doc: Doc, sentences: Iterable[Sentence], labels: Labels) -> None:
    doc.user_data[_KEY] = {"labels": labels, "sentences": [dumps(one, explain=True) for one in sentences]}


def has_trees(doc: Doc) -> bool:
    """`Span.as_doc` may copy them from a longer text, where their places mean something else."""
    if _KEY not in doc.user_data:
        return False
    saved = doc.user_data[_KEY]["sentences"]
    return not saved or (len(doc) > 0 and _end(saved[-1]) <= doc[-1].idx + len(doc[-1]))


def labels_of(doc: Doc) -> Labels:
    labels: Labels = _stored(doc)["labels"]
    return labels


def sentences_of(doc: Doc) -> Sentences:
    return Sentences(map(_read, _stored(doc)["sentences"]))


def sentences_over(doc: Doc, start: int, end: int) -> list[Sentence]:
    """Those that have a character in this stretch of the text."""
    saved = _stored(doc)["sentences"]
    first = bisect_right(saved, start, key=_end)
    last = bisect_right(saved, end - 1, key=lambda one: _read(one).offset)
    return list(map(_read, saved[first:last]))


def noun_places(doc: Doc) -> list[tuple[int, int]]:
    """Where each noun phrase starts and ends. A copy without `user_data`, as displaCy makes, has its dependencies."""
    if not has_trees(doc):
        return _noun_places(convert(doc))
    return _saved_noun_places(tuple(_stored(doc)["sentences"]))


@lru_cache(maxsize=4)  # for the chunks of each span, spaCy asks for those of the whole document
def _saved_noun_places(saved: tuple[str, ...]) -> list[tuple[int, int]]:
    return _noun_places(map(_read, saved))


def _noun_places(sentences: Iterable[Sentence]) -> list[tuple[int, int]]:
    return [
        (one.offset + noun.start, one.offset + noun.end) for one in sentences for noun in one.noun_phrases()
    ]


def _stored(doc: Doc) -> Any:
    if not has_trees(doc):
        raise InputError('the document has no unit trees; run it through nlp.add_pipe("sostav")')
    return doc.user_data[_KEY]


def _end(saved: str) -> int:
    sentence = _read(saved)
    return sentence.offset + len(sentence.text)


@lru_cache(maxsize=256)
def _read(saved: str) -> Sentence:
    return loads(saved)[0]
