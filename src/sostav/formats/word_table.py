"""`csv`: a row for each word."""

from sostav.formats.base import Format, Style
from sostav.formats.spreadsheet import table_header, table_rows
from sostav.render.label_sets import role_name, type_names
from sostav.units.labels import CLAUSE_HOLDERS
from sostav.units.sentence import Sentence

_COLUMNS = ("sentence", "id", "token", "text", "part", "role", "lemma", "upos", "feats", "head", "deprel")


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
    rows = []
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
        rows.append([number, source, *own, token.head, token.deprel])
    return table_rows(rows, style)


FORMAT = Format(write, header=lambda style: table_header(_COLUMNS, style))
