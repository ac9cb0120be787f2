"""Words that are underlined together with another: «не спал», «пять домов», «двое из нас», «самый высокий»."""

from sostav.school import lexicon
from sostav.school.forms import finite, is_counted
from sostav.school.nodes import Node, Tree

_ALWAYS = frozenset(("fixed", "flat", "compound", "goeswith", "case"))
_ABOUT = ("около", "более", "менее", "больше", "меньше", "свыше", "почти")
_COMPARATIVES = ("более", "менее", "наиболее", "наименее")
_SIZES = ("большой", "больший", "меньший", "небольшой", "значительный", "основной", "целый", "огромный")
_CROWDS = ("группа", "толпа", "стая", "стайка", "стадо", "табун", "рой", "ряд", "часть", "куча", "масса")


def _is_a_numeral(word: Node) -> bool:
    """«один» agrees with its noun, and is a definition."""
    return word.lemma != "один" or bool(word.deps and word.child("compound", "nummod", "flat"))


def _counts(crowd: Node, genitive: Node) -> bool:
    """«стая птиц» and «большая часть работы» tell how many; «масса тела» and «нижняя часть крыла» do not."""
    is_described = any(dep.rel == "amod" and dep.lemma not in _SIZES for dep in crowd.deps)
    is_many = genitive.feats.get("Number") == "Plur" or crowd.lemma == "часть"
    return crowd.rel == "nsubj" and is_many and not is_described


def _completes(word: Node, head: Node) -> bool:
    """«большинство учеников», «каждый из нас», «много лет»."""
    if word.preposition == "из":
        return (
            head.upos == "NUM" or head.lemma in lexicon.SELECTING_WORDS or head.feats.get("Degree") == "Sup"
        )
    if word.preposition or word.case != "Gen":
        return False
    if head.rel == "nsubj" and head.lemma in ("начало", "середина", "конец"):  # «стоял конец марта»
        return word.lemma in lexicon.TIME_NOUNS
    if head.lemma in lexicon.QUANTITY_NOUNS:
        return head.lemma not in _CROWDS or _counts(head, word)
    is_a_member = head.rel in ("nsubj", "obj", "obl") or head.is_remnant
    return is_a_member and (head.upos == "NUM" or head.form in lexicon.AMOUNTS)


def _acts_together(word: Node, head: Node) -> bool:
    """«Брат с сестрой ушли», «мы с тобой»: the plural shows that both act."""
    if word.preposition != "с" or word.case != "Ins" or head.rel != "nsubj" or not word.is_animate:
        return False
    is_plural = finite(head.head).feats.get("Number") == "Plur"
    return is_plural and (head.feats.get("Number") == "Sing" or head.lemma in ("мы", "вы", "они"))


def _leans(word: Node, head: Node) -> bool:
    rel = word.rel
    if rel in _ALWAYS:
        return rel != "flat" or head.upos != "NOUN" or word.upos != "PROPN"
    if word.form == "что" and word.upos == "PRON" and head.form == "такое":
        return True
    if word.form == "тому" and "назад" in (head.form, *(dep.form for dep in head.deps)):
        return True
    if head.form == "назад" and word.lemma in lexicon.TIME_NOUNS:
        return True
    if rel == "nummod":
        return _is_a_numeral(word) and (word.id < head.id or word.form.isalpha())
    if rel == "nmod":
        return _completes(word, head) or _acts_together(word, head)
    if rel == "advmod":
        if word.form == "не" or (word.form == "назад" and head.lemma in lexicon.TIME_NOUNS):
            return True
        if word.form in _COMPARATIVES and head.upos in ("ADJ", "ADV"):
            return True
        if word.form in lexicon.AMOUNTS and head.upos == "NOUN" and head.case == "Gen":
            return True
        return word.form in _ABOUT and is_counted(head)
    if rel in ("amod", "det"):
        if (word.form.startswith("больш") and head.lemma == "часть") or (head.form, word.form) == (
            "что",
            "такое",
        ):
            return True
        return (word.lemma == "самый" and head.upos == "ADJ") or (
            word.lemma == "весь" and head.lemma == "это"
        )
    return False


def join_groups(tree: Tree) -> None:
    for word in tree.order:
        head = word.head
        if not head.id or word.outsider or word.part is not head.part:
            continue
        if word.rel == "obl" and word.id == word.first + 1:  # «мы с братом», hung on the verb
            before = tree.nodes[word.first - 1]
            if before.head is head and word.id < head.id and _acts_together(word, before):
                word.owner = before
                continue
        if _leans(word, head) and not (word.part and word in word.part.heads):
            word.owner = head
