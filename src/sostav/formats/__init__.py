"""Output formats, one module each. A module is imported only when its format is asked for."""

from importlib import import_module

from sostav.errors import InputError
from sostav.formats.base import Format, Labels, Style
from sostav.grammar.unit import Sentence

FORMATS = {"tree": "tree", "json": "json_lines", "units": "units", "conllu": "conllu"}


def get_format(name: str) -> Format:
    if name not in FORMATS:
        raise InputError(f"there is no format {name!r}; choose one of: {', '.join(FORMATS)}")
    found: Format = import_module(f"{__name__}.{FORMATS[name]}").FORMAT
    return found


def dumps(sentence: Sentence, format: str = "json", *, labels: Labels = "en", explain: bool = False) -> str:
    """One sentence, as `sostav parse --format FORMAT` writes it."""
    chosen = get_format(format)
    return chosen.header + chosen.write(sentence, Style(labels, explain), 1) + chosen.footer
