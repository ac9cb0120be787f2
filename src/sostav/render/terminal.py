"""The unit tree in a terminal."""

import re

from sostav.grammar.labels import russian
from sostav.grammar.unit import Sentence

# Control and direction characters would act on the terminal instead of being shown.
_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


def printable(text: str) -> str:
    return _UNSAFE.sub("\ufffd", " ".join(text.split()))


def draw_tree(sentence: Sentence, *, russian_labels: bool = False, explain: bool = False) -> str:
    name = russian if russian_labels else str
    nodes = sentence._nodes
    lines = [printable(sentence.text)]
    rails: list[str] = []  # what continues below each level
    for index, unit in enumerate(sentence.tree.walk()):
        depth, end = nodes[index].depth, sentence._end(index)
        branch = ""
        if depth:
            last = end == len(nodes) or nodes[end].depth < depth
            del rails[depth - 1 :]
            branch = "".join(rails) + ("└─ " if last else "├─ ")
            rails.append("   " if last else "│  ")
        label = (
            name(unit.type) if unit.role in (unit.type, "root") else f"{name(unit.role)}: {name(unit.type)}"
        )
        text = f"  {printable(unit.text)}" if unit.is_leaf else ""
        rule = f"    ← {printable(unit.rule)}" if explain else ""
        lines.append(branch + label + text + rule)
    return "\n".join(lines) + "\n"
