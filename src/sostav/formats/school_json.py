"""`school-json`: the school analysis, one JSON object per sentence per line."""

import orjson

from sostav.formats.base import Format, Style
from sostav.school import analyse
from sostav.units.sentence import Sentence


def write(sentence: Sentence, style: Style, number: int) -> str:
    return orjson.dumps(analyse(sentence).to_dict(explain=style.explain)).decode() + "\n"


FORMAT = Format(write)
