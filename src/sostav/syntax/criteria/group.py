"""What the rules ask of a noun and of the word that it depends on."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from sostav.lexicon import lists
from sostav.syntax.nodes import Node, Role, Verdict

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
_PARTS = lists.STAGE_NOUNS | lists.SELECTING_WORDS
SPATIAL = dict.fromkeys(
    ("в Loc", "на Loc", "за Ins", "под Ins", "над", "перед", "между", "у", "по", "при"), "где?"
)
SPATIAL |= dict.fromkeys(("в Acc", "на Acc", "за Acc", "под Acc", "к", "до", "через"), "куда?")
SPATIAL |= dict.fromkeys(("из", "из-за", "с Gen", "от"), "откуда?")


class Group(NamedTuple):
    """A noun with its preposition, and the word that it depends on."""

    word: Node
    noun: str  # the lemma
    link: str  # «в Acc», «от», or a bare case such as «Ins»
    head: str  # the lemma


def group_of(word: Node, head: str) -> Group:
    preposition, case = word.preposition, word.group_case
    if preposition in {"в", "на"}:
        link = f"{preposition} {'Loc' if case in {'Loc', 'Dat', ''} else 'Acc'}"
    elif preposition in {"за", "под"}:
        link = f"{preposition} {'Ins' if case == 'Ins' else 'Acc'}"
    elif preposition == "с":
        link = f"с {'Ins' if case == 'Ins' else 'Gen'}"
    else:
        link = preposition or ("Gen" if case == "Par" else case)
    is_a_town = word.form in {"г", "г."} and not any(dep.form[0].isdigit() for dep in (*word.deps, word.head))
    return Group(word, "город" if is_a_town else _meant(word).lemma, link, head)


def _meant(word: Node) -> Node:
    """The noun that carries the meaning: «дом» for «в котором», «год» for «в конце года» and «много лет»."""
    if word.lemma == "который" and word.part and word.part.head.rel == "acl":
        return word.part.head.head
    if word.lemma in _PARTS or word.upos == "NUM":
        return word.child("nmod") or word
    return word


@cache
def adverbial(rule: str, question: str, also: Role | None = None) -> Verdict:
    return Verdict(rule, "adverbial", KINDS[question], question, also)


@cache
def indirect(rule: str, also: Role | None = None) -> Verdict:
    return Verdict(rule, "object", "косвенное", None, also)


COMPARISON = adverbial("сравнительный оборот", "как?")


def is_a_person(group: Group) -> bool:
    return _meant(group.word).is_animate


def is_a_place(group: Group) -> bool:
    return group.noun in lists.PLACE_NOUNS or (group.word.upos == "PROPN" and not group.word.is_animate)


def is_abstract(group: Group) -> bool:
    is_pronoun = group.noun in {"это", "то", "что", "все", "весь", "тот", "ничто"}
    return (
        is_pronoun
        or group.noun in lists.ABSTRACT_NOUNS
        or group.noun.endswith(("ость", "ство", "ие", "ция", "изм"))
    )


def moves(group: Group) -> bool:
    return group.head in lists.MOTION_VERBS


def is_governed(group: Group) -> bool:
    return group.head in lists.GOVERNMENT.get(group.link, ())


Rules = tuple[Callable[[Group], Verdict | None], ...]
_OBLIQUE = indirect("косвенный падеж без обстоятельственного значения")


def first_verdict(rules: Rules, group: Group) -> Verdict:
    for rule in rules:
        if verdict := rule(group):
            return verdict
    return _OBLIQUE
