"""Phrases that are underlined as one member between bars, and what complicates a clause."""

from typing import Final

from sostav.lexicon import lists
from sostav.syntax.criteria.group import COMPARISON
from sostav.syntax.extents import series
from sostav.syntax.nodes import APPOSITION, Node
from sostav.syntax.spelling import DASH
from sostav.syntax.tree import Tree

_HOMOGENEOUS = {
    "subject": "однородными подлежащими",
    "predicate": "однородными сказуемыми",
    "object": "однородными дополнениями",
    "definition": "однородными определениями",
    "adverbial": "однородными обстоятельствами",
}
_MAIN: Final = frozenset(("subject", "predicate"))
_SETTING: Final = frozenset(("места", "времени"))
_MANNER: Final = frozenset(("образа действия", "меры и степени"))
_CLARIFYING, _COMPARING = "уточняющим обстоятельством", "сравнительным оборотом"
SUMMARY: Final = "обобщающее слово"


def _span(word: Node) -> tuple[int, int]:
    """Of its group, without the clauses in it and the conjunction before it."""
    ids, stack = [], [word]
    while stack:
        ids.append((node := stack.pop()).id)
        stack += [dep for dep in node.deps if dep.part is word.part and (dep.rel != "cc" or node is not word)]
    return min(ids), max(ids)


def _is_set_off(word: Node, tree: Tree) -> bool:
    """A pause parts it from the word that it depends on, and it has pauses on both sides."""
    if not (tree.is_pause[word.first - 1] or tree.is_mark[word.last + 1]):
        return False
    first, last = _span(word)
    if word.id > word.head.id:
        mark = tree.mark_before(word.first if word.rel == "appos" else first)
        return mark == "," or mark == DASH
    return tree.is_set_off(first, last)


def _restates(word: Node) -> bool:
    """«тихо, почти шёпотом», «просто, по-деревенски»."""
    is_a_likeness = (
        word.upos == "ADV" and word.form.startswith("по-") and not word.head.form.startswith("по-")
    )
    return is_a_likeness or any((dep.phrase or dep.form) in lists.NARROWING_WORDS for dep in word.deps)


def _clarifies(word: Node, tree: Tree) -> bool:
    """«Внизу, у самой воды, …»: it narrows the place, the time or the manner that was just named."""
    assert word.verdict
    is_manner = word.verdict.kind in _MANNER and _restates(word)
    kinds = _MANNER if is_manner else _SETTING
    if word.verdict.kind not in kinds or tree.forms[word.first - 1] != "," or word.child("cc"):
        return False
    before = tree.nodes[word.first - 2]
    if (
        tree.is_mark[before.id]
        or before.part is not word.part
        or before.turn
        or not tree.mark_after(_span(word)[1])
    ):
        return False
    is_below = word.head.role == "adverbial" and word.head.id < word.id and word.head.verb_form != "Conv"
    while before.head.id and before is not word.head and (is_below or before.head is not word.head):
        before = before.head
    verdict = before.main.verdict
    if not verdict or verdict.kind not in kinds or before.id > word.id:
        return False
    is_a_list = word.rel == "conj" and (
        (word.preposition == before.preposition and not is_manner)
        or sum(dep.rel == "conj" for dep in word.head.deps) > 1
    )
    return not is_a_list


def _definition(word: Node, tree: Tree) -> str:
    assert word.verdict
    if word.series or not _is_set_off(word, tree):
        return ""
    if word.verdict.kind == APPOSITION:
        return "обособленным приложением"
    # A comma before an adjective that precedes its noun only parts it from the next one.
    precedes = word.id < word.head.id and word.head.upos == "NOUN" and word.rel != "acl"
    return "" if precedes else "обособленным определением"


