"""A noun under a noun: most often a definition, and an object after a noun of action."""

from sostav.lexicon import lists
from sostav.syntax.criteria import prepositional
from sostav.syntax.criteria.group import (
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
from sostav.syntax.nodes import UNAGREED, Role, Verdict


def _names_who_acts(group: Group) -> bool:
    """«возвращение отца», «приказание барина»; but not «воспитание сына»."""
    is_one_person = is_a_person(group) and group.word.feats.get("Number") == "Sing"
    return group.head in lists.INTRANSITIVE_NOUNS or (
        is_one_person and group.head not in lists.TREATMENT_NOUNS
    )


def object_of_an_action(group: Group) -> Verdict | None:
    if not lists.names_an_action(group.head) or (group.link == "Gen" and _names_who_acts(group)):
        return None
    if group.link in {"Gen", "Ins", "Dat"}:
        return indirect("зависит от существительного со значением действия", "definition")
    verdict = first_verdict(prepositional.RULES, group)
    return verdict._replace(also="definition")


def governed_by_a_noun(group: Group) -> Verdict | None:
    if is_governed(group) or group.link in {"Dat", "Ins"} or lists.PREPOSITIONS.get(group.link) == "object":
        return indirect("существительное управляет этой формой", "definition")
    if group.link == "Gen" and (group.head in lists.PORTION_NOUNS or group.head in lists.QUANTITY_NOUNS):
        return indirect("родительный при названии меры", "definition")
    return None


def circumstance_beside_a_noun(group: Group) -> Verdict | None:
    if group.link == "с Ins" and group.word.is_animate and group.word.head.is_animate:
        return indirect("«с» называет участника, а сказуемое не согласуется с обоими", "definition")
    if lists.PREPOSITIONS.get(group.link, "где?") in {"где?", "куда?", "откуда?", "как?"}:
        return None
    verdict = prepositional.telling_preposition(group)
    return verdict and verdict._replace(also="definition")


def attribute(group: Group) -> Verdict | None:
    if group.link == "Gen":
        if is_a_person(group):
            return Verdict("родительный принадлежности", "definition", UNAGREED, "чей?", "object")
        return Verdict("родительный признака или целого", "definition", UNAGREED, None, "object")
    is_circumstance = group.link in SPATIAL and (is_a_place(group) or group.noun in lists.TIME_NOUNS)
    also: Role = "adverbial" if is_circumstance or lists.PREPOSITIONS.get(group.link) in KINDS else "object"
    return Verdict("падежная форма называет признак предмета", "definition", UNAGREED, None, also)


RULES: Rules = (
    prepositional.comparison,
    governed_by_a_noun,
    object_of_an_action,
    circumstance_beside_a_noun,
    attribute,
)
