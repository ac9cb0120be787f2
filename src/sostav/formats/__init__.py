"""Output formats, one module each. A module is imported only when its format is asked for."""

from collections.abc import Iterable
from functools import cache
from importlib import import_module

from sostav.errors import InputError
from sostav.formats.base import Format, Style
from sostav.render import View
from sostav.render.label_sets import Labels
from sostav.units.checks import given_sentences
from sostav.units.sentence import Sentence

# The module of each format.
FORMATS = {
    "tree": "tree",
    "school": "school",
    "school-json": "school_json",
    "json": "json_lines",
    "csv": "word_table",
    "events": "event_table",
    "units": "units",
    "conllu": "conllu",
    "ptb": "ptb",
    "discbracket": "discbracket",
    "svg": "svg",
    "html": "html",
}


@cache
def get_format(name: str) -> Format:
    if name not in FORMATS:
        raise InputError(f"there is no format {name!r}; choose one of: {', '.join(FORMATS)}")
    found: Format = import_module(f"{__name__}.{FORMATS[name]}").FORMAT
    return found


def dumps(
    sentence: Sentence | Iterable[Sentence],
    format: str = "json",
    *,
    labels: Labels = "en",
    explain: bool = False,
    view: View | None = None,
    delimiter: str = ",",
) -> str:
    """A sentence, or any number of them, as the whole file that `sostav parse --format FORMAT` writes."""
    chosen, style = get_format(format), Style(labels, explain, view, delimiter)
    if isinstance(sentence, Sentence):
        return chosen.header(style) + chosen.write(sentence, style, 1) + chosen.footer
    texts = [chosen.write(one, style, number) for number, one in enumerate(given_sentences(sentence), 1)]
    return chosen.header(style) + (chosen.combine or chosen.separator.join)(texts) + chosen.footer
