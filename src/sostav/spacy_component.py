"""`nlp.add_pipe("sostav")`. spaCy finds this module through an entry point.

The trees are kept in `doc.user_data` as JSON, so they survive `DocBin` and `nlp.pipe(n_process=…)`.
"""

import warnings
from collections.abc import Iterator
from functools import cache, lru_cache, partial
from typing import Any, NamedTuple

from spacy.language import Language
from spacy.tokens import Doc, Span, Token

import sostav
from sostav.dependency.documents import spacy_tree
from sostav.documents import spacy_segment
from sostav.formats.bracketing import bracketed
from sostav.formats.ptb import ESCAPES
from sostav.grammar.convert import to_sentence
from sostav.limits import MAX_SENTENCE_TOKENS
from sostav.parsers import DEFAULT_PARSER, find_parser, load_parser
from sostav.text.segment import segment
from sostav.views.brackets import Branch, branches, extent
from sostav.views.names import Labels, check_labels

_KEY = "sostav"
_parser = cache(load_parser)


class Component:
    def __init__(self, parser: str | None, labels: Labels) -> None:
        self._parser, self._labels = parser, labels

    def __call__(self, doc: Doc) -> Doc:
        if not doc.has_annotation("SENT_START"):
            starts = {found.offset for found in segment(doc.text)}
            for token in doc[1:]:
                token.is_sent_start = token.idx in starts
        runs = []
        for span in doc.sents:
            tokens = [token for token in span if not token.is_space]
            if len(tokens) > MAX_SENTENCE_TOKENS:
                warnings.warn(
                    f"a sentence of over {MAX_SENTENCE_TOKENS} tokens gets no unit tree; split it",
                    stacklevel=2,
                )
            elif tokens:
                runs.append(tokens)
        segments = list(map(spacy_segment, runs))
        if not runs or (self._parser is None and doc.has_annotation("DEP")):
            name, trees = "spacy", list(map(spacy_tree, runs))
        else:
            name = self._parser or DEFAULT_PARSER
            trees = _parser(name).parse([found.words for found in segments])
        saved = [
            sostav.dumps(to_sentence(*pair, name), explain=True) for pair in zip(segments, trees, strict=True)
        ]
        places = [[token.i for token in tokens] for tokens in runs]
        doc.user_data[_KEY] = {"labels": self._labels, "sentences": saved, "places": places}
        return doc


class _Parsed(NamedTuple):
    """Spans are keyed by the ids of their first and last words."""

    sentence: sostav.Sentence
    chains: dict[tuple[int, int], list[Branch | sostav.Token]]  # all that has this span, from the top down
    parents: dict[tuple[int, int], tuple[int, int]]


@lru_cache(maxsize=256)
def _read(saved: str, labels: Labels) -> _Parsed:
    parsed = _Parsed(sostav.loads(saved)[0], {}, {})
    stack: list[Branch | sostav.Token] = [branches(parsed.sentence, labels, continuous=True)]
    while stack:
        parsed.chains.setdefault(extent(item := stack.pop()), []).append(item)
        if isinstance(item, Branch):
            stack += reversed(item.children)
            parsed.parents.update(
                {extent(own): extent(item) for own in item.children if extent(own) != extent(item)}
            )
    return parsed


def _stored(doc: Doc) -> Any:
    if _KEY not in doc.user_data:
        raise sostav.InputError('the document has no unit trees; run it through nlp.add_pipe("sostav")')
    return doc.user_data[_KEY]


class _Constituent:
    def __init__(self, place: Span | Token) -> None:
        self._doc, stored = place.doc, _stored(place.doc)
        words = [token.i for token in ([place] if isinstance(place, Token) else place) if not token.is_space]
        for saved, places in zip(stored["sentences"], stored["places"], strict=True):
            if words and places[0] <= words[0] and words[-1] <= places[-1]:
                self.parsed, self._places = _read(saved, stored["labels"]), places
                self.key = places.index(words[0]) + 1, places.index(words[-1]) + 1
                if self.key in self.parsed.chains:
                    self.chain = self.parsed.chains[self.key]
                    return
        raise sostav.InputError(
            f"{place.text[:40]!r} is not a constituent; take one from `sent._.constituents`"
        )

    def _span(self, key: tuple[int, int]) -> Span:
        return self._doc[self._places[key[0] - 1] : self._places[key[1] - 1] + 1]

    def labels(self) -> tuple[str, ...]:
        return tuple(item.label for item in self.chain if isinstance(item, Branch))

    def parse_string(self) -> str:
        return bracketed(self.chain[0], ESCAPES, lambda token: token.text).rstrip("\n")

    def parent(self) -> Span | None:
        return self._span(self.parsed.parents[self.key]) if self.key in self.parsed.parents else None

    def children(self) -> Iterator[Span]:
        lowest = self.chain[-1]
        return (self._span(extent(item)) for item in (lowest.children if isinstance(lowest, Branch) else ()))

    def constituents(self) -> Iterator[Span]:
        return (
            self._span(key) for key in self.parsed.chains if self.key[0] <= key[0] and key[1] <= self.key[1]
        )


def _ask(method: str, place: Span | Token) -> Any:
    return getattr(_Constituent(place), method)()


def _part(token: Token) -> str | None:
    try:
        found = _Constituent(token)
    except sostav.InputError:
        return None
    return str(found.parsed.sentence.tokens[found.key[0] - 1].part)


def _sentences(doc: Doc) -> list[sostav.Sentence]:
    return [_read(saved, _stored(doc)["labels"]).sentence for saved in _stored(doc)["sentences"]]


def _install_extensions() -> None:
    """Only when the component is made: benepar has the same names."""
    for holder, names in ((Span, ("children", "constituents")), (Token, ())):
        for name in ("labels", "parse_string", "parent", *names):
            holder.set_extension(name, getter=partial(_ask, name), force=True)
    Span.set_extension("sostav", getter=lambda span: _Constituent(span).parsed.sentence, force=True)
    Token.set_extension("part", getter=_part, force=True)
    Doc.set_extension("sostav", getter=_sentences, force=True)


@Language.factory("sostav", default_config={"parser": None, "labels": "en"})
def make(nlp: Language, name: str, parser: str | None, labels: Labels) -> Component:
    check_labels(labels)
    if parser:
        find_parser(parser)
    _install_extensions()
    return Component(parser, labels)
