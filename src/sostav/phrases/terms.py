"""Terms: a noun with its adjectives and its chain of genitives, or a whole name, counted and ranked."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from math import log2
from typing import Any

from sostav.errors import InputError
from sostav.lexicon import lists
from sostav.lexicon.normal_form import normal_form
from sostav.phrases.term_spans import Span, find_spans
from sostav.units.sentence import Sentence

_GENERAL_NOUNS = lists.load("terms")["general noun"].union(
    lists.TIME_NOUNS, lists.STAGE_NOUNS, lists.QUANTITY_NOUNS, lists.MEASURE_NOUNS
)
_LONE_NOUN = 0.5  # the weight of one common noun, where a name of one word has 1


@dataclass(frozen=True, slots=True)
class Term:
    normal_form: str
    count: int  # in all its inflections, and inside longer terms too
    score: float  # only for ranking the terms of one corpus


@dataclass(slots=True)
class _Entry:
    parts: tuple[str, ...]  # the keys of the terms that are one step shorter
    count: int = 0
    as_name: int = 0
    singular: int = 0
    is_ever_whole: bool = False
    forms: dict[bool, str] = field(default_factory=dict)  # by whether the noun is singular

    def add(self, span: Span, sentence: Sentence) -> None:
        tokens, head = sentence.tokens[span.first - 1 : span.last], sentence.tokens[span.head - 1]
        is_singular = head.feats.get("Number") != "Plur"
        self.count += 1
        self.as_name += span.is_name
        self.singular += is_singular
        self.is_ever_whole |= span.is_whole
        known = self.forms.get(is_singular)
        if known is None or (known[0].isupper() and tokens[0].text[0].islower()):  # that was a heading
            self.forms[is_singular] = normal_form(tokens, head, sentence)

    @property
    def form(self) -> str:
        """In the singular, unless the plural is far commoner, as in «права человека»."""
        return self.forms[4 * self.singular >= self.count]


def _sentences(items: Any) -> Iterator[Sentence]:
    """Also from the lists of `nlp.documents` and the pairs of `as_tuples=True`."""
    if isinstance(items, Sentence):
        yield items
    elif isinstance(items, tuple) and len(items) == 2 and not isinstance(items[1], Sentence | list):
        yield from _sentences(items[0])
    elif isinstance(items, Iterable) and not isinstance(items, str | bytes):
        for item in items:
            yield from _sentences(item)
    else:
        raise InputError(
            f"terms() takes sentences, not {type(items).__name__}; pass nlp(text) or nlp.pipe(texts)"
        )


def _weight(key: str, entry: _Entry) -> float:
    if " " in key:
        return log2(key.count(" ") + 2)
    if 2 * entry.as_name > entry.count:
        return 1
    return _LONE_NOUN if entry.is_ever_whole and key not in _GENERAL_NOUNS else 0


def terms(sentences: Iterable[Sentence]) -> list[Term]:
    """The terms of a corpus, the best first. The sentences are read once, and none is kept.

    As in the C-value of Frantzi, Ananiadou and Mima (2000), a longer term weighs more, and a part of a term that
    recurs gets no credit for its uses inside that term.
    """
    entries: dict[str, _Entry] = {}
    for sentence in _sentences(sentences):
        for span in find_spans(sentence):
            if span.key not in entries:
                entries[span.key] = _Entry(span.parts)
            entries[span.key].add(span, sentence)
    free = {key: entry.count for key, entry in entries.items()}
    for entry in entries.values():
        for part in entry.parts if entry.count > 1 else ():
            free[part] -= entry.count
    found: dict[str, Term] = {}
    for key, entry in entries.items():
        score = max(free[key], 0) * _weight(key, entry)
        # One word may have been given two lemmas.
        twin = found.get(entry.form, Term(entry.form, 0, 0))
        found[entry.form] = Term(entry.form, twin.count + entry.count, round(twin.score + score, 3))
    ranked = (term for term in found.values() if term.score)
    return sorted(ranked, key=lambda term: (-term.score, -term.count, term.normal_form))
