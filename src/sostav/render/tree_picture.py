"""A tree in one piece. Each node stands above its head word, and its line branches to its other parts."""

import re
from itertools import accumulate
from textwrap import wrap
from typing import NamedTuple

from sostav.render import canvas
from sostav.render.canvas import DASHES, FAINT, INK, LABEL_LINE, LABEL_SIZE, MARGIN, PAPER, WORD_SIZE, Picture
from sostav.render.look import Look
from sostav.render.nodes import Node, is_doubtful
from sostav.render.wording import abbreviated
from sostav.units.sentence import Token, spelled

_GAP = 12  # between levels
_FOLDED_WIDTH, _FOLDED_SIZE, _FOLDED_LINE = 190, 13, 17


class _Column(NamedTuple):
    """A word, or all the words of a folded clause."""

    tokens: tuple[Token, ...]
    lines: list[str]  # of a folded clause

    @property
    def width(self) -> float:
        if self.lines:
            return max(canvas.width_of(line, _FOLDED_SIZE) for line in self.lines) + 16
        return canvas.width_of(canvas.written(self.tokens[0].text), WORD_SIZE) + 8


class _Box(NamedTuple):
    """A node in its place."""

    node: Node
    role: list[str]  # lines of text
    name: list[str]
    column: int
    branches: list[int]  # the columns of its words and children
    is_broken: bool
    fold: str  # the sign on a clause that can be folded or opened

    @property
    def width(self) -> float:
        return max(canvas.width_of(line, LABEL_SIZE) for line in self.role + self.name) + 8

    @property
    def height(self) -> int:
        return len(self.role + self.name) * LABEL_LINE + 5


def _visible(nodes: list[Node], look: Look) -> tuple[list[Node], set[Node]]:
    """The nodes that no folded clause hides, and those of them that are folded."""
    hidden: set[Node] = set()
    folded = {node for node in nodes if node.is_clause and node.index in look.folded}
    for node in nodes:
        if node in hidden or node in folded:
            hidden.update(node.children)
    return [node for node in nodes if node not in hidden], folded - hidden


def _columns(top: Node, folded: set[Node]) -> list[_Column]:
    hidden = {token.id for node in folded for token in node.tokens}
    columns = [_Column((token,), []) for token in top.tokens if token.id not in hidden]
    columns += (
        _Column(node.tokens, canvas.wrapped(spelled(node.tokens), _FOLDED_WIDTH, _FOLDED_SIZE))
        for node in folded
    )
    return sorted(columns, key=lambda column: column.tokens[0].id)


def _lines(label: str) -> list[str]:
    pieces = re.split("(?<=-) ", abbreviated(label))  # a hyphenated word always breaks
    return [line for piece in pieces for line in wrap(piece, 9, break_long_words=False)]


def _anchors(node: Node) -> list[Token]:
    """The tokens that it would rather stand above: «, который» is labelled over the word, not the comma."""
    return sorted([node.head, *node.words], key=lambda token: token.upos == "PUNCT")


def _boxes(nodes: list[Node], folded: set[Node], columns: list[_Column], look: Look) -> list[_Box]:
    """Smaller nodes first."""
    place = {token.id: number for number, column in enumerate(columns) for token in column.tokens}
    boxes: dict[Node, _Box] = {}
    for node in reversed(nodes):
        branches = [place[node.tokens[0].id]]
        if node not in folded:
            branches = [place[word.id] for word in node.words] + [boxes[one].column for one in node.children]
            branches = branches or [place[node.tokens[0].id]]
        column = next(
            (place[word.id] for word in _anchors(node) if place.get(word.id) in branches), min(branches)
        )
        can_fold = look.can_fold and node.is_clause
        fold = ("+" if node in folded else "−") * can_fold
        lines = _lines(node.role), _lines(node.name) or ["?"]
        boxes[node] = _Box(node, *lines, column, branches, node.is_broken and node not in folded, fold)
    return sorted(boxes.values(), key=lambda box: box.node.tokens[-1].id - box.node.tokens[0].id)


