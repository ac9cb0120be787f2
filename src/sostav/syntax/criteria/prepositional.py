"""A noun with a preposition, under a verb, an adjective or an adverb: an object or an adverbial."""

from typing import Final

from sostav.lexicon import lists
from sostav.syntax.criteria.group import (
    COMPARISON,
    SPATIAL,
    Group,
    Rules,
    adverbial,
    indirect,
    is_a_person,
    is_a_place,
    is_abstract,
    is_governed,
    moves,
)
from sostav.syntax.forms import is_counted
from sostav.syntax.nodes import Verdict

_TEMPORAL = dict.fromkeys(("в Acc", "в Loc", "на Loc", "за Acc", "под Acc", "перед", "между", "по"), "когда?")
_TEMPORAL |= dict.fromkeys(("к", "через", "около", "среди", "посреди", "при", "на Acc", "с Ins"), "когда?")
_TEMPORAL |= {"с Gen": "с каких пор?", "от": "с каких пор?", "до": "до каких пор?"}
_OCCASIONS: Final = frozenset(("это", "вид", "мысль", "слово", "звук", "взгляд"))


def comparison(group: Group) -> Verdict | None:
    return COMPARISON if group.link in lists.COMPARING else None


def time(group: Group) -> Verdict | None:
    word, link = group.word, group.link
    if link not in _TEMPORAL:
        return None
    is_a_difference = link == "на Acc" and word.head.feats.get("Degree") == "Cmp" and not is_a_place(group)
    if is_a_difference or (group.noun == "раз" and is_counted(word)):
        return adverbial("мера или разница", "сколько?")
    is_date = word.upos in {"NUM", "ADJ"} and word.form[0].isdigit()
    if group.noun in lists.TIME_NOUNS or is_date:
        is_an_object = link in {"к", "от", "на Acc", "по", "с Ins"} and is_governed(group)
        if not is_an_object and (
            link != "с Ins" or group.noun in {"время", "год", "день", "возраст", "рассвет"}
        ):
            return adverbial("название времени с предлогом", _TEMPORAL[link])
    if link == "по" and word.case == "Loc":  # «по приезде»
        return adverbial("событие, от которого отсчитано время", "когда?")
    is_event = group.noun in lists.EVENT_NOUNS or group.noun in lists.STAGE_NOUNS
    if link in {"до", "перед", "при"} and group.noun not in lists.FEELING_NOUNS:
        is_event |= lists.names_an_action(group.noun) or (word.form in {"этого", "того"} and not moves(group))
    is_during = link == "в Acc" and group.noun in lists.EVENT_NOUNS and not moves(group)  # «в грозу»
    is_during |= link == "в Loc" and word.lemma in lists.STAGE_NOUNS and group.noun in lists.EVENT_NOUNS
    if is_during and not is_governed(group):
        return adverbial("событие как отрезок времени", "когда?")
    if is_event and link in {"до", "перед", "при", "за Ins"} and not is_governed(group):
        return adverbial("событие, от которого отсчитано время", _TEMPORAL.get(link, "когда?"))
    return None


def telling_preposition(group: Group) -> Verdict | None:
    meaning = lists.PREPOSITIONS.get(group.link)
    if meaning is None:
        return None
    if meaning == "object":
        return indirect("предлог с объектным значением")
    if meaning == "means":
        return adverbial("предлог со значением средства", "как?", "object")
    if group.link == "около" and is_counted(group.word):
        return Verdict("приблизительное количество", "object", "прямое", "сколько?", "adverbial")
    return adverbial(
        "предлог с обстоятельственным значением", meaning, "object" if is_a_person(group) else None
    )


def government(group: Group) -> Verdict | None:
    if not is_governed(group):
        return None
    if is_a_place(group) and (
        moves(group) or group.link in {"в Loc", "на Loc", "по", "у", "за Ins", "с Gen"}
    ):
        return None  # «играть на поляне», «привести к реке»
    may_be_a_place = group.link in SPATIAL and (is_a_place(group) or moves(group))
    return indirect("главное слово требует этого предлога", "adverbial" if may_be_a_place else None)


