"""`svg`: one picture of all the sentences."""

from sostav.formats.base import Format
from sostav.render.canvas import stacked
from sostav.render.pictures import svg

FORMAT = Format(lambda sentence, style, _: svg(sentence, style.view or "tree", style.labels), combine=stacked)
