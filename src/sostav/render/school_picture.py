"""The school analysis, with the underlines of an exercise book."""

from sostav.render import canvas
from sostav.render.canvas import FAINT, INK, LABEL_SIZE, MARGIN, WORD_SIZE, Picture
from sostav.units.sentence import Sentence
from sostav.views.clauses import OUTSIDERS
from sostav.views.description import describe
from sostav.views.names import Labels, role_name
from sostav.views.school import MEMBERS, Marked, marked

_ROW = 48
_BRACKET_SIZE = 24
_SPACE = 9
_SHORT_NAMES = {"introduction": "вводн.", "address": "обращ.", "interjection": "межд."}


def _underline(part: str, x: float, y: float, width: float) -> str:
    path = f"M{x:.0f} {y:.0f}h{width:.0f}"
    if part == "predicate":
        path += f"M{x:.0f} {y + 4:.0f}h{width:.0f}"
    elif part == "definition":
        path = f"M{x:.0f} {y + 1:.0f}q2 -4 4 0" + "t4 0" * (round(width / 4) - 1)
    dashes = {"object": "5 3", "adverbial": "7 2.5 1.5 2.5"}.get(part, "")
    return canvas.line(path, canvas.COLOURS[part], dashes, 1.5)


def _word_width(item: Marked) -> float:
    """Even a word of one letter has room for a dash and a dot."""
    least = 20 if item.part in MEMBERS else 34 if item.part else 0
    return max(canvas.width_of(canvas.shortened(item.token.text, 40), WORD_SIZE), least)


def _draw(item: Marked, x: float, y: float, labels: Labels) -> str:
    before, after = (canvas.width_of(marks, _BRACKET_SIZE) for marks in (item.before, item.after))
    start, width = x + before, _word_width(item)
    content = canvas.box(start, y - 17, width, 29)
    content += canvas.word(start + width / 2, y, canvas.shortened(item.token.text, 40), item.token.id)
    if item.part in MEMBERS:
        content += _underline(item.part, start, y + 7, width)
    elif item.part in OUTSIDERS:
        content += canvas.text(start + width / 2, y - 17, _SHORT_NAMES[item.part], 9, FAINT)
    title = [role_name(item.part or item.token.part, labels), item.leaf.text, item.leaf.rule]
    content = canvas.pointable(title, [token.id for token in item.leaf.tokens], content)
    for middle, marks in ((x + before / 2, item.before), (start + width + after / 2, item.after)):
        content += canvas.text(middle, y + 2, marks, _BRACKET_SIZE, INK) if marks else ""
    return content


def draw_school(sentence: Sentence, labels: Labels, room: int) -> Picture:
    items = marked(sentence)
    chunks: list[list[Marked]] = []  # what is written without a space stays on one row
    for item in items:
        if not chunks or chunks[-1][-1].token.end < item.token.start or len(chunks[-1]) > 5:
            chunks.append([])
        chunks[-1].append(item)
    sizes = [
        _word_width(item) + canvas.width_of(item.before + item.after, _BRACKET_SIZE) + 1 for item in items
    ]
    widths = [sum(sizes[item.token.id - 1] for item in chunk) + _SPACE for chunk in chunks]
    drawn, y, right = [], MARGIN + 24.0 - _ROW, min(room, 620.0)
    for row in canvas.rows(widths, room - 2 * MARGIN):
        x, y = float(MARGIN), y + _ROW
        for index in row:
            for item in chunks[index]:
                drawn.append(_draw(item, x, y, labels))
                x += sizes[item.token.id - 1]
            x += _SPACE
        right = max(right, x + MARGIN)
    description, y = canvas.paragraph(describe(sentence), y + 20, right, 13)

    used = [part for part in MEMBERS if any(item.part == part for item in items)]
    widths = [canvas.width_of(role_name(part, labels), LABEL_SIZE) + 16 for part in used]
    for row in canvas.rows(widths, right - 2 * MARGIN):
        x, y = MARGIN, y + 26
        for index in row:
            drawn.append(canvas.text(x, y, role_name(used[index], labels), LABEL_SIZE, FAINT, ""))
            drawn.append(_underline(used[index], x, y + 5, widths[index] - 16))
            x += widths[index]
    return Picture("".join(drawn) + description, right, y + 10 + MARGIN)
