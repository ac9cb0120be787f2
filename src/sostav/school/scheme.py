"""The scheme of a sentence: «(когда =), [— =].»"""

from sostav.school.nodes import DASHES, Node, Part, Tree

_SIGNS = {"subject": "—", "predicate": "="}
_GAP = "…"  # stands for secondary members where a bracket would hold nothing else
_OPENING = ("[", "(", "«", "„")


def brackets(part: Part) -> tuple[str, str]:
    return ("(", ")") if part.parent else ("[", "]")


def _shown(word: Node, text: str) -> str:
    """A conjunction or a relative word as it is, a main member as its sign, and nothing for the rest."""
    part = word.part
    if part is None:
        return ""
    lead = word.head if word.rel == "fixed" else word
    if lead is part.joiner or word.id < part.first:
        return text.lower()
    if word.rel == "case" and word.head is part.joiner:
        return text.lower()
    if word.rel == "cc" and word.head.series and word.head.role in _SIGNS:
        return text.lower()
    return _SIGNS.get(word.verdict.role, "") if word.verdict else ""


def draw_scheme(parts: list[Part], tree: Tree, texts: list[str]) -> str:
    """Marks are shown between clauses, between homogeneous main members and at the end."""
    if not parts:
        return ""
    opening = {part.first: brackets(part)[0] for part in parts}
    closing: dict[int, str] = {}
    for part in parts:
        closing[part.last] = brackets(part)[1] + closing.get(part.last, "")
    items: list[str] = []
    marks: list[str] = []
    previous: Part | None = None
    for node in tree.nodes[1:-1]:
        id = node.id
        if tree.is_mark[id]:
            marks.append(texts[id])
            continue
        if node.part is not previous or id in opening:
            items += [_GAP] * (items[-1:] in (["["], ["("])) + marks
        previous, marks = node.part, []
        if id in opening:
            items.append(opening[id])
        if shown := _shown(node, texts[id]):
            if node.series and items[-1:] == [shown]:
                items.append(",")
            items.append(shown)
        if id in closing:
            items += [_GAP] * (items[-1] == ",")
            items.append(closing[id])
    return _joined(items + marks)


def _joined(items: list[str]) -> str:
    text = ""
    for item in items:
        is_spaced = (
            item[0].isalnum()
            or item in DASHES
            or item in _OPENING
            or item == "="
            or (item == _GAP and text.endswith(","))
        )
        text += " " + item if is_spaced and text and not text.endswith(_OPENING) else item
    return text
