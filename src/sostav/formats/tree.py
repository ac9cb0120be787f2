"""`tree`: the unit tree or the phrase tree, drawn for a terminal."""

from sostav.formats.base import Format, Style
from sostav.render.label_sets import is_penn
from sostav.render.terminal import draw_tree
from sostav.units.sentence import Sentence


def write(sentence: Sentence, style: Style, number: int) -> str:
    if is_penn(style.labels):
        from sostav.render.outline import phrase_outline  # the default output needs none of its modules

        return phrase_outline(sentence, style.labels)
    return draw_tree(sentence, style.labels, style.explain)


FORMAT = Format(write, separator="\n")
