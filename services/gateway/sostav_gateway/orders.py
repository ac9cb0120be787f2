"""What the page's own requests have in common: a JSON object that sends back sentences which the page has."""

from typing import Any

import orjson

from sostav.errors import InputError
from sostav.formats.json_reader import field, loads
from sostav.units.sentence import Sentence

_MAX_TOKENS = 4000  # the page shows 2,000 from each of two parsers
_UNITS_PER_TOKEN = 5  # more than the grammar makes


def read_order(body: bytes) -> tuple[dict[str, Any], list[Sentence]]:
    """The request's fields, and its sentences."""
    try:
        given = orjson.loads(body)
    except orjson.JSONDecodeError as error:
        raise InputError(f"the body is not valid JSON ({error.msg}); send an object in UTF-8") from None
    sentences = loads(field(given, "sentences", str))
    if sum(max(len(one.tokens), len(one._nodes) // _UNITS_PER_TOKEN) for one in sentences) > _MAX_TOKENS:
        raise InputError(f"there are more than {_MAX_TOKENS} tokens; send them in parts")
    return given, sentences
