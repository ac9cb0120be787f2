"""The three views of a sentence, as SVG and as a piece of HTML."""

from collections.abc import Sequence

from sostav.render import VIEWS, View, canvas
from sostav.render.arcs_picture import draw_arcs
from sostav.render.school_picture import draw_school
from sostav.render.tree_picture import draw_units
from sostav.units.sentence import Sentence, Unit
from sostav.views.names import Labels

WIDTH = 1000  # a longer sentence is wrapped
_NAMES = {
    "en": {"tree": "Unit tree", "school": "School analysis", "arcs": "Dependencies"},
    "ru": {"tree": "Дерево единиц", "school": "Школьный разбор", "arcs": "Зависимости"},
}


def svg(sentence: Sentence, view: View, labels: Labels, width: int = WIDTH) -> str:
    if view == "tree":
        picture = draw_units(sentence.tree, labels, width)
    else:
        picture = (draw_school if view == "school" else draw_arcs)(sentence, labels, width)
    return picture.svg(sentence.text)


def unit_svg(unit: Unit) -> str:
    return draw_units(unit, "en", WIDTH).svg(unit.text)


def section(sentence: Sentence, labels: Labels = "en", views: Sequence[View] = VIEWS) -> str:
    """It has no script and no id, so any number of them can share a page or a notebook."""
    id = "" if sentence.id is None else f"<b>{canvas.as_text(str(sentence.id))}</b> "
    parts = [f'<section><p lang="ru" style="overflow-wrap:anywhere">{id}{canvas.as_text(sentence.text)}</p>']
    parts += (f"<p><small>⚠ {canvas.as_text(warning)}</small></p>" for warning in sentence.warnings)
    parts += (
        f"<details{' open' * (view == views[0])}><summary>{_NAMES.get(labels, _NAMES['en'])[view]}</summary>"
        f'<div style="overflow-x:auto">{svg(sentence, view, labels)}</div></details>'
        for view in views
    )
    return "\n".join(parts) + "</section>\n"
