"""What member a noun is: the rules in order of priority. The first that applies gives the answer."""

from collections.abc import Callable
from typing import NamedTuple

from sostav.school import lexicon
from sostav.school.analysis import Role
from sostav.school.forms import is_counted
from sostav.school.nodes import Node, Verdict

KINDS = {
    "где?": "места",
    "куда?": "места",
    "откуда?": "места",
    "когда?": "времени",
    "как долго?": "времени",
    "с каких пор?": "времени",
    "до каких пор?": "времени",
    "почему?": "причины",
    "зачем?": "цели",
    "как?": "образа действия",
    "в какой степени?": "меры и степени",
    "сколько?": "меры и степени",
    "при каком условии?": "условия",
    "несмотря на что?": "уступки",
}
UNAGREED = "несогласованное"
_SPATIAL = dict.fromkeys(
    ("в Loc", "на Loc", "за Ins", "под Ins", "над", "перед", "между", "у", "по", "при"), "где?"
)
_SPATIAL |= dict.fromkeys(("в Acc", "на Acc", "за Acc", "под Acc", "к", "до", "через"), "куда?")
_SPATIAL |= dict.fromkeys(("из", "из-за", "с Gen", "от"), "откуда?")
_TEMPORAL = dict.fromkeys(("в Acc", "в Loc", "на Loc", "за Acc", "под Acc", "перед", "между", "по"), "когда?")
_TEMPORAL |= dict.fromkeys(("к", "через", "около", "среди", "посреди", "при", "на Acc", "с Ins"), "когда?")
_TEMPORAL |= {"с Gen": "с каких пор?", "от": "с каких пор?", "до": "до каких пор?"}


_SPENDING = ("провести", "проводить", "потратить", "тратить", "отдать", "отдавать", "посвятить", "помнить")


class Group(NamedTuple):
    """A noun with its preposition, and the word that it depends on."""

    word: Node
    noun: str  # the lemma
    link: str  # «в Acc», «от», or a bare case such as «Ins»
    head: str  # the lemma


def group_of(word: Node, head: str) -> Group:
    preposition, case = word.preposition, word.group_case
    if preposition in ("в", "на"):
        link = f"{preposition} {'Loc' if case in ('Loc', 'Dat', '') else 'Acc'}"
    elif preposition in ("за", "под"):
        link = f"{preposition} {'Ins' if case == 'Ins' else 'Acc'}"
    elif preposition == "с":
        link = f"с {'Ins' if case == 'Ins' else 'Gen'}"
    else:
        link = preposition or case
    return Group(word, _meant(word).lemma, link, head)


def _meant(word: Node) -> Node:
    """The noun that carries the meaning: «дом» for «в котором», «год» for «в конце года» and «много лет»."""
    if word.lemma == "который" and word.part and word.part.head.rel == "acl":
        return word.part.head.head
    if word.lemma in lexicon.STAGE_NOUNS or word.upos == "NUM" or word.lemma in lexicon.SELECTING_WORDS:
        return word.child("nmod") or word
    return word


def adverbial(rule: str, question: str, also: Role | None = None) -> Verdict:
    return Verdict(rule, "adverbial", KINDS[question], question, also)


def _object(rule: str, also: Role | None = None) -> Verdict:
    return Verdict(rule, "object", "косвенное", None, also)


def _is_a_person(group: Group) -> bool:
    return _meant(group.word).is_animate


def _is_a_place(group: Group) -> bool:
    return group.noun in lexicon.PLACE_NOUNS or (group.word.upos == "PROPN" and not group.word.is_animate)


def _is_abstract(group: Group) -> bool:
    is_pronoun = group.noun in ("это", "то", "что", "все", "весь", "тот", "ничто")
    return is_pronoun or group.noun.endswith(("ость", "ство", "ие", "ция", "изм"))


def _moves(group: Group) -> bool:
    return group.head in lexicon.MOTION_VERBS


def _is_governed(group: Group) -> bool:
    return group.head in lexicon.GOVERNMENT.get(group.link, ())


# Rules for a noun with a preposition, under a verb, an adjective or an adverb.


def comparison(group: Group) -> Verdict | None:
    if group.link in lexicon.COMPARING:
        return Verdict("сравнительный оборот", "adverbial", "образа действия", "как?")
    return None


def time(group: Group) -> Verdict | None:
    word, link = group.word, group.link
    if link not in _TEMPORAL:
        return None
    if group.noun == "раз" and is_counted(word):
        return adverbial("мера с числительным", "сколько?")
    is_date = word.upos in ("NUM", "ADJ") and word.form[0].isdigit()
    if group.noun in lexicon.TIME_NOUNS or is_date:
        is_an_object = link in ("к", "от", "на Acc", "по", "с Ins") and _is_governed(group)
        if not is_an_object and (
            link != "с Ins" or group.noun in ("время", "год", "день", "возраст", "рассвет")
        ):
            return adverbial("название времени с предлогом", _TEMPORAL[link])
    is_event = group.noun in lexicon.EVENT_NOUNS or group.noun in lexicon.STAGE_NOUNS
    if is_event and link in ("до", "перед", "при", "за Ins") and not _is_governed(group):
        return adverbial("событие, от которого отсчитано время", _TEMPORAL.get(link, "когда?"))
    return None


