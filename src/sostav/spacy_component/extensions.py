"""What a document can be asked: constituents in the manner of benepar, sentence parts and noun chunks."""

from collections.abc import Iterator
from functools import lru_cache, partial
from typing import Any, NamedTuple

from spacy.tokens import Doc, Span, Token

import sostav
from sostav.formats.bracketing import bracketed
from sostav.formats.branches import Branch, branches, extent
from sostav.formats.ptb import ESCAPES
from sostav.render.label_sets import Labels
from sostav.spacy_component.storage import has_trees, labels_of, noun_places, sentences_of, sentences_over

Key = tuple[int, int]  # the ids of a span's first and last words


class _Spans(NamedTuple):
    chains: dict[Key, list[Branch | sostav.Token]]  # all that has this span, from the top down
    parents: dict[Key, Key]


@lru_cache(maxsize=256)
def _spans(sentence: sostav.Sentence, labels: Labels) -> _Spans:
    spans = _Spans({}, {})
    stack: list[Branch | sostav.Token] = [branches(sentence, labels, continuous=True)]
    while stack:
        spans.chains.setdefault(extent(item := stack.pop()), []).append(item)
        if isinstance(item, Branch):
            stack += reversed(item.children)
            spans.parents.update(
                {extent(own): extent(item) for own in item.children if extent(own) != extent(item)}
            )
    return spans


def _covering(doc: Doc, start: int, end: int) -> Span:
    span = doc.char_span(start, end, alignment_mode="expand")
    assert span is not None  # only a strict alignment can fail
    return span


def _words(place: Span | Token) -> tuple[sostav.Sentence, Key] | None:
    """The words that it touches, if they are of one sentence. A piece of a word stands for the whole word."""
    tokens = [token for token in ([place] if isinstance(place, Token) else place) if not token.is_space]
    if not tokens:
        return None
    start, end = tokens[0].idx, tokens[-1].idx + len(tokens[-1])
    sentences = sentences_over(place.doc, start, end)
    if len(sentences) != 1:
        return None
    (sentence,) = sentences
    start, end = start - sentence.offset, end - sentence.offset
    ids = [word.id for word in sentence.tokens if word.start < end and start < word.end]
    return sentence, (ids[0], ids[-1])


class _Constituent:
    def __init__(self, place: Span | Token) -> None:
        self._doc, labels = place.doc, labels_of(place.doc)
        if words := _words(place):
            self.sentence, self._key = words
            self._spans = _spans(self.sentence, labels)
        if not words or self._key not in self._spans.chains:
            raise sostav.InputError(
                f"{place.text[:40]!r} is not a constituent; take one from `sent._.constituents`"
            )
        self._chain = self._spans.chains[self._key]

    def _span(self, key: Key) -> Span:
        offset, tokens = self.sentence.offset, self.sentence.tokens
        return _covering(self._doc, offset + tokens[key[0] - 1].start, offset + tokens[key[1] - 1].end)

    def labels(self) -> tuple[str, ...]:
        return tuple(item.label for item in self._chain if isinstance(item, Branch))

    def parse_string(self) -> str:
        return bracketed(self._chain[0], ESCAPES, lambda token: token.text).rstrip("\n")

    def parent(self) -> Span | None:
        return self._span(self._spans.parents[self._key]) if self._key in self._spans.parents else None

    def children(self) -> Iterator[Span]:
        lowest = self._chain[-1]
        return (self._span(extent(item)) for item in (lowest.children if isinstance(lowest, Branch) else ()))

    def constituents(self) -> Iterator[Span]:
        first, last = self._key
        return (self._span(key) for key in self._spans.chains if first <= key[0] and key[1] <= last)


def _ask(method: str, place: Span | Token) -> Any:
    return getattr(_Constituent(place), method)()


def _part(token: Token) -> str | None:
    """A token that was merged from several words has the part of the one that the others depend on."""
    words = _words(token) if has_trees(token.doc) else None
    if not words:
        return None
    sentence, (first, last) = words
    return next(
        str(word.part) for word in sentence.tokens[first - 1 : last] if not first <= word.head <= last
    )


def _events(place: Doc | Span) -> tuple[sostav.Event, ...]:
    """Of a span, those whose predicate is in it."""
    if isinstance(place, Doc):
        return tuple(event for sentence in sentences_of(place) for event in sentence.events())
    start, end = place.start_char, place.end_char
    return tuple(
        event
        for sentence in sentences_over(place.doc, start, end)
        for event in sentence.events()
        if start <= sentence.offset + event.head.start < end
    )


def noun_chunks(place: Doc | Span) -> Iterator[Any]:
    """spaCy's syntax iterator: the first token, the end and the label of each chunk."""
    doc, done = place.doc, 0
    label = doc.vocab.strings.add("NP")
    for start, end in noun_places(doc):
        span = _covering(doc, start, end)
        if span.start >= done:  # two phrases may have been merged into one token
            yield span.start, span.end, label
            done = span.end


def install_extensions() -> None:
    """Only when the component is made: benepar has the same names."""
    for holder, names in ((Span, ("children", "constituents")), (Token, ())):
        for name in ("labels", "parse_string", "parent", *names):
            holder.set_extension(name, getter=partial(_ask, name), force=True)
    Span.set_extension("sostav", getter=lambda span: _Constituent(span).sentence, force=True)
    Token.set_extension("part", getter=_part, force=True)
    Doc.set_extension("sostav", getter=sentences_of, force=True)
    for owner in (Doc, Span):
        if not owner.has_extension("events"):  # a program may have its own
            owner.set_extension("events", getter=_events)
