"""Output formats, one module each. A module is imported only when its format is asked for."""

from importlib import import_module

from sostav.errors import InputError
from sostav.formats.base import Format, Style
from sostav.render import View
from sostav.units.sentence import Sentence
from sostav.views.names import Labels

FORMATS = {"tree": "tree", "school": "school", "json": "json_lines", "csv": "word_table"}
FORMATS |= {name: name for name in ("units", "conllu", "ptb", "discbracket", "svg", "html")}


def get_format(name: str) -> Format:
    if name not in FORMATS:
        raise InputError(f"there is no format {name!r}; choose one of: {', '.join(FORMATS)}")
    found: Format = import_module(f"{__name__}.{FORMATS[name]}").FORMAT
    return found


def dumps(
    sentence: Sentence,
    format: str = "json",
    *,
    labels: Labels = "en",
    explain: bool = False,
    view: View | None = None,
) -> str:
    """One sentence, as `sostav parse --format FORMAT` writes it."""
    chosen, style = get_format(format), Style(labels, explain, view)
    return chosen.header(style) + chosen.write(sentence, style, 1) + chosen.footer
