"""`POST /page/draw`: the page sends back sentences that it has, to see them in another way without a new parse."""

from typing import Any, NamedTuple

import orjson

from sostav.errors import InputError
from sostav.formats.base import Style
from sostav.formats.json_reader import field, loads
from sostav.render import View, canvas, markup
from sostav.render.drawings import draw
from sostav.render.look import Look
from sostav.units.sentence import Sentence

_MAX_TOKENS = 4000  # the page shows 2,000 from each of two parsers
_UNITS_PER_TOKEN = 5  # more than the grammar makes


class _Order(NamedTuple):
    sentences: list[tuple[Sentence, Look]]  # each has its own folded clauses
    view: View
    look: Look


def _sentences(given: dict[str, Any]) -> list[Sentence]:
    sentences = loads(field(given, "sentences", str))
    if sum(max(len(one.tokens), len(one._nodes) // _UNITS_PER_TOKEN) for one in sentences) > _MAX_TOKENS:
        raise InputError(f"there are more than {_MAX_TOKENS} tokens to draw; send them in parts")
    return sentences


def _folded(given: dict[str, Any], count: int) -> list[frozenset[int]]:
    folded = field(given, "folded", list, [[]] * count)
    if len(folded) != count or not all(
        isinstance(one, list) and all(isinstance(index, int) for index in one) for one in folded
    ):
        raise InputError("`folded` is malformed; give an array of whole numbers for each sentence")
    return list(map(frozenset, folded))


def _read(given: Any) -> _Order:
    sentences = _sentences(given)
    style = Style(given.get("labels", "en"), field(given, "explain", bool, False), given.get("view"))
    look = Look(style.labels, "ru" if given.get("language") == "ru" else "en", explain=style.explain)
    looks = [look._replace(folded=folded) for folded in _folded(given, len(sentences))]
    return _Order(list(zip(sentences, looks, strict=True)), style.view or "school", look)


def _figures(order: _Order) -> dict[str, object]:
    figures = [
        {
            "html": markup.figure(sentence, order.view, look._replace(can_fold=True)),
            "warnings": markup.warnings(sentence, look),
        }
        for sentence, look in order.sentences
    ]
    return {"legend": markup.legend(order.view, order.look), "figures": figures}


def _picture(order: _Order) -> dict[str, object]:
    """One for all the sentences. Where several parsers made them, each is under its parser's name."""
    is_mixed = len({sentence.parser for sentence, _ in order.sentences}) > 1
    parts = []
    for number, (sentence, look) in enumerate(order.sentences):
        parts += [canvas.space()] * bool(number) + [canvas.paragraph(sentence.parser, 280, 14)] * is_mixed
        parts.append(draw(sentence, order.view, look, with_legend=not number))
    texts = dict.fromkeys(sentence.text for sentence, _ in order.sentences)
    return {"svg": canvas.piled(parts).svg(" ".join(texts))}


def drawn(body: bytes) -> bytes:
    """The answer to a request: pieces of HTML, or with `whole`, one SVG document to save."""
    try:
        given = orjson.loads(body)
    except orjson.JSONDecodeError as error:
        raise InputError(f"the body is not valid JSON ({error.msg}); send an object in UTF-8") from None
    order = _read(given)
    return orjson.dumps(_picture(order) if given.get("whole") else _figures(order))
