"""`POST /page/draw`: the page sends back sentences that it has, to see them in another way without a new parse."""

from typing import Any, NamedTuple

import orjson

from sostav.errors import InputError
from sostav.formats.base import Style
from sostav.formats.json_reader import field
from sostav.punctuation.view import checked
from sostav.render import View, canvas, markup
from sostav.render.drawings import draw
from sostav.render.look import Look
from sostav.units.sentence import Sentence
from sostav_gateway import marks
from sostav_gateway.orders import read_order


class _Order(NamedTuple):
    sentences: list[tuple[Sentence, Look]]  # each has its own folded clauses
    view: View
    look: Look


def _numbers(given: dict[str, Any], name: str, count: int) -> list[frozenset[int]]:
    found = field(given, name, list, [[]] * count)
    if len(found) != count or not all(
        isinstance(one, list) and all(isinstance(index, int) for index in one) for one in found
    ):
        raise InputError(f"`{name}` is malformed; give an array of whole numbers for each sentence")
    return list(map(frozenset, found))


def _look(given: dict[str, Any], style: Style) -> Look:
    return Look(style.labels, "ru" if given.get("language") == "ru" else "en", explain=style.explain)


def _read(given: dict[str, Any], sentences: list[Sentence]) -> _Order:
    style = Style(given.get("labels", "en"), field(given, "explain", bool, False), given.get("view"))
    look = _look(given, style)
    looks = [look._replace(folded=folded) for folded in _numbers(given, "folded", len(sentences))]
    return _Order(list(zip(sentences, looks, strict=True)), style.view or "school", look)


def _punctuation(given: dict[str, Any], sentences: list[Sentence]) -> dict[str, object]:
    look = _look(given, Style(explain=field(given, "explain", bool, False)))
    figures = [
        {"html": marks.figure(one, refused, look), "warnings": markup.warnings(one.sentence, look)}
        for one, refused in zip(checked(sentences), _numbers(given, "refused", len(sentences)), strict=True)
    ]
    return {"legend": marks.legend(look), "figures": figures}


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
    given, sentences = read_order(body)
    if given.get("view") == "punctuation":
        return orjson.dumps(_punctuation(given, sentences))
    order = _read(given, sentences)
    return orjson.dumps(_picture(order) if given.get("whole") else _figures(order))
