"""`csv`: a row for each word. Excel needs the byte-order mark to read UTF-8."""

import csv
import io

from sostav.formats.base import Format, Style
from sostav.render.label_sets import role_name, type_names
from sostav.render.terminal import printable
from sostav.units.labels import CLAUSE_HOLDERS
from sostav.units.sentence import Sentence

_COLUMNS = ("sentence", "id", "token", "text", "part", "role", "lemma", "upos", "feats", "head", "deprel")


def _cell(value: object) -> str | int:
    """A spreadsheet runs a cell that starts with one of these signs, even a quoted one."""
    if isinstance(value, int):
        return value
    text = printable(str(value))
    return f"'{text}" if text.startswith(tuple("=+-@＝＋－＠")) else text


def write(sentence: Sentence, style: Style, number: int) -> str:
    parts, roles = {}, {}
    # By depth: a word has the role of the largest group that it heads.
    groups: dict[int, tuple[int, str]] = {}
    for node, name in zip(sentence._nodes, type_names(sentence, style.labels), strict=True):
        head, role = groups.get(node.depth - 1, (0, ""))
        role = role if head == node.head else node.role
        groups[node.depth] = 0 if node.type in (*CLAUSE_HOLDERS, "core") else node.head, role
        for id in node.tokens:
            parts[id], roles[id] = name, role_name(role, style.labels)
    rows = io.StringIO()
    writer = csv.writer(rows, delimiter=style.delimiter, quoting=csv.QUOTE_NONNUMERIC)
    for token in sentence.tokens:
        own = [
            token.id,
            token.text,
            parts[token.id],
            roles[token.id],
            token.lemma,
            token.upos,
            str(token.feats),
        ]
        source = "" if sentence.id is None else sentence.id
        writer.writerow(map(_cell, [number, source, *own, token.head, token.deprel]))
    return rows.getvalue()


FORMAT = Format(write, header=lambda style: f"\ufeff{style.delimiter.join(_COLUMNS)}\r\n")
