"""A noun without a preposition, under a verb, an adjective or an adverb."""

from sostav.lexicon import lists, valency
from sostav.syntax.criteria.group import Group, Rules, adverbial, is_governed, moves
from sostav.syntax.forms import is_counted
from sostav.syntax.nodes import Verdict


def time(group: Group) -> Verdict | None:
    word = group.word
    if group.noun == "раз" and word.rel != "obj":
        return adverbial("счёт повторений", "сколько?" if is_counted(word) else "когда?")
    if group.link == "Ins" and lists.ADVERBS.get(word.form) == "когда?":
        return adverbial("название времени без предлога", "когда?")
    is_an_event = group.noun in lists.EVENT_NOUNS or group.noun in {"дорога", "путь"}
    if (
        is_an_event
        and group.link == "Acc"
        and word.rel == "obl"
        and word.has("весь", "всю", "целый", "целую")
    ):
        return adverbial("событие как отрезок времени", "как долго?")
    if group.noun not in lists.TIME_NOUNS and not (word.form[0].isdigit() and word.rel == "obl"):
        return None
    is_whole = (
        any(dep.lemma in {"весь", "целый", "каждый"} for dep in word.deps)
        and group.head not in lists.SPENDING_VERBS
    )
    if (word.rel == "obl" and group.link != "Dat") or is_whole or word.form.endswith("ами"):
        lasts = group.link in {"Acc", "Nom"} and not word.has("назад", "каждый", "каждую", "каждое", "спустя")
        return adverbial("название времени без предлога", "как долго?" if lasts else "когда?")
    return None


def _is_acted_on(group: Group) -> bool:
    """«потерял сто рублей»; but «прошёл пять вёрст» and «весит три пуда» only measure."""
    if group.head in {"весить", "стоить"} or (moves(group) and group.noun in lists.DISTANCE_NOUNS):
        return False
    return group.word.rel == "obj" and valency.is_transitive(group.head)


def way(group: Group) -> Verdict | None:
    head = group.word.head
    if group.link == "Ins" and moves(group) and group.noun in lists.PATH_NOUNS:
        return adverbial("творительный пути", "где?")
    is_passive = head.upos == "ADJ" or (head.verb_form == "Part" and head.feats.get("Voice") != "Act")
    ways = lists.ONLY_WAY_NOUNS if is_passive else lists.WAY_NOUNS
    if group.link == "Ins" and group.noun in ways and (group.noun == "образ" or not is_governed(group)):
        return adverbial("творительный образа действия или сравнения", "как?", "object")
    if group.link in {"Acc", "Nom"} and group.noun in lists.MEASURE_NOUNS and is_counted(group.word):
        return None if _is_acted_on(group) else adverbial("название меры", "сколько?", "object")
    return None


def direct_object(group: Group) -> Verdict | None:
    word = group.word
    is_partitive = group.link == "Gen" and word.rel == "obj" and not word.head.form.endswith(("ся", "сь"))
    if group.link in {"Acc", "Nom"} or is_partitive:
        return Verdict("винительный или родительный без предлога при переходном глаголе", "object", "прямое")
    return None


RULES: Rules = (time, way, direct_object)
