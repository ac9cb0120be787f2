"""Words that are no members: introductions, insertions, addresses and interjections."""

from typing import Final

from sostav.lexicon import lists
from sostav.syntax.forms import is_predicative
from sostav.syntax.nodes import Node, Outsider
from sostav.syntax.tree import QUOTES, Tree

COMPLICATIONS: dict[Outsider, str] = {
    "introduction": "вводной конструкцией",
    "address": "обращением",
    "interjection": "междометием",
}
INSERTION = "вставной конструкцией"
_OF_ITS_OWN = ("ccomp", "csubj", "obj", "xcomp", "advcl", "conj", "parataxis")
_LOOSE: Final = frozenset(("parataxis", "advcl", "obl", "discourse", "vocative"))
_LONGEST_ASIDE = 5  # words in an introduction that no list has


def _names_a_source(word: Node) -> bool:
    """«по словам врача», «к нашему удивлению», «на мой взгляд», «с точки зрения науки»."""
    if word.preposition == "с":
        return word.form == "точки" and word.has("зрения")
    if word.preposition == "по":
        return word.lemma in lists.SOURCE_NOUNS
    return (word.preposition == "к" and word.lemma in lists.FEELING_NOUNS) or (
        word.preposition == "на" and word.form == "взгляд"
    )


def _names_a_wording(word: Node) -> bool:
    """«серьёзно говоря», «образно выражаясь»."""
    return word.form in {"говоря", "выражаясь"} and word.first + 1 == word.last and not word.has("не")


def _is_an_aside(word: Node, tree: Tree) -> bool:
    """«…, я думаю, …», «как установили биологи»: a short clause of speech or thought that governs nothing."""
    is_reporting = not lists.REPORTING_VERBS.isdisjoint((word.lemma, word.lemma.removesuffix("ся")))
    follows_a_quotation = (
        word.first > 2 and tree.forms[word.first - 2] in QUOTES and word.lemma in lists.SPEECH_VERBS
    )
    if (
        not is_reporting
        or word.child(*_OF_ITS_OWN)
        or (follows_a_quotation and tree.forms[word.first] != "как")
    ):
        return False
    if tree.forms[word.first] == "как":
        return word.rel == "parataxis" or (word.rel == "advcl" and word.id < word.head.id)
    commas = tree.mark_before(word.first) == tree.mark_after(word.last) == ","
    inside = word.head.first < word.first and word.last < word.head.last
    return word.rel == "parataxis" and commas and inside and word.last - word.first < _LONGEST_ASIDE


def _calls_someone(word: Node, tree: Tree) -> bool:
    """«Куда же её, голубчик, деть?», «ты, брат, прав»: an apposition would have the case of its word."""
    head = word.head
    if (
        word.rel != "appos"
        or word.upos not in {"NOUN", "PROPN"}
        or word.case != "Nom"
        or not word.is_animate
        or head.upos != "PRON"
    ):
        return False
    is_apart = head.case not in {"Nom", ""} or (head.lemma in {"ты", "вы"} and not word.child("nmod", "acl"))
    return is_apart and tree.mark_before(word.first) == ","


def _kind(word: Node, tree: Tree) -> Outsider | None:
    if word.rel == "vocative" or _calls_someone(word, tree):
        return "address"
    if word.upos == "INTJ" and not word.child("nsubj", "obl", "obj", "parataxis", "conj", "amod", "det"):
        return "interjection"
    if word.deprel == "parataxis:discourse" and word.rel == "parataxis" and word.form not in {"да", "нет"}:
        return "introduction" if tree.is_pause[word.first - 1] or tree.is_pause[word.last + 1] else None
    if word.rel not in _LOOSE or not tree.is_set_off(word.first, word.last):
        return None
    if _names_a_source(word) or _names_a_wording(word) or _is_an_aside(word, tree):
        return "introduction"
    if word.rel == "discourse" and word.form not in {"да", "нет"}:
        return "interjection" if word.form == "ну" or word.upos != "PART" else None
    is_short = word.last - word.first < _LONGEST_ASIDE and tree.mark_before(word.first) in ",."
    is_a_remark = word.id < word.head.id and word.preposition not in lists.COMPARING
    if (
        is_a_remark
        and word.rel == "parataxis"
        and word.is_short
        and is_short
        and not word.child("nsubj", "cop", "csubj", "ccomp", "obl", "iobj")
    ):
        return "introduction" if word.form.endswith("о") and tree.mark_after(word.last) == "," else None
    is_bare = word.upos == "ADV" or (is_a_remark and bool(word.preposition or word.child("fixed")))
    if word.rel == "parataxis" and is_short and is_bare and not is_predicative(word):
        return "introduction"
    return None


def _insertions(tree: Tree) -> None:
    """What stands in round brackets, unless the sentence's own head does."""
    opened = 0
    for id, form in enumerate(tree.forms):
        if form == "(":
            opened = opened or id
        elif form == ")" and opened:
            inside = [node for node in tree.nodes[opened + 1 : id] if not tree.is_mark[node.id]]
            if all(node.head.id for node in inside):
                for node in inside:
                    node.outsider, node.complication = "introduction", INSERTION
            opened = 0


def find_outsiders(tree: Tree) -> None:
    if "(" in tree.forms:
        _insertions(tree)
    for word in tree.order:
        may_be_one = word.rel in _LOOSE or word.rel == "appos" or word.upos == "INTJ"
        if may_be_one and not word.outsider and (kind := _kind(word, tree)):
            for node in word.walk():
                node.outsider = kind
        if word.outsider and not word.complication and not word.head.outsider:
            word.complication = COMPLICATIONS[word.outsider]
