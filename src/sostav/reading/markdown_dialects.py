"""What pandoc and site generators add to Markdown, rewritten so that GitHub's parser finds the same text."""

import re
from collections.abc import Callable, Iterable
from itertools import groupby, pairwise

_FRONT_MATTER = re.compile(r"\A---[ \t]*\n(?=[\w-]+:).*?\n(?:---|\.\.\.)[ \t]*(?:\n|\Z)", re.DOTALL)
_ATTRIBUTES = r"\{(?:[#.]\w|[\w-]++=)[^{}]{0,300}+\}"
_REWRITINGS = [
    (re.compile(pattern, re.MULTILINE), replacement)
    for pattern, replacement in [
        (r"^:{3,}[ \t]*(?:\{.*\}|[\w-]*)[ \t]*$", ""),  # the fence of a division
        (r"^\$\$[ \t]*\n(?:(?!\$\$).+\n){1,100}\$\$[ \t]*$", ""),  # a formula
        (rf"\[([^\[\]]{{0,1000}}+)\]{_ATTRIBUTES}", r"\1"),  # a span
        (rf"(?<=\)){_ATTRIBUTES}|\{{[#.]\w[^{{}}\n]{{0,200}}\}}[ \t]*$", ""),  # of a picture or a heading
        (r"^ {0,3}:[ \t]+(?=\S)", "\n"),  # a caption or a definition
        (r"\^(?<=\w\^)(\w{1,8})\^", r"<sup>\1</sup>"),
        (r"^(#{1,6}|[-+*>]|\d{1,9}[.)])\xa0", r"\1 "),  # a no-break space after a marker, in pasted text
    ]
]

# A ruler has a run of dashes for each column, and a border has one for the whole table.
_RULER = r" {0,3}-{2,}+(?: ++-{2,}+)++ *+\n"
_BORDER = r" {0,3}-{4,}+ *+\n"
_ROW = rf"(?!{_RULER}|{_BORDER}).*+\n"
_RULED_TABLE = re.compile(
    rf"""(?:\A|(?<=\n\n))(?:{_BORDER}(?P<head>(?:(?!\n){_ROW}){{1,20}}+))?(?P<ruler>{_RULER})"""
    rf"""(?P<body>(?:{_ROW})++)(?:{_BORDER}|{_RULER})(?=\n|\Z)"""
)
_SIMPLE_TABLE = re.compile(rf"(?:\A|(?<=\n\n))(?P<head>.++\n)(?P<ruler>{_RULER})(?P<body>(?:(?!\n){_ROW})++)")
_GRID_TABLE = re.compile(r"^\+[-:]{3}[-:+]*+\n(?:[|+].*+\n)++", re.MULTILINE)
_CELL_EDGE = re.compile(r"(?<!\\)\|")
_DASHES = {"---": "—", "--": "–"}
_TYPED_DASH = re.compile(r"(?<![-!])---(?=\s)|(?<=\d)--(?=\d)")


def as_githubs(text: str) -> str:
    text = _FRONT_MATTER.sub("", text) + "\n"
    text = _SIMPLE_TABLE.sub(_aligned_cells, _RULED_TABLE.sub(_aligned_cells, text))
    text = _GRID_TABLE.sub(_grid_cells, text)
    for pattern, replacement in _REWRITINGS:
        text = pattern.sub(replacement, text)
    return text


def with_dashes(page: str) -> str:
    """Pandoc spells dashes with hyphens. In the finished page, those of rules and tables are gone."""
    return _TYPED_DASH.sub(lambda typed: _DASHES[typed[0]], page)


def _aligned_cells(table: re.Match[str]) -> str:
    """The cells of a table whose columns start where the runs of its ruler do."""
    edges = [run.end() for run in re.finditer("- +(?=-)", table["ruler"])]
    head, body = (table["head"] or "").splitlines(), table["body"].splitlines()
    is_too_empty = len(edges) * len(body) > len(table[0])
    if is_too_empty or any(line[edge - 1 : edge].strip() for line in head + body for edge in edges):
        return table[0]  # the dashes are only a rule, since the lines do not keep to their columns
    is_multiline = "" in body or bool(head and re.match(_BORDER, table[0]))
    rows = _runs(body, bool) if is_multiline else [[line] for line in body]
    columns = list(pairwise([0, *edges, None]))
    return _paragraphs([line[start:end] for line in row] for row in [head, *rows] for start, end in columns)


def _grid_cells(table: re.Match[str]) -> str:
    cells: list[Iterable[str]] = []
    for row in _runs(table[0].splitlines(), lambda line: line.startswith("|")):
        for _, alike in groupby(map(_CELL_EDGE.split, row), len):
            cells += zip(*alike, strict=True)
    return _paragraphs(cells)


def _runs(lines: list[str], is_in_row: Callable[[str], bool]) -> list[list[str]]:
    return [list(run) for is_row, run in groupby(lines, is_in_row) if is_row]


def _paragraphs(cells: Iterable[Iterable[str]]) -> str:
    """A paragraph for each cell, from the cell's lines."""
    return "".join("\n".join(map(str.strip, cell)) + "\n\n" for cell in cells)
