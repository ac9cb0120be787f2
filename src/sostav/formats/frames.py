"""`sostav.rows`: the values as flat rows for a data frame.

Where there is no value, a cell is an empty string or 0. Polars takes the type of a column from its first rows,
and fails later if those were all `None`.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import asdict
from typing import Any

from sostav.errors import InputError
from sostav.events.clauses import Clause, Member
from sostav.events.values import Argument, Event
from sostav.phrases.nouns import NounPhrase
from sostav.phrases.terms import Term
from sostav.phrases.tree import Phrase
from sostav.units.sentence import Sentence, Token, Unit

Row = dict[str, Any]
_OF_THE_EVENT = (
    "event",
    "predicate",
    "predicate_text",
    "negated",
    "modality",
    "passive",
    "predicate_restored",
)
_OF_THE_ARGUMENT = ("role", "text", "normal_form", "lemma", "start", "end", "restored", "argument_event")
EVENT_COLUMNS = (*_OF_THE_EVENT, *_OF_THE_ARGUMENT)


def _placed(sentence: Sentence, cells: Row) -> Row:
    return {"id": sentence.id, **cells, "sentence_offset": sentence.offset, "sentence_text": sentence.text}


def _argument_cells(one: Argument) -> tuple[object, ...]:
    named = one.event_number or 0
    return one.role, one.text, one.normal_form, one.head.lemma, one.start, one.end, one.restored, named


def _of_an_event(one: Event) -> Iterator[Row]:
    """One for each argument, and one with an empty role if there is none."""
    own = (one.number, one.predicate, one.text, one.negated, one.modality or "", one.passive, one.restored)
    nothing = ("", "", "", "", one.head.start, one.head.start, False, 0)
    for cells in map(_argument_cells, one.arguments) if one.arguments else [nothing]:
        yield _placed(one.sentence, dict(zip(EVENT_COLUMNS, (*own, *cells), strict=True)))


def _of_an_argument(one: Argument) -> Iterator[Row]:
    yield _placed(one.sentence, dict(zip(_OF_THE_ARGUMENT, _argument_cells(one), strict=True)))


def _of_a_clause(one: Clause) -> Iterator[Row]:
    def joined(members: Iterable[Member]) -> str:
        return "; ".join(member.text for member in members)

    cells = {"kind": one.kind, "predicate": one.predicate.text if one.predicate else ""}
    members = {name: joined(getattr(one, name)) for name in ("subjects", "objects", "adverbials")}
    yield _placed(one.unit.sentence, cells | members)


def _of_a_noun_phrase(one: NounPhrase) -> Iterator[Row]:
    cells = {"text": one.text, "normal_form": one.normal_form, "lemma": one.head.lemma}
    yield _placed(one.sentence, cells | {"start": one.start, "end": one.end})


def _token_cells(one: Token) -> Row:
    cells = one._asdict() | {"feats": str(one.feats), "part": str(one.part)}
    return {"token": cells.pop("id"), **cells}


_READERS: dict[type, Callable[[Any], Iterable[Row]]] = {
    Event: _of_an_event,
    Argument: _of_an_argument,
    Clause: _of_a_clause,
    NounPhrase: _of_a_noun_phrase,
    Term: lambda one: [asdict(one)],
    Token: lambda one: [{"id": None, **_token_cells(one)}],
    Sentence: lambda one: [_placed(one, _token_cells(token)) for token in one.tokens],
}


def _is_many(item: object) -> bool:
    """A unit or a phrase iterates over its children, and is no list of items."""
    return isinstance(item, Iterable) and not isinstance(item, str | bytes | Mapping | Unit | Phrase)


def _rows(item: Any) -> Iterator[Row]:
    if reader := _READERS.get(type(item)):
        yield from reader(item)
    elif isinstance(item, tuple) and len(item) == 2 and not (type(item[1]) in _READERS or _is_many(item[1])):
        yield from (row | {"id": item[1]} for row in _rows(item[0]))
    elif _is_many(item):
        for one in item:
            yield from _rows(one)
    else:
        raise InputError(
            "rows() takes events, clauses, noun phrases, terms, tokens or sentences, and got"
            f" {type(item).__name__}; pass, for example, sentence.events() for each sentence of nlp(text)"
        )


def rows(items: Iterable[Any]) -> list[Row]:
    """Flat dictionaries for `pandas.DataFrame` or `polars.DataFrame`. Lists of items may be nested.

    An event gives a row for each argument, and a sentence one for each token. The column `id` is the sentence's,
    or the second half of a pair `(items, id)`.
    """
    return list(_rows(items))
