"""The unit tree in a terminal."""

import re

from sostav.units.sentence import Sentence
from sostav.views.names import Labels, shown_role, type_names

# Control and direction characters would act on the terminal instead of being shown, and XML has none.
_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    return _UNSAFE.sub("\ufffd", " ".join(text.split()))


def id_prefix(sentence: Sentence) -> str:
    return "" if sentence.id is None else f"{printable(str(sentence.id))}: "


def draw_tree(sentence: Sentence, labels: Labels = "en", explain: bool = False) -> str:
    nodes, names = sentence._nodes, type_names(sentence, labels)
    lines = [id_prefix(sentence) + printable(sentence.text)]
    rails: list[str] = []  # what continues below each level
    for index, unit in enumerate(sentence.tree.walk()):
        depth, end = nodes[index].depth, sentence._end(index)
        branch = ""
        if depth:
            last = end == len(nodes) or nodes[end].depth < depth
            del rails[depth - 1 :]
            branch = "".join(rails) + ("└─ " if last else "├─ ")
            rails.append("   " if last else "│  ")
        label = f"{role}: {names[index]}" if (role := shown_role(unit, labels)) else names[index]
        text = f"  {printable(unit.text)}" if unit.is_leaf else ""
        rule = f"    ← {printable(unit.rule)}" if explain else ""
        lines.append(branch + label + text + rule)
    return "\n".join(lines) + "\n"
