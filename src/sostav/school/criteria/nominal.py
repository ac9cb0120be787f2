"""A noun under a noun: most often a definition, and an object after a noun of action."""

from sostav.school import lexicon
from sostav.school.analysis import UNAGREED, Role
from sostav.school.criteria import prepositional
from sostav.school.criteria.group import (
    KINDS,
    SPATIAL,
    Group,
    Rules,
    first_verdict,
    indirect,
    is_a_person,
    is_a_place,
    is_governed,
)
from sostav.school.nodes import Verdict


def object_of_an_action(group: Group) -> Verdict | None:
    if not lexicon.names_an_action(group.head) or (
        group.link == "Gen" and group.head in lexicon.INTRANSITIVE_NOUNS
    ):
        return None
    if group.link in {"Gen", "Ins", "Dat"}:
        return indirect("зависит от существительного со значением действия", "definition")
    verdict = first_verdict(prepositional.RULES, group)
    return verdict._replace(also="definition")


def governed_by_a_noun(group: Group) -> Verdict | None:
    if is_governed(group) or group.link in {"Dat", "Ins"} or lexicon.PREPOSITIONS.get(group.link) == "object":
        return indirect("существительное управляет этой формой", "definition")
    if group.link == "Gen" and (group.head in lexicon.PORTION_NOUNS or group.head in lexicon.QUANTITY_NOUNS):
        return indirect("родительный при названии меры", "definition")
    return None


def circumstance_beside_a_noun(group: Group) -> Verdict | None:
    if group.link == "с Ins" and group.word.is_animate and group.word.head.is_animate:
        return indirect("«с» называет участника, а сказуемое не согласуется с обоими", "definition")
    if lexicon.PREPOSITIONS.get(group.link, "где?") in {"где?", "куда?", "откуда?", "как?"}:
        return None
    verdict = prepositional.telling_preposition(group)
    return verdict and verdict._replace(also="definition")


def attribute(group: Group) -> Verdict | None:
    if group.link == "Gen":
        if is_a_person(group):
            return Verdict("родительный принадлежности", "definition", UNAGREED, "чей?", "object")
        return Verdict("родительный признака или целого", "definition", UNAGREED, None, "object")
    is_circumstance = group.link in SPATIAL and (is_a_place(group) or group.noun in lexicon.TIME_NOUNS)
    also: Role = "adverbial" if is_circumstance or lexicon.PREPOSITIONS.get(group.link) in KINDS else "object"
    return Verdict("падежная форма называет признак предмета", "definition", UNAGREED, None, also)


RULES: Rules = (
    prepositional.comparison,
    governed_by_a_noun,
    object_of_an_action,
    circumstance_beside_a_noun,
    attribute,
)
