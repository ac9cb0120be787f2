"""The unit tree in a terminal."""

import re
from collections.abc import Sequence

from sostav.render.label_sets import Labels, shown_role, type_names
from sostav.units.sentence import Sentence, Unit

# Control and direction characters would act on the terminal instead of being shown, and XML has none.
_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    return _UNSAFE.sub("\ufffd", " ".join(text.split()))


def id_prefix(sentence: Sentence) -> str:
    return "" if sentence.id is None else f"{printable(str(sentence.id))}: "


def with_rails(rows: Sequence[tuple[int, str]]) -> list[str]:
    """The lines of a tree, from the depth and the text of each node in preorder."""
    is_last, open_depths = [], list[int]()  # the depths at which a later node awaits an earlier sister
    for depth, _ in reversed(rows):
        while open_depths and open_depths[-1] > depth:
            open_depths.pop()
        is_last.append(open_depths[-1:] != [depth])
        open_depths += [depth] * is_last[-1]
    lines, rails = [], list[str]()  # what continues below each level
    for (depth, text), last in zip(rows, reversed(is_last), strict=True):
        if depth:
            del rails[depth - 1 :]
            text = "".join(rails) + ("└─ " if last else "├─ ") + text
            rails.append("   " if last else "│  ")
        lines.append(text)
    return lines


def draw_unit(top: Unit, labels: Labels = "en", explain: bool = False) -> str:
    names, rows = type_names(top.sentence, labels), []
    for unit in top.walk():
        name = names[unit._index]
        label = f"{role}: {name}" if (role := shown_role(unit, labels)) else name
        text = f"  {printable(unit.text)}" if unit.is_leaf else ""
        rule = f"    ← {printable(unit.rule)}" if explain else ""
        rows.append((unit._node.depth - top._node.depth, label + text + rule))
    return "\n".join(with_rails(rows))


def draw_tree(sentence: Sentence, labels: Labels = "en", explain: bool = False) -> str:
    return f"{id_prefix(sentence)}{printable(sentence.text)}\n{draw_unit(sentence.tree, labels, explain)}\n"