def telling_preposition(group: Group) -> Verdict | None:
    meaning = lexicon.PREPOSITIONS.get(group.link)
    if meaning is None:
        return None
    if meaning == "object":
        return _object("предлог с объектным значением")
    if meaning == "means":
        return adverbial("предлог со значением средства", "как?", "object")
    if group.link == "около" and is_counted(group.word):
        return Verdict("приблизительное количество", "object", "прямое", "сколько?", "adverbial")
    return adverbial(
        "предлог с обстоятельственным значением", meaning, "object" if _is_a_person(group) else None
    )


def government(group: Group) -> Verdict | None:
    if not _is_governed(group):
        return None
    if _is_a_place(group) and group.link in ("в Loc", "на Loc", "по", "у", "за Ins", "над", "из", "с Gen"):
        return None  # «играть на поляне», «участвовать в Москве»
    may_be_a_place = group.link in _SPATIAL and (_is_a_place(group) or _moves(group))
    return _object("главное слово требует этого предлога", "adverbial" if may_be_a_place else None)


def cause(group: Group) -> Verdict | None:
    if group.link == "из-за" and not (
        _is_a_place(group) or _moves(group) or group.head in lexicon.POSITION_VERBS
    ):
        return adverbial(
            "«из-за» не при глаголе движения", "почему?", "object" if _is_a_person(group) else None
        )
    if group.noun == "причина" and group.link in ("по", "без"):
        return adverbial("названа причина", "почему?")
    if group.link in ("от", "из", "с Gen", "по", "из-за") and group.noun in lexicon.FEELING_NOUNS:
        return adverbial("чувство или состояние как причина", "почему?")
    if group.link == "от" and not (_moves(group) or _is_a_place(group) or _is_a_person(group)):
        return adverbial("«от» с названием явления", "почему?", "object")
    return None


def manner(group: Group) -> Verdict | None:
    if group.link in ("с Ins", "без") and (group.noun in lexicon.MANNER_NOUNS or group.noun.endswith("ость")):
        return adverbial("чувство или признак, сопровождающие действие", "как?", "object")
    if group.link == "в Loc" and group.noun in lexicon.FEELING_NOUNS:
        return adverbial("состояние, в котором совершается действие", "как?", "object")
    if group.link in ("на Acc", "в Acc", "в Loc") and group.noun in lexicon.MEASURE_NOUNS:
        return adverbial(
            "название меры", "где?" if group.link == "в Loc" and is_counted(group.word) else "сколько?"
        )
    return None


def purpose(group: Group) -> Verdict | None:
    if (
        group.link == "для"
        and not _is_a_person(group)
        and (_is_abstract(group) or lexicon.names_an_action(group.noun))
    ):
        return adverbial("«для» с названием действия", "зачем?", "object")
    if group.link == "за Ins" and group.head in lexicon.ERRAND_VERBS and not _is_a_place(group):
        if _is_a_person(group):
            return _object("«за» с названием лица при глаголе движения", "adverbial")
        if group.head.endswith(("йти", "идти", "ходить", "ехать", "бежать", "бегать", "слать", "правиться")):
            return adverbial("«за» при глаголе движения", "зачем?", "object")
    return None


def condition(group: Group) -> Verdict | None:
    if group.link == "при" and not _is_a_place(group):
        is_a_reign = group.word.upos == "PROPN"  # «при Петре», but «при детях» and «при желании»
        question = "когда?" if is_a_reign else "где?" if _is_a_person(group) else "при каком условии?"
        return adverbial("«при» с названием обстановки", question, "object")
    return None


def person(group: Group) -> Verdict | None:
    if group.link not in _SPATIAL or not _is_a_person(group):
        return None
    is_located = _moves(group) or group.head in lexicon.POSITION_VERBS
    if group.link in ("перед", "над", "под Ins") or (is_located and group.link in ("за Ins", "между")):
        return adverbial("место относительно лица", "где?", "object")
    may_be_a_place = is_located or _SPATIAL[group.link] == "где?"
    return _object("название лица с предлогом", "adverbial" if may_be_a_place else None)


def place(group: Group) -> Verdict | None:
    question = _SPATIAL.get(group.link)
    if question is None:
        return None
    if _is_a_place(group):
        return adverbial("название места с пространственным предлогом", question)
    if _moves(group) or (group.head in lexicon.POSITION_VERBS and question != "куда?"):
        return adverbial("глагол движения или положения", question, "object" if _is_abstract(group) else None)
    if group.link == "по":
        return adverbial("«по» называет способ или основание", "как?", "object")
    if question == "где?" or (
        group.link in ("в Acc", "под Acc", "из", "с Gen", "через") and not _is_abstract(group)
    ):
        return adverbial("пространственный предлог", question, "object")
    return _object("предлог направления без движения и места", "adverbial")


