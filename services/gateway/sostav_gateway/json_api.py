"""The request and the answer of `POST /v1/analyze`."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple, get_args

import orjson

from sostav.errors import InputError
from sostav.formats import json_lines
from sostav.formats.base import Style
from sostav.render import VIEWS, View
from sostav.render.pictures import WIDTH, svg
from sostav.runtime.batching import batched
from sostav.text.segment import Split
from sostav.units.sentence import Sentence
from sostav.wire.messages import read_sentence
from sostav.wire.v1 import analyzer_pb2 as api
from sostav_gateway.views import (
    each,
    event_fields,
    phrase_fields,
    punctuation_fields,
    school_fields,
    views_of,
)

_DRAWN_TOKENS = 2000  # sentences past these get no pictures
_DEFAULTS = {
    "text": "",
    "parser": "",
    "split": "auto",
    "explain": False,
    "school": False,
    "phrases": False,
    "events": False,
    "punctuation": False,
    "labels": "en",
    "views": [],
    "width": WIDTH,
}
_KINDS = {str: "a string", bool: "true or false", list: "an array", int: "a whole number"}

ListView = Callable[[Sequence[Sentence]], list[Any]]


class Order(NamedTuple):
    request: api.AnalyzeRequest
    style: Style
    views: list[View]
    width: int
    lists: dict[str, ListView]  # that the answer has beside `sentences`


def _fields(body: bytes) -> dict[str, Any]:
    remedy = 'send an object such as {"text": "…"}, in UTF-8'
    try:
        given = orjson.loads(body.removeprefix(b"\xef\xbb\xbf"))
    except orjson.JSONDecodeError as error:
        raise InputError(f"the body is not valid JSON ({error.msg}); {remedy}") from None
    if not isinstance(given, dict) or given.get("text") is None:
        raise InputError(f"the body has no `text`; {remedy}")
    given = {name: value for name, value in given.items() if value is not None}
    for name, value in given.items():
        if name not in _DEFAULTS:
            raise InputError(f"there is no field {name[:40]!r}; the fields are {', '.join(_DEFAULTS)}")
        if type(value) is not type(_DEFAULTS[name]):
            raise InputError(f"`{name}` is of the wrong type; give {_KINDS[type(_DEFAULTS[name])]}")
    return _DEFAULTS | given


def read_order(body: bytes) -> Order:
    given = _fields(body)
    if given["split"] not in get_args(Split):
        raise InputError("`split` is unknown; give auto or lines")
    if not all(view in VIEWS for view in given["views"]):
        raise InputError(f"`views` has an unknown view; choose from: {', '.join(VIEWS)}")
    if not 280 <= given["width"] <= 10_000:
        raise InputError("`width` is out of range; give 280 to 10000 pixels")
    request = api.AnalyzeRequest(
        text=given["text"],
        parser=given["parser"],
        split=api.SPLIT_LINES if given["split"] == "lines" else api.SPLIT_UNSPECIFIED,
        explain=given["explain"] or bool(given["views"]),  # a picture shows the rules
    )
    style, views = Style(given["labels"], given["explain"]), [*dict.fromkeys(given["views"])]
    lists: dict[str, ListView] = {
        "school": each(partial(school_fields, explain=style.explain)),
        "phrases": each(phrase_fields),
        "events": each(event_fields),
        "punctuation": punctuation_fields,
    }
    return Order(request, style, views, given["width"], {name: lists[name] for name in lists if given[name]})


def _written(result: Any, style: Style) -> str:
    if result.HasField("error"):
        return orjson.dumps({"error": {"message": result.error.message}}).decode()
    return json_lines.write(read_sentence(result.sentence), style, 0)


def _list(name: str, results: Iterable[Any], view: ListView) -> Iterator[bytes]:
    """Ends the list before it, and gives an item for each result: null for a sentence that failed."""
    yield f'],"{name}":['.encode()
    for number, batch in enumerate(batched(results)):
        yield b"," * (number > 0) + orjson.dumps(views_of(batch, view))[1:-1]


def answer(order: Order, response: api.AnalyzeResponse) -> Iterator[bytes]:
    """In pieces: as JSON, the results are far larger than their text."""
    yield b'{"sentences":['
    for number, batch in enumerate(batched(response.results)):
        yield b"," * (number > 0) + ",".join(_written(result, order.style) for result in batch).encode()
    for name, view in order.lists.items():
        yield from _list(name, response.results, view)
    if order.views:
        yield b'],"pictures":['
        tokens = 0
        for number, result in enumerate(response.results):
            if (tokens := tokens + max(len(result.sentence.tokens), 1)) > _DRAWN_TOKENS:
                break
            pictures = {}
            if result.HasField("sentence"):
                sentence = read_sentence(result.sentence)
                pictures = {
                    view: svg(sentence, view, order.style.labels, order.width) for view in order.views
                }
            yield b"," * (number > 0) + orjson.dumps(pictures)
    yield b"]}\n"
