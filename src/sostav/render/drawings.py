"""The three views of a sentence as whole pictures, with their notes."""

from collections.abc import Iterable

from sostav.phrases.build import phrase_tree
from sostav.render import View, canvas, wording
from sostav.render.arcs_picture import draw_across, draw_down, repair_notes
from sostav.render.canvas import Picture
from sostav.render.label_sets import is_penn, role_name
from sostav.render.look import NARROW, Look
from sostav.render.nodes import Node, is_doubtful, nodes_of
from sostav.render.school_notes import draw_notes, notes_of
from sostav.render.school_picture import draw_legend, draw_words
from sostav.render.tree_picture import draw_tree
from sostav.school import Word, analyse
from sostav.syntax.links import NO_CONJUNCTION
from sostav.syntax.steps import syntax_of
from sostav.units.sentence import Sentence, Token

_LEAST_NOTE = 280  # the width of the notes under a small picture
_OF_CLAUSES = ("compound-sentence", "divided-complex-sentence")


def tree_nodes(sentence: Sentence, look: Look) -> list[Node]:
    return nodes_of(phrase_tree(sentence) if is_penn(look.labels) else sentence.tree, look)


def doubts(words: Iterable[Token | Word], look: Look) -> list[str]:
    """The note on these doubtful words, if there are any."""
    written = [canvas.written(word.text) for word in words]
    return [wording.doubt(written, look.language)] if written else []


def token_doubts(tokens: Iterable[Token], look: Look) -> list[str]:
    return doubts((token for token in tokens if is_doubtful(token)), look)


def clause_notes(sentence: Sentence, look: Look) -> list[str]:
    """The unit tree has no type for clauses that no conjunction joins, so its label differs from the school's."""
    parts = [] if is_penn(look.labels) else syntax_of(sentence).parts
    names: dict[str, None] = {}
    for head in (part.head for part in parts if part.link == NO_CONJUNCTION):
        units = (unit for unit in sentence.tree.walk() if unit.type in _OF_CLAUSES)
        joining = [unit for unit in units if {head.id, head.head.id} <= {token.id for token in unit.tokens}]
        names |= dict.fromkeys(role_name(unit.type, look.language) for unit in joining[-1:])
    return [wording.say("no conjunction", look.language, "», «".join(names))] if names else []


def _with_notes(picture: Picture, notes: list[str], look: Look) -> Picture:
    width = min(max(picture.width, _LEAST_NOTE), look.width)
    below = [canvas.paragraph(note, width) for note in notes]
    return canvas.piled([picture, *below, canvas.space()]) if notes else picture


def tree_with_notes(nodes: list[Node], look: Look, more: Iterable[str] = ()) -> Picture:
    notes = [wording.say("broken", look.language)] if any(node.is_broken for node in nodes) else []
    return _with_notes(draw_tree(nodes, look), [*more, *notes, *token_doubts(nodes[0].tokens, look)], look)


def _arcs(sentence: Sentence, look: Look) -> Picture:
    picture = draw_across(sentence, look)
    if look.width < min(picture.width, NARROW):
        picture = draw_down(sentence, look)
    notes = repair_notes(sentence, look) + token_doubts(sentence.tokens, look)
    return _with_notes(picture, notes, look)


def _school(sentence: Sentence, look: Look, with_legend: bool) -> Picture:
    analysis = analyse(sentence)
    parts = [canvas.space(), *[canvas.flowed(draw_legend(look), look.width)] * with_legend]
    parts.append(canvas.flowed(draw_words(analysis), look.width))
    parts += (canvas.paragraph(note, look.width) for note in doubts(analysis.doubtful, look))
    return canvas.piled([*parts, canvas.space(6), draw_notes(notes_of(analysis, look), look)])


def draw(sentence: Sentence, view: View, look: Look, *, with_legend: bool = True) -> Picture:
    if view == "tree":
        return tree_with_notes(tree_nodes(sentence, look), look, clause_notes(sentence, look))
    return _school(sentence, look, with_legend) if view == "school" else _arcs(sentence, look)
