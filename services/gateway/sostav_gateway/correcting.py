"""`POST /page/correct` and `POST /page/word`: a teacher's corrections, and what the page offers for a word."""

from collections.abc import Iterable
from typing import Any, NamedTuple

import orjson

from sostav.correcting.choices import Choice, choice_of, usual_heads
from sostav.correcting.corrections import RefusedError, corrected, other_readings
from sostav.errors import InputError
from sostav.formats.json_reader import field
from sostav.school.analysis import DOUBT
from sostav.syntax.steps import syntax_of
from sostav.text.segment import from_words
from sostav.units.sentence import Sentence
from sostav_gateway.orders import read_order

_MAX_CHOICES = 100  # of one sentence
_OF_ITS_OWN = 0.9  # above this confidence, the parser's second choice is not worth a look


def _read(body: bytes) -> tuple[dict[str, Any], Sentence]:
    given, sentences = read_order(body)
    if len(sentences) != 1:
        raise InputError(f"there are {len(sentences)} sentences; send one")
    return given, sentences[0]


def _choices(given: dict[str, Any]) -> list[Choice]:
    items = field(given, "choices", list)
    if len(items) > _MAX_CHOICES:
        raise InputError(f"there are more than {_MAX_CHOICES} choices; send them in parts")
    return [
        Choice(field(one, "word", int), field(one, "member", str), field(one, "head", int)) for one in items
    ]


def correct(body: bytes) -> bytes:
    """The sentence after all the choices, and for each of them why it was refused, or null."""
    given, sentence = _read(body)
    refusals: list[str | None] = []
    for choice in _choices(given):
        try:
            sentence = corrected(sentence, choice)
        except RefusedError as error:
            refusals.append(error.reason)
        else:
            refusals.append(None)
    return orjson.dumps({"sentence": sentence.to_dict(explain=True), "refusals": refusals})


class Asked(NamedTuple):
    sentence: Sentence
    word: int
    forms: list[str]  # as its parser saw them; none if the parser need not be asked


def read_word(body: bytes) -> Asked:
    given, sentence = _read(body)
    word = field(given, "word", int)
    if not 0 < word <= len(sentence.tokens):
        raise InputError(f"there is no word {word}; give 1 to {len(sentence.tokens)}")
    confidence = sentence.tokens[word - 1].confidence
    if confidence is None or confidence > _OF_ITS_OWN:
        return Asked(sentence, word, [])
    return Asked(sentence, word, list(from_words([one.text for one in sentence.tokens], sentence.text).words))


def describe(asked: Asked, arcs: Iterable[tuple[int, str]]) -> bytes:
    """What the word is now, what else it may be, and what it may depend on. Null for a mark."""
    sentence, word, _ = asked
    tree = syntax_of(sentence)
    node = tree.nodes[word]
    if not node.id:
        return b'{"word":null}'
    confidence = sentence.tokens[word - 1].confidence
    other = next(other_readings(sentence, word, arcs), None)
    found = {
        "now": choice_of(node)._asdict(),
        "doubtful": confidence is not None and confidence < DOUBT,
        "other": other and other._asdict(),
        "main": node.main.id,
        "words": [one.id for one in tree.words],
        "heads": usual_heads(node),
    }
    return orjson.dumps({"word": found})
