"""`svg`: one picture of all the sentences."""

from sostav.formats.base import Format, Style
from sostav.render.canvas import stacked
from sostav.render.drawings import draw
from sostav.render.look import Look
from sostav.units.sentence import Sentence


def write(sentence: Sentence, style: Style, number: int) -> str:
    look = Look.of(style.labels, explain=style.explain)
    return draw(sentence, style.view or "tree", look, with_legend=number == 1).svg(sentence.text)


FORMAT = Format(write, combine=stacked)
