"""The scheme of a sentence: «(когда =), [— =].»"""

from sostav.school.analysis import Clause
from sostav.school.speech import speech_items
from sostav.syntax.nodes import Node, Part
from sostav.syntax.spelling import DASHES
from sostav.syntax.tree import Tree

_GAP = "…"  # stands for secondary members where a bracket would hold nothing else
_NO_SUBJECT, _NO_PREDICATE = "‹—›", "‹=›"
_OPENING = ("[", "(", "«", "„")
_SPACED = {*_OPENING, *DASHES, "=", "‹"}


def brackets(part: Part) -> tuple[str, str]:
    return ("(", ")") if part.parent else ("[", "]")


def _shown(part: Part, clause: Clause, tree: Tree) -> dict[int, str]:
    """Conjunctions and relative words as they are, and main members as their signs. The rest is left out."""
    shown = {}
    spelled = part.links.copy()
    for sign, mains in (("—", part.subjects), ("=", part.predicates)):
        for main in mains:
            shown[main.id] = sign
            if main.series:
                spelled += [dep for dep in main.deps if dep.rel == "cc"]
    if part.joiner:
        spelled += [part.joiner, *[dep for dep in part.joiner.deps if dep.rel in {"fixed", "case"}]]
    for word in spelled:
        shown[word.id] = tree.texts[word.id].lower()
    if clause.omitted and part.predicates:
        first = part.predicates[0].id
        shown[first] = f"{_NO_SUBJECT} {shown[first]}"
    elif clause.omitted:
        last = max([word.id for word in part.subjects], default=part.head.id)
        lacking = _NO_PREDICATE if part.subjects else f"{_NO_SUBJECT} {_NO_PREDICATE}"
        shown[last] = f"{shown.get(last, '')} {lacking}".lstrip()
    return shown


def draw_scheme(clauses: tuple[Clause, ...], authors: list[Node], tree: Tree) -> str:
    """Marks are shown between clauses, between homogeneous main members and at the end."""
    if not clauses:
        return ""
    if authors:
        return _joined(speech_items(authors, tree))
    opening: dict[int, str] = {}
    closing: dict[int, str] = {}
    shown: dict[int, str] = {}
    for part, clause in zip(tree.parts, clauses, strict=True):
        opening[part.first], bracket = brackets(part)
        closing[part.last] = bracket + closing.get(part.last, "")
        shown |= _shown(part, clause, tree)
    items: list[str] = []
    previous = tree.top
    for word in tree.words:
        id = word.id
        if word.part is not previous.part or id in opening:
            if items and items[-1] in {"[", "("}:
                items.append(_GAP)
            items += tree.texts[previous.id + 1 : id]
            if id in opening:
                items.append(opening[id])
        if id in shown:
            if word.series and items and items[-1][-1] == shown[id][0]:
                items.append(",")
            elif word.role == "subject" and id not in opening and tree.mark_before(word.first) == ":":
                items.append(":")  # after a summary word
            items.append(shown[id])
        if id in closing:
            items += [_GAP, closing[id]] if items[-1] == "," else [closing[id]]
        previous = word
    ending = tree.texts[previous.id + 1 : -1]
    if "»" in ending and "«" not in items:  # of a title or a quotation, which is not shown
        ending = ending[ending.index("»") + 1 :]
    return _joined([*items, *ending])


def _joined(items: list[str]) -> str:
    text = ""
    for item in items:
        is_spaced = item[0] in _SPACED or item[0].isalnum() or (item == _GAP and text.endswith(","))
        text += " " + item if is_spaced and text and not text.endswith(_OPENING) else item
    return text
