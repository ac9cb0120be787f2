"""`units`: the JSON array of the paper's expert trees, with a role as the key of each child."""

from collections.abc import Iterator
from dataclasses import replace

from sostav.formats.base import Format, Style
from sostav.formats.json_lines import quote
from sostav.render.label_sets import type_names
from sostav.units.sentence import Node, Sentence

RENAMED = {"address": "introduction", "interjection": "introduction"}


def paper_nodes(sentence: Sentence) -> Iterator[Node]:
    """The tree as the paper would have it: no marks that join nothing, and none of our own labels."""
    nodes = [node for node in sentence._nodes if node.role != "punctuation"]
    if len(nodes) == 2 and nodes[0].type == nodes[1].role:  # a unit that only held stray marks
        nodes = [nodes[1]._replace(role="root", depth=0)]
    for node in nodes:
        if node.type in RENAMED or node.role in RENAMED:
            node = node._replace(
                type=RENAMED.get(node.type, node.type), role=RENAMED.get(node.role, node.role)
            )
        yield node


def write(sentence: Sentence, style: Style, number: int) -> str:
    id = "" if sentence.id is None else f'"id": {quote(sentence.id)}, '
    pieces = [f'\n{{{id}"text": {quote(sentence.text)}, "tree": ']
    if style.labels != "en":
        names = zip(sentence._nodes, type_names(sentence, style.labels), strict=True)
        sentence = replace(sentence, _nodes=tuple(node._replace(type=name) for node, name in names))
    unclosed = 0
    for type, role, depth, _, ids in paper_nodes(sentence):
        if depth:
            pieces.append(f"{'}' * (unclosed - depth)}, {quote(role)}: ")
        pieces.append(f'{{"type": {quote(type)}')
        if ids:
            pieces.append(f', "text": {quote(" ".join(sentence.tokens[id - 1].text for id in ids))}')
        unclosed = depth + 1
    return "".join(pieces) + "}" * (unclosed + 1)


FORMAT = Format(write, header=lambda _: "[", separator=",", footer="\n]\n")