def _adverbial(word: Node, tree: Tree) -> str:
    assert word.verdict
    if word.verb_form == "Conv" and not word.phrase:
        is_a_phrase = any(dep.form != "не" for dep in word.deps)  # «шёл не спеша» has none
        return "обособленным обстоятельством" if is_a_phrase or tree.is_set_off(word.first, word.last) else ""
    if not tree.is_pause[word.first - 1]:
        return ""
    if word.verdict.rule == COMPARISON.rule:
        return _COMPARING if word.first > 1 or _is_set_off(word, tree) else ""
    if word.preposition in lists.DETACHING_PREPOSITIONS and word.lemma != "то" and _is_set_off(word, tree):
        return "обособленным обстоятельством"
    return _CLARIFYING if _clarifies(word, tree) else ""


def _detachment(word: Node, tree: Tree) -> str:
    assert word.verdict
    role = word.verdict.role
    if role == "adverbial":
        return _adverbial(word, tree)
    if word.preposition in lists.EXCEPTING_PREPOSITIONS and role in {"object", "definition"}:
        return "обособленным дополнением" if _is_set_off(word, tree) else ""
    return _definition(word, tree) if role == "definition" else ""


def _repeats(word: Node, first: Node) -> bool:
    """«ждал, ждал», «пойду посмотрю», «взял да и ушёл» and «один и тот же» are no lists."""
    if (first.lemma, word.lemma) == ("один", "тот"):
        return True
    if first.lemma == "взять" and word.first == first.id + 1 and word.child("cc"):
        return True
    return word.id == first.id + 1 or (word.form == first.form and word.id <= first.id + 2)


def _is_a_participial_phrase(word: Node) -> bool:
    return (
        word.verb_form == "Part"
        and word.role == "definition"
        and any(dep.verdict and dep.rel != "conj" and dep.form not in lists.PARTICLES for dep in word.deps)
    )


def _construction(word: Node, detachment: str) -> str:
    if detachment == _CLARIFYING:
        return "уточняющий член"
    if detachment == _COMPARING:
        return "сравнительный оборот"
    if word.verb_form == "Conv" and any(dep.verdict and dep.rel != "conj" for dep in word.deps):
        return "деепричастный оборот"
    return "причастный оборот" if _is_a_participial_phrase(word) else ""


def _summary(first: Node, tree: Tree) -> Node | None:
    """The word that sums up a series: before its colon, or after its dash."""
    assert first.part
    last = series(first)[-1]
    alike = [
        w for w in first.part.words if w.verdict and w.role == first.role and not w.series and w is not first
    ]
    if tree.mark_before(first.first) == ":":
        earlier = [
            w
            for w in alike
            if w.id < first.first and (w.case == first.case or w.lemma in lists.SUMMARY_WORDS)
        ]
        return first.head if first.head in earlier else max(earlier, key=lambda w: w.id, default=None)
    for word in alike:
        if word.id > last.id and word.lemma in lists.SUMMARY_WORDS and tree.mark_before(word.first) == DASH:
            return word
    return None


def find_detached(tree: Tree) -> None:
    for word in tree.order:
        head = word.head
        if word.owner:  # a member is never cut by a bar
            word.turn = word.main.turn
        elif head.turn and head.part is word.part and not word.outsider and word.role not in _MAIN:
            opens = head.turn is head and word.rel == "cc" and word.id < head.id
            follows = head.turn is head and word.rel == "conj" and bool(word.verb_form)
            word.turn = None if opens else word if follows and word.verdict else head.turn
        if word.verdict is None:
            continue
        is_at_a_mark = tree.is_pause[word.first - 1] or tree.is_mark[word.last + 1]
        if not (is_at_a_mark or word.verb_form or word.series):
            continue
        detachment = "" if word.verdict.role in _MAIN else _detachment(word, tree)
        if word.series and detachment != _CLARIFYING and not _repeats(word, word.series):
            word.complication = _HOMOGENEOUS[word.verdict.role]
        else:
            word.complication = detachment
        if word.turn is None and (detachment or _is_a_participial_phrase(word)):
            word.turn = word
        if detachment or word.verb_form:
            word.construction = _construction(word, detachment)
        has_a_list = (
            word.series and word.verdict.role != "predicate" and (":" in tree.forms or DASH in tree.forms)
        )
        if has_a_list and word.series and (summary := _summary(word.series, tree)):
            summary.construction = SUMMARY
