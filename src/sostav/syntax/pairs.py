"""Double conjunctions, whose halves treebanks take for unrelated words: «как…, так и», «едва…, как»."""

from sostav.syntax.nodes import Node
from sostav.syntax.tree import Tree

_BARELY = ("едва", "лишь", "только", "чуть")
_BEFORE_A_NOUN = ("amod", "det", "case", "nummod")


def _both_and(second: Node, tree: Tree) -> None:
    """«Как взрослые, так и дети» are homogeneous members, and no comparison."""
    first = next((word for word in tree.nodes[second.id : 0 : -1] if word.form == "как"), None)
    if first is None or not first.id < first.head.id < second.id or tree.is_mark[second.id + 2]:
        return
    one, other = first.head, tree.nodes[second.id + 2]
    while other.rel in _BEFORE_A_NOUN and other.head.id > other.id:
        other = other.head
    if other.head is not one or other.rel != "conj":
        if not one.case or one.case != other.case or other.is_above(one):
            return
        if not one.is_above(other):
            one.attach(other.head, other.rel)
        other.attach(one, "conj")
    first.rel = "cc"
    also = tree.nodes[second.id + 1]
    if not (second.is_above(other) or also.is_above(second)):
        second.attach(other, "cc")
        also.attach(second, "fixed")
        first.speech_part = second.speech_part = also.speech_part = "союз"


def _no_sooner(second: Node, tree: Tree) -> None:
    """«Едва рассвело, как мы вышли»: the first clause is the subordinate one, of time."""
    main = second.head
    if main.verb_form != "Fin" or main.rel == "ccomp":
        return
    for early in (main.head, *main.deps):
        first = next((dep for dep in early.deps if dep.form in _BARELY), None)
        if first is None or early.verb_form != "Fin" or not first.id < early.id < second.id:
            continue
        if tree.is_pause[first.id - 1] or tree.nodes[first.id - 1].rel == "cc":
            if early is main.head:
                main.attach(early.head, early.rel)
            early.attach(main, "advcl")
            first.rel, second.rel = "mark", "cc"
            return


def join_pairs(tree: Tree) -> None:
    if "как" not in tree.forms:
        return
    for word in tree.words:
        if tree.forms[word.id - 1] != ",":
            continue
        if word.form == "так" and tree.forms[word.id + 1] == "и":
            _both_and(word, tree)
        elif word.form == "как" and word.rel == "mark" and not word.phrase:
            _no_sooner(word, tree)
