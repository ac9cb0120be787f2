"""Words that are underlined together with another: «не спал», «пять домов», «двое из нас», «самый высокий»."""

from typing import Final

from sostav.lexicon import lists
from sostav.syntax.forms import finite, is_counted
from sostav.syntax.nodes import Node
from sostav.syntax.spelling import DASH
from sostav.syntax.tree import Tree

_ALWAYS: Final = frozenset(("fixed", "flat", "compound", "goeswith", "case"))
_COMPARATIVES: Final = frozenset(("более", "менее", "наиболее", "наименее"))
_PAIRED: Final = frozenset(("что", "то", "тот", "тому", "назад", "часть", "самый", "сам", "это"))
_TOTALS: Final = frozenset(("количество", "число"))


def _is_a_numeral(word: Node) -> bool:
    """«один» agrees with its noun, and is a definition."""
    return word.lemma != "один" or bool(word.deps and word.child("compound", "nummod", "flat"))


def _counts(crowd: Node, genitive: Node) -> bool:
    """«стая птиц» and «большая часть работы» tell how many; «масса тела» and «нижняя часть крыла» do not."""
    is_described = any(dep.rel == "amod" and dep.lemma not in lists.SIZES for dep in crowd.deps)
    is_many = genitive.feats.get("Number") == "Plur" or crowd.lemma == "часть"
    return crowd.rel == "nsubj" and is_many and not is_described


def _completes(word: Node, head: Node) -> bool:
    """«большинство учеников», «каждый из нас», «много лет»."""
    if word.preposition == "из":
        is_a_share = head.lemma in lists.QUANTITY_NOUNS and head.lemma not in lists.CROWD_NOUNS
        is_selected = head.lemma in lists.SELECTING_WORDS or head.feats.get("Degree") == "Sup"
        return head.upos == "NUM" or is_a_share or is_selected
    if word.preposition or word.case != "Gen":
        return False
    if head.rel == "nsubj" and head.lemma in {"начало", "середина", "конец"}:  # «стоял конец марта»
        return word.lemma in lists.TIME_NOUNS
    if head.lemma in {"человек", "штука"} and word.feats.get("Number") == "Plur":  # «пять человек солдат»
        return is_counted(head)
    if head.lemma in _TOTALS:  # «огромное количество людей», but not «количество осадков растёт»
        return head.rel == "nsubj" and any(dep.lemma in lists.SIZES for dep in head.deps)
    if head.lemma in lists.QUANTITY_NOUNS:
        return head.lemma not in lists.CROWD_NOUNS or _counts(head, word)
    is_a_member = head.rel in {"nsubj", "obj", "obl"} or head.is_remnant
    return is_a_member and (head.upos == "NUM" or head.form in lists.AMOUNTS)


def _acts_together(word: Node, head: Node) -> bool:
    """«Брат с сестрой ушли», «мы с тобой»: the plural shows that both act."""
    if word.preposition != "с" or word.case != "Ins" or head.rel != "nsubj" or not word.is_animate:
        return False
    is_plural = finite(head.head).feats.get("Number") == "Plur"
    return is_plural and (head.feats.get("Number") == "Sing" or head.lemma in {"мы", "вы", "они"})


def _measures(word: Node, head: Node) -> bool:
    """An adverb or a particle: «не спал», «более тёмный», «много лет», «год назад», «почти сто»."""
    if (word.form == "не" and not word.phrase) or (word.form == "назад" and head.lemma in lists.TIME_NOUNS):
        return True
    if word.form in _COMPARATIVES and head.upos in {"ADJ", "ADV"}:
        return True
    if word.form in lists.AMOUNTS and head.upos == "NOUN" and head.case == "Gen":
        return True
    return word.form in lists.APPROXIMATORS and is_counted(head)


def _is_of_a_set_pair(word: Node, head: Node) -> bool:
    """«что такое», «год тому назад», «бо́льшая часть», «самый высокий», «всё это»."""
    if (word.form, head.form) == ("что", "такое") and word.upos == "PRON":
        return True
    if word.form == "тому":
        return head.form == "назад" or head.has("назад")
    if head.form == "назад":
        return word.lemma in lists.TIME_NOUNS
    if word.rel not in {"amod", "det"}:
        return False
    if head.lemma == "часть":
        return word.form.startswith("больш")
    if word.lemma in {"самый", "сам"}:  # some forms are those of both
        return head.upos == "ADJ"
    return (word.lemma, head.lemma) == ("весь", "это") or (head.form, word.form) == ("что", "такое")


def _is_of_a_name(word: Node, head: Node, tree: Tree) -> bool:
    """«Чёрное море», «Млечный Путь». The first word of a sentence has a capital anyway, so it needs the list."""
    if word.id + 1 != head.id or (head.is_animate and head.upos == "PROPN"):
        return False
    return f"{word.form} {head.form}" in lists.NAMES or (
        head.rel == "nsubj" and tree.texts[word.id].istitle() and not tree.is_mark[word.id - 1]
    )


def _leans(word: Node, head: Node, tree: Tree) -> bool:
    rel = word.rel
    if rel in _ALWAYS:
        return rel != "flat" or head.upos != "NOUN" or word.upos != "PROPN"
    if (word.lemma in _PAIRED or head.lemma in _PAIRED) and _is_of_a_set_pair(word, head):
        return True
    if rel == "amod":
        return head.rel == "nsubj" and _is_of_a_name(word, head, tree)
    if rel == "nmod":
        if word.id == head.id + 2 and tree.forms[head.id + 1] == DASH:  # «5 — 7 метров»
            return word.form[0].isdigit() and head.form[0].isdigit()
        return _completes(word, head) or _acts_together(word, head)
    if rel == "advmod":
        return _measures(word, head)
    return rel == "nummod" and _is_a_numeral(word) and (word.id < head.id or word.form.isalpha())


def join_groups(tree: Tree) -> None:
    for word in tree.order:
        head, part = word.head, word.part
        if part is not head.part or word.outsider or not head.id:
            continue
        if word.preposition == "с" and word.rel == "obl" and word.id == word.first + 1:
            before = tree.nodes[word.first - 1]  # «мы с братом», hung on the verb
            if before.head is head and word.id < head.id and _acts_together(word, before):
                word.owner = before
                continue
        if _leans(word, head, tree) and not (part and word in part.heads):
            word.owner = head
