"""The unit tree. Each unit stands above its head word, and its line branches to its other children."""

from textwrap import wrap
from typing import NamedTuple

from sostav.render import canvas
from sostav.render.canvas import FAINT, INK, LABEL_LINE, LABEL_SIZE, MARGIN, PAPER, WORD_SIZE, Picture
from sostav.render.lanes import Row, lay_out
from sostav.units.sentence import Token, Unit, spelled
from sostav.views.names import Labels, shown_role, type_names

_GAP = 13  # between levels
_LEAST_ROOM = 720  # in narrower rows a tree falls apart, so a phone scrolls it
_DASHES = "5 3"
_NOTE = {
    "en": "Dashed: a unit with other words between its own.",
    "ru": "Штрихами показана единица, разорванная другими словами.",
}


class _Node(NamedTuple):
    unit: Unit
    tokens: tuple[Token, ...]
    role: list[str]  # lines of text
    type: list[str]
    title: str
    column: int
    branches: list[int]  # the columns of its children
    is_broken: bool

    @property
    def width(self) -> float:
        return max(canvas.width_of(line, LABEL_SIZE) for line in self.role + self.type) + 8

    @property
    def height(self) -> int:
        return len(self.role + self.type) * LABEL_LINE + 5


def _nodes(top: Unit, columns: dict[int, int], labels: Labels) -> list[_Node]:
    """Smaller units first. Marks that join nothing are left loose."""
    names = type_names(top.sentence, labels)
    loose = {token.id for unit in top.find_all(role="punctuation") if unit != top for token in unit.tokens}
    anchors: dict[int, int] = {}
    nodes = []
    for unit in reversed(list(top.walk())):
        if unit.role == "punctuation" and unit != top:
            continue
        branches = [anchors[below._index] for below in unit if below._index in anchors]
        branches = branches or [columns[token.id] for token in unit.tokens]
        column = anchors[unit._index] = (
            columns[unit.head.id] if columns.get(unit.head.id) in branches else branches[0]
        )
        tokens = unit.tokens
        between = set(range(tokens[0].id, tokens[-1].id)) - {token.id for token in tokens} - loose
        shown = shown_role(unit, labels), names[unit._index]
        role, type = (wrap(label, 14, break_long_words=False) for label in shown)
        title = ": ".join(filter(None, shown))
        nodes.append(_Node(unit, tokens, role, type or ["?"], title, column, branches, bool(between)))
    return sorted(nodes, key=lambda node: node.tokens[-1].id - node.tokens[0].id)


def _label(node: _Node, x: float, y: float) -> str:
    colour = canvas.COLOURS.get(node.unit.type.removeprefix("homogeneous-").removesuffix("s"), INK)
    top = y - node.height / 2
    drawn = canvas.box(x - node.width / 2, top, node.width, node.height, colour, _DASHES * node.is_broken)
    for number, content in enumerate(node.role + node.type, 1):
        is_role = number <= len(node.role)
        more = 'text-anchor="middle"' + ' font-style="italic"' * is_role
        drawn += canvas.text(
            x, top + number * LABEL_LINE - 1, content, LABEL_SIZE, FAINT if is_role else colour, more
        )
    return canvas.pointable(
        [node.title, spelled(node.tokens[:100]), node.unit.rule], [token.id for token in node.tokens], drawn
    )


def _draw_row(row: Row, nodes: list[_Node], top: float) -> tuple[str, float]:
    """The lines and the labels, and where the words begin."""
    heights = [0] * (max(row.levels.values(), default=-1) + 1)
    for index, level in row.levels.items():
        heights[level] = max(heights[level], nodes[index].height if nodes[index].column in row.columns else 6)
    middles = {}
    for level in reversed(range(len(heights))):
        middles[level], top = top + heights[level] / 2, top + heights[level] + _GAP
    reached = dict.fromkeys(row.columns, top)  # how high the line of each column has come
    drops, buses, boxes = [], [], []
    for index, level in row.levels.items():
        node, y = nodes[index], middles[level]
        span = min(node.branches), max(node.branches)
        for column in node.branches:
            if column in row.columns:
                drops.append(f"M{row.x(column):.0f} {reached[column]:.0f}V{y:.0f}")
                reached[column] = y
        if span[0] < span[1]:
            left, right = row.x(span[0]), row.x(span[1])
            if node.is_broken:  # the lines that it passes are interrupted, so that none seems to join it
                buses.append(canvas.line(f"M{left + 3:.0f} {y:.0f}H{right - 3:.0f}", PAPER, width=7))
                inner = (row.x(column) for column in node.branches if column in row.columns)
                buses.append(canvas.line("".join(f"M{x:.0f} {y:.0f}v5" for x in inner) or "M0 0"))
            buses.append(canvas.line(f"M{left:.0f} {y:.0f}H{right:.0f}", FAINT, _DASHES * node.is_broken))
            boxes.append(row.loose_ends(index, span, y))
        if node.column in row.columns:
            boxes.append(_label(node, row.x(node.column), y))
    return canvas.line("".join(drops) or "M0 0") + "".join(buses) + "".join(reversed(boxes)), top


def draw_units(top: Unit, labels: Labels, room: int) -> Picture:
    room = max(room, _LEAST_ROOM)
    tokens = top.tokens
    words = [canvas.shortened(token.text, 40) for token in tokens]
    nodes = _nodes(top, {token.id: column for column, token in enumerate(tokens)}, labels)
    widths = [canvas.width_of(word, WORD_SIZE) + 10 for word in words]
    for node in nodes:
        widths[node.column] = max(widths[node.column], node.width + 10)
    spans = [(min(node.branches), max(node.branches)) for node in nodes]
    drawn, y, right = [], float(MARGIN), 0.0
    for row in lay_out(widths, spans, room, share_ends=False):
        content, y = _draw_row(row, nodes, y)
        drawn += [content, *(canvas.word(row.x(at), y + 17, words[at], tokens[at].id) for at in row.columns)]
        y, right = y + 52, max(right, row.right + 10 + MARGIN)
    y -= 28
    if any(node.is_broken for node in nodes):
        note, y = canvas.paragraph(_NOTE.get(labels, _NOTE["en"]), y + 4, right)
        drawn.append(note)
    return Picture("".join(drawn), right, y + MARGIN)
