"""Phrases that are underlined as one member between bars, and what complicates a clause."""

from typing import Final

from sostav.lexicon import lists
from sostav.syntax.criteria.group import COMPARISON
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
_CLARIFYING = "уточняющим обстоятельством"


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


def _clarifies(word: Node, tree: Tree) -> bool:
    """«Внизу, у самой воды, …»: it narrows the place or the time that was just named."""
    assert word.verdict
    if word.verdict.kind not in {"места", "времени"} or tree.forms[word.first - 1] != "," or word.child("cc"):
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
    if not verdict or verdict.kind not in {"места", "времени"} or before.id > word.id:
        return False
    is_a_list = word.rel == "conj" and (
        word.preposition == before.preposition or sum(dep.rel == "conj" for dep in word.head.deps) > 1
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
        return "сравнительным оборотом" if word.first > 1 or _is_set_off(word, tree) else ""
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
