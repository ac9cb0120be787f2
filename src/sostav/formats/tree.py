"""`tree`: the unit tree, drawn for a terminal."""

from sostav.formats.base import Format
from sostav.render.terminal import draw_tree

FORMAT = Format(lambda sentence, style, _: draw_tree(sentence, style.labels, style.explain), separator="\n")