def _label(box: _Box, x: float, y: float) -> str:
    node, left, top = box.node, x - box.width / 2, y - box.height / 2
    drawn = canvas.box(left, top, box.width, box.height, node.colour, DASHES * box.is_broken)
    for number, content in enumerate(box.role + box.name, 1):
        is_role = number <= len(box.role)
        more = 'text-anchor="middle"' + ' font-style="italic"' * is_role
        colour = FAINT if is_role else node.colour
        drawn += canvas.text(x, top + number * LABEL_LINE - 1, content, LABEL_SIZE, colour, more)
    if box.fold:
        at = left + box.width + 3
        sign = f"M{at - 4:.0f} {top:.0f}h8" + "m-4 -4v8" * (box.fold == "+")
        drawn += f'<circle cx="{at:.0f}" cy="{top:.0f}" r="7" fill="{FAINT}"/>'
        drawn += canvas.line(sign, PAPER, width=2)
    drawn = canvas.pointable(node.title, [token.id for token in node.tokens], drawn)
    return f'<g data-fold="{node.index}">{drawn}</g>' if box.fold else drawn


def _middles(boxes: list[_Box]) -> tuple[list[float], float]:
    """The height at which each box stands, and where the words begin."""
    levels = canvas.levels([range(min(box.branches), max(box.branches) + 1) for box in boxes])
    heights = [0] * (max(levels) + 1)
    for box, level in zip(boxes, levels, strict=True):
        heights[level] = max(heights[level], box.height)
    tops = list(accumulate((height + _GAP for height in reversed(heights)), initial=float(MARGIN)))
    return [tops[-level - 2] + heights[level] / 2 for level in levels], tops[-1]


def _bus(box: _Box, centres: list[float], y: float) -> str:
    left, right = centres[min(box.branches)], centres[max(box.branches)]
    if left == right:
        return ""
    drawn = canvas.line(f"M{left:.0f} {y:.0f}H{right:.0f}", FAINT, DASHES * box.is_broken)
    if not box.is_broken:
        return drawn
    # The lines that it passes are interrupted, so that none seems to join it.
    cleared = canvas.line(f"M{left + 3:.0f} {y:.0f}H{right - 3:.0f}", PAPER, width=7)
    return cleared + canvas.line("".join(f"M{centres[at]:.0f} {y:.0f}v5" for at in box.branches)) + drawn


def _words(column: _Column, x: float, y: float) -> str:
    if not column.lines:
        (token,) = column.tokens
        return canvas.word(x, y + 18, token.text, token.id, doubtful=is_doubtful(token))
    half = column.width / 2 - 6
    roof = canvas.line(f"M{x:.0f} {y - _GAP:.0f}l{half:.0f} {_GAP + 2}h-{2 * half:.0f}z")
    lines = enumerate(column.lines, 1)
    return roof + "".join(
        canvas.text(x, y + at * _FOLDED_LINE, line, _FOLDED_SIZE, INK) for at, line in lines
    )


def draw_tree(nodes: list[Node], look: Look) -> Picture:
    nodes, folded = _visible(nodes, look)
    columns = _columns(nodes[0], folded)
    boxes = _boxes(nodes, folded, columns, look)
    widths = [column.width for column in columns]
    for box in boxes:
        widths[box.column] = max(widths[box.column], box.width + 6)
    edges = list(accumulate(widths, initial=float(MARGIN)))
    centres = [edge + width / 2 for edge, width in zip(edges, widths, strict=False)]
    middles, base = _middles(boxes)

    reached = [base - _GAP * bool(column.lines) for column in columns]  # how high each column's line has come
    drops, buses, labels = [], [], []
    for box, y in zip(boxes, middles, strict=True):
        for at in box.branches:
            drops.append(f"M{centres[at]:.0f} {reached[at]:.0f}V{y:.0f}")
            reached[at] = y
        buses.append(_bus(box, centres, y))
        labels.append(_label(box, centres[box.column], y))
    words = (_words(column, x, base) for column, x in zip(columns, centres, strict=True))
    below = max(max(len(column.lines) * _FOLDED_LINE for column in columns), 18)
    content = "".join([canvas.line("".join(drops)), *buses, *reversed(labels), *words])
    return Picture(content, edges[-1] + MARGIN, base + below + MARGIN)
