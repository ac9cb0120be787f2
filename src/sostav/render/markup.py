"""The three views of a sentence as pieces of HTML, for the page, a saved file and a notebook.

They have no script and no id, so any number of them can share a page. `views.css` lays them out.
"""

from collections.abc import Iterable, Sequence
from functools import cache
from importlib.resources import files

from sostav.render import VIEWS, View, wording
from sostav.render.arcs_picture import draw_across, draw_down, repair_notes
from sostav.render.canvas import Picture, as_text
from sostav.render.drawings import clause_notes, doubts, token_doubts, tree_nodes
from sostav.render.label_sets import is_penn
from sostav.render.look import Language, Look
from sostav.render.outline import html_outline
from sostav.render.school_notes import html_notes, notes_of
from sostav.render.school_picture import doubt_entry, draw_legend, draw_words
from sostav.render.tree_picture import draw_tree
from sostav.school import analyse
from sostav.units.sentence import Sentence

_PHONE, _PAPER = 400, 1050  # the widest drawings that are still legible when they are shrunk to fit these
_HEAD = """<!doctype html>
<html lang="{language}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{title}</title>
<style>
body {{ font: 16px/1.5 system-ui, sans-serif; max-width: 1240px; margin: auto; padding: 0 8px }}
{style}</style>
</head>
<body>
<main class="sostav">
"""
FOOT = "</main>\n</body>\n</html>\n"


@cache
def style_sheet() -> str:
    return files(__package__).joinpath("views.css").read_text("utf-8")


def head(language: Language, title: str = "Sostav", style: str = "") -> str:
    """The start of a file that needs nothing else. `FOOT` ends it."""
    return _HEAD.format(language=language, title=as_text(title), style=style_sheet() + style)


def _notices(notes: Iterable[str], kind: str) -> str:
    return "".join(f'<p class="{kind}">{as_text(note)}</p>' for note in notes)


def _two_ways(drawing: Picture, outline: str, title: str) -> str:
    """The style sheet shows the outline where the drawing has no room."""
    size = "small" if drawing.width <= _PHONE else "medium" if drawing.width <= _PAPER else "large"
    return f'<div class="picture {size}"><div class="drawing">{drawing.svg(title)}</div>{outline}</div>'


def _school(sentence: Sentence, look: Look) -> str:
    analysis = analyse(sentence)
    words = "".join(piece.inline() for piece in draw_words(analysis))
    notice = _notices(doubts(analysis.doubtful, look), "doubt")
    return f'{notice}<div class="marked" lang="ru">{words}</div>{html_notes(notes_of(analysis, look), look)}'


def figure(sentence: Sentence, view: View, look: Look) -> str:
    if view == "school":
        return _school(sentence, look)
    notice = _notices(token_doubts(sentence.tokens, look), "doubt")
    if view == "tree":
        nodes = tree_nodes(sentence, look)
        picture = _two_ways(draw_tree(nodes, look), html_outline(nodes[0], look), sentence.text)
        return notice + _notices(clause_notes(sentence, look), "note") + picture
    column = draw_down(sentence, look._replace(width=350)).svg(sentence.text)
    outline = f'<div class="outline">{column.replace(" data-token=", " data-id=")}</div>'
    picture = _two_ways(draw_across(sentence, look), outline, sentence.text)
    return notice + picture + _notices(repair_notes(sentence, look), "note")


def warnings(sentence: Sentence, look: Look) -> list[str]:
    return [wording.warning(message, look.language) for message in sentence.warnings]


def legend(view: View, look: Look) -> str:
    if view == "school":
        content = "".join(entry.inline() for entry in draw_legend(look))
    else:
        names = ("tree legend", "broken") if view == "tree" else ("arcs legend",)
        said = " ".join(wording.say(name, look.language) for name in names)
        content = f"<span>{as_text(said)}</span>{doubt_entry(look).inline()}"
    return f'<div class="legend">{content}</div>'


def _name(view: View, look: Look) -> str:
    return wording.say("phrases" if view == "tree" and is_penn(look.labels) else view, look.language)


def legends(views: Sequence[View], look: Look) -> str:
    """One for all the sentences. Among several views it is folded away."""
    content = "".join(legend(view, look) for view in views)
    if len(views) == 1:
        return content
    return f"<details><summary>{wording.say('legend', look.language)}</summary>{content}</details>"


def section(sentence: Sentence, look: Look, views: Sequence[View] = VIEWS) -> str:
    id = "" if sentence.id is None else f"<b>{as_text(str(sentence.id))}</b> "
    parts = [
        f'<section><p lang="ru">{id}{as_text(sentence.text)}</p>',
        _notices(warnings(sentence, look), "warning"),
    ]
    for view in views:
        state = ' open=""' if view == views[0] else ""
        summary = f"<summary>{_name(view, look)}</summary>"
        parts.append(f"<details{state}>{summary}{figure(sentence, view, look)}</details>")
    return "\n".join(filter(None, parts)) + "</section>\n"
