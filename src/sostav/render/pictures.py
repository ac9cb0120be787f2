"""Finished pictures, for the JSON API and for notebooks."""

from collections.abc import Sequence

from sostav.phrases.tree import Phrase
from sostav.render import VIEWS, View, markup
from sostav.render.drawings import draw, tree_with_notes
from sostav.render.label_sets import Labels
from sostav.render.look import WIDTH, Look
from sostav.render.nodes import nodes_of
from sostav.units.sentence import Sentence, Unit

__all__ = ["WIDTH", "section", "sections", "svg", "unit_svg"]

_IN_A_NOTEBOOK = 20  # sentences; many more would make it too heavy to open


def svg(sentence: Sentence, view: View, labels: Labels, width: int = WIDTH) -> str:
    return draw(sentence, view, Look.of(labels, width)).svg(sentence.text)


def unit_svg(top: Unit | Phrase) -> str:
    return tree_with_notes(nodes_of(top, Look()), Look()).svg(top.text)


def sections(sentences: Sequence[Sentence]) -> str:
    """A notebook cell's output, with its own style sheet and one legend."""
    parts = [markup.section(sentence, Look()) for sentence in sentences[:_IN_A_NOTEBOOK]]
    if len(sentences) > _IN_A_NOTEBOOK:
        parts.append(f'<p class="note">… and {len(sentences) - _IN_A_NOTEBOOK} more</p>')
    parts.append(markup.legends(VIEWS, Look()) if sentences else '<p class="note">No sentences.</p>')
    return f'<div class="sostav"><style>{markup.style_sheet()}</style>{"".join(parts)}</div>'


def section(sentence: Sentence) -> str:
    return sections([sentence])