# Rules for a noun without a preposition, under the same words.


def bare_time(group: Group) -> Verdict | None:
    word = group.word
    if group.noun == "раз" and word.rel != "obj":
        return adverbial("счёт повторений", "сколько?" if is_counted(word) else "когда?")
    if group.noun not in lexicon.TIME_NOUNS and not (word.form[0].isdigit() and word.rel == "obl"):
        return None
    is_whole = (
        any(dep.lemma in ("весь", "целый", "каждый") for dep in word.deps) and group.head not in _SPENDING
    )
    if (word.rel == "obl" and group.link != "Dat") or is_whole or word.form.endswith("ами"):
        lasts = group.link in ("Acc", "Nom") and not word.has("назад", "каждый", "каждую", "каждое", "спустя")
        return adverbial("название времени без предлога", "как долго?" if lasts else "когда?")
    return None


def bare_way(group: Group) -> Verdict | None:
    if group.link == "Ins" and _moves(group) and group.noun in lexicon.PATH_NOUNS:
        return adverbial("творительный пути", "где?")
    if group.link == "Ins" and group.noun in lexicon.WAY_NOUNS and group.word.head.verb_form != "Part":
        return adverbial("творительный образа действия или сравнения", "как?", "object")
    if group.link in ("Acc", "Nom") and group.noun in lexicon.MEASURE_NOUNS and is_counted(group.word):
        return adverbial("название меры", "сколько?", "object")
    return None


def direct_object(group: Group) -> Verdict | None:
    word = group.word
    is_partitive = group.link == "Gen" and word.rel == "obj" and not word.head.form.endswith(("ся", "сь"))
    if group.link in ("Acc", "Nom") or is_partitive:
        return Verdict("винительный или родительный без предлога при переходном глаголе", "object", "прямое")
    return None


# Rules for a noun under a noun.


def object_of_an_action(group: Group) -> Verdict | None:
    if not lexicon.names_an_action(group.head):
        return None
    if group.link in ("Gen", "Ins", "Dat"):
        return _object("зависит от существительного со значением действия", "definition")
    verdict = _first(_PREPOSITIONAL, group, _OBLIQUE)
    return verdict._replace(also="definition")


def governed_by_a_noun(group: Group) -> Verdict | None:
    if _is_governed(group) or group.link in ("о", "про", "Dat", "Ins", "кроме", "против"):
        return _object("существительное управляет этой формой", "definition")
    if group.link == "Gen" and (group.head in lexicon.PORTION_NOUNS or group.head in lexicon.QUANTITY_NOUNS):
        return _object("родительный при названии меры", "definition")
    return None


def circumstance_beside_a_noun(group: Group) -> Verdict | None:
    if group.link == "с Ins" and group.word.is_animate and group.word.head.is_animate:
        return _object("«с» называет участника, а сказуемое не согласуется с обоими", "definition")
    if lexicon.PREPOSITIONS.get(group.link, "где?") in ("где?", "куда?", "откуда?", "как?", "object"):
        return None
    verdict = telling_preposition(group)
    return verdict and verdict._replace(also="definition")


def attribute(group: Group) -> Verdict | None:
    if group.link == "Gen":
        if _is_a_person(group):
            return Verdict("родительный принадлежности", "definition", UNAGREED, "чей?", "object")
        return Verdict("родительный признака или целого", "definition", UNAGREED, None, "object")
    is_circumstance = group.link in _SPATIAL and (_is_a_place(group) or group.noun in lexicon.TIME_NOUNS)
    also: Role = "adverbial" if is_circumstance or lexicon.PREPOSITIONS.get(group.link) in KINDS else "object"
    return Verdict("падежная форма называет признак предмета", "definition", UNAGREED, None, also)


_Rules = tuple[Callable[[Group], Verdict | None], ...]
_PREPOSITIONAL: _Rules = (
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
_BARE: _Rules = (bare_time, bare_way, direct_object)
_UNDER_A_NOUN: _Rules = (
    comparison,
    governed_by_a_noun,
    object_of_an_action,
    circumstance_beside_a_noun,
    attribute,
)
_OBLIQUE = _object("косвенный падеж без обстоятельственного значения")


def _first(rules: _Rules, group: Group, otherwise: Verdict) -> Verdict:
    for rule in rules:
        if verdict := rule(group):
            return verdict
    return otherwise


def under_a_verb(word: Node, head: str) -> Verdict:
    return _first(_PREPOSITIONAL if word.preposition else _BARE, group_of(word, head), _OBLIQUE)


def under_a_noun(word: Node) -> Verdict:
    return _first(_UNDER_A_NOUN, group_of(word, word.head.lemma), _OBLIQUE)