def cause(group: Group) -> Verdict | None:
    is_located = is_a_place(group) or moves(group) or group.head in lists.POSITION_VERBS
    is_a_hindrance = group.noun in lists.HINDRANCE_NOUNS or is_abstract(group)
    if group.link == "из-за" and (is_a_hindrance or not is_located):
        return adverbial(
            "«из-за» не при глаголе движения", "почему?", "object" if is_a_person(group) else None
        )
    is_a_motive = group.noun == "причина" or (group.noun in lists.MOTIVE_NOUNS and not moves(group))
    if group.link in {"по", "из", "без"} and is_a_motive:
        return adverbial("названа причина", "почему?")
    if group.link in {"от", "из", "с Gen", "по", "из-за"} and group.noun in lists.FEELING_NOUNS:
        return adverbial("чувство или состояние как причина", "почему?")
    if group.link == "от" and group.head.startswith("от") and is_abstract(group):
        return indirect("«от» при слове со значением отделения", "adverbial")
    if group.link == "от" and not (moves(group) or is_a_place(group) or is_a_person(group)):
        return adverbial("«от» с названием явления", "почему?", "object")
    return None


def manner(group: Group) -> Verdict | None:
    if group.link in {"с Ins", "без"} and (group.noun in lists.MANNER_NOUNS or group.noun.endswith("ость")):
        return adverbial("чувство или признак, сопровождающие действие", "как?", "object")
    if group.link == "в Loc" and group.noun in lists.FEELING_NOUNS:
        return adverbial("состояние, в котором совершается действие", "как?", "object")
    if group.link in {"на Acc", "в Acc", "в Loc"} and group.noun in lists.MEASURE_NOUNS:
        return adverbial(
            "название меры", "где?" if group.link == "в Loc" and is_counted(group.word) else "сколько?"
        )
    return None


def purpose(group: Group) -> Verdict | None:
    if (
        group.link == "для"
        and not is_a_person(group)
        and (is_abstract(group) or lists.names_an_action(group.noun))
    ):
        return adverbial("«для» с названием действия", "зачем?", "object")
    if group.link in {"в Loc", "с Ins"} and group.noun == "цель":
        return adverbial("названа цель", "зачем?")
    if group.link == "за Ins" and group.head in lists.ERRAND_VERBS and not is_a_place(group):
        if is_a_person(group):
            return indirect("«за» с названием лица при глаголе движения", "adverbial")
        if group.head.endswith(("йти", "идти", "ходить", "ехать", "бежать", "бегать", "слать", "правиться")):
            return adverbial("«за» при глаголе движения", "зачем?", "object")
    return None


def condition(group: Group) -> Verdict | None:
    if group.link == "в Loc" and group.noun in {"случай", "условие"}:
        return adverbial("названо условие", "при каком условии?")
    if group.link == "при" and not is_a_place(group):
        # «при Петре» and «при виде», but «при детях» and «при желании»
        is_a_time = group.word.upos == "PROPN" or group.noun in _OCCASIONS
        question = "когда?" if is_a_time else "где?" if is_a_person(group) else "при каком условии?"
        return adverbial("«при» с названием обстановки", question, "object")
    return None


def person(group: Group) -> Verdict | None:
    if group.link not in SPATIAL or not is_a_person(group):
        return None
    is_located = moves(group) or group.head in lists.POSITION_VERBS
    if group.link in {"перед", "над", "под Ins", "в Loc"} or (
        is_located and group.link in {"за Ins", "между"}
    ):
        return adverbial("место относительно лица", "где?", "object")
    may_be_a_place = is_located or SPATIAL[group.link] == "где?"
    return indirect("название лица с предлогом", "adverbial" if may_be_a_place else None)


def place(group: Group) -> Verdict | None:
    question = SPATIAL.get(group.link)
    if question is None:
        return None
    if is_a_place(group):
        return adverbial("название места с пространственным предлогом", question)
    if group.link == "у" and is_abstract(group):
        return indirect("«у» называет обладателя", "adverbial")
    if (
        group.link in {"к", "от", "до", "в Acc"}
        and is_abstract(group)
        and group.noun not in lists.EVENT_NOUNS
    ):
        return indirect("отвлечённое существительное не называет места", "adverbial")
    if moves(group) or (group.head in lists.POSITION_VERBS and question != "куда?"):
        return adverbial("глагол движения или положения", question, "object" if is_abstract(group) else None)
    if group.link == "по":
        return adverbial("«по» называет способ или основание", "как?", "object")
    if question == "где?" or (
        group.link in {"в Acc", "под Acc", "из", "с Gen", "через"} and not is_abstract(group)
    ):
        return adverbial("пространственный предлог", question, "object")
    return indirect("предлог направления без движения и места", "adverbial")


RULES: Rules = (
    comparison,
    time,
    telling_preposition,
    government,
    cause,
    manner,
    purpose,
    condition,
    person,
    place,
)
