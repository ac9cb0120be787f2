"""`html`: a page that needs nothing else, with every view of every sentence."""

from collections.abc import Sequence

from sostav.formats.base import Format, Style
from sostav.render import VIEWS, View
from sostav.render.look import Look
from sostav.render.markup import FOOT, head, legends, section
from sostav.units.sentence import Sentence


def _look(style: Style) -> Look:
    return Look.of(style.labels, explain=style.explain)


def _views(style: Style) -> Sequence[View]:
    return [style.view] if style.view else VIEWS


def header(style: Style) -> str:
    look = _look(style)
    return f"{head(look.language)}{legends(_views(style), look)}\n"


def write(sentence: Sentence, style: Style, number: int) -> str:
    return section(sentence, _look(style), _views(style))


FORMAT = Format(write, header=header, footer=FOOT)
