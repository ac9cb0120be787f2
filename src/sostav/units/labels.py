"""The types and roles of units, with their Russian names."""

from enum import StrEnum
from functools import cache


class Label(StrEnum):
    """A label is a plain string to its users."""

    __repr__ = str.__repr__


class Type(Label):
    """What a unit is."""

    SENTENCE = "sentence"
    CORE = "core"
    COMPOUND_SENTENCE = "compound-sentence"
    DIVIDED_COMPLEX_SENTENCE = "divided-complex-sentence"
    SUBORDINATIVE = "subordinative"
    DIRECT_SPEECH = "direct-speech"
    COMPARATIVE_CLAUSE = "comparative-clause"
    SUBJECT = "subject"
    PREDICATE = "predicate"
    OBJECT = "object"
    DEFINITION = "definition"
    ADVERBIAL = "adverbial"
    INTRODUCTION = "introduction"
    ADDRESS = "address"
    INTERJECTION = "interjection"
    PREPOSITION = "preposition"
    COMPOUND_PREDICATE = "compound-predicate"
    MAIN_NOMINATIVE = "main-nominative"
    HOMOGENEOUS_SUBJECTS = "homogeneous-subjects"
    HOMOGENEOUS_PREDICATES = "homogeneous-predicates"
    HOMOGENEOUS_OBJECTS = "homogeneous-objects"
    HOMOGENEOUS_DEFINITIONS = "homogeneous-definitions"
    HOMOGENEOUS_ADVERBIALS = "homogeneous-adverbials"
    HOMOGENEOUS_MAIN_NOMINATIVES = "homogeneous-main-nominatives"
    HOMOGENEOUS_MAIN_VERBS = "homogeneous-main-verbs"
    QUOTED_GROUP = "quoted-group"
    BRACKETED_GROUP = "bracketed-group"
    ENDPUNCT = "endpunct"
    PUNCT = "punct"
    COORDINATIVE_CONJUNCTION = "coordinative-conjunction"
    ADVERSATIVE_CONJUNCTION = "adversative-conjunction"
    DIVISIVE_CONJUNCTION = "divisive-conjunction"
    SUBORDINATIVE_CONJUNCTION = "subordinative-conjunction"
    COMPARATIVE_CONJUNCTION = "comparative-conjunction"
    PARTICLE = "particle"
    NEGATIVE_PARTICLE = "negative-particle"
    AMPLIFYING_PARTICLE = "amplifying-particle"
    RESTRICTIVE_PARTICLE = "restrictive-particle"


# The units that are a frame around clauses, and no clause themselves.
CLAUSE_HOLDERS = frozenset(
    (
        Type.SENTENCE,
        Type.COMPOUND_SENTENCE,
        Type.DIVIDED_COMPLEX_SENTENCE,
        Type.SUBORDINATIVE,
        Type.DIRECT_SPEECH,
    )
)


class Role(Label):
    """What a unit is to its parent. A group's head has the group's name, and members of a series an ordinal."""

    ROOT = "root"
    CORE = "core"
    ENDPUNCT = "endpunct"
    SUBJECT = "subject"
    PREDICATE = "predicate"
    OBJECT = "object"
    DEFINITION = "definition"
    ADVERBIAL = "adverbial"
    DIRECT_OBJECT = "direct-object"
    INDIRECT_OBJECT = "indirect-object"
    COMMON_INDIRECT_OBJECT = "common-indirect-object"
    PREPOSITION = "preposition"
    PARTICLE = "particle"
    INTRODUCTION = "introduction"
    MAIN_VERB = "main-verb"
    MAIN_NOMINATIVE = "main-nominative"
    AUX_VERB = "aux-verb"
    JOINED_BY = "joined-by"
    SUMMARY = "summary"
    MAIN_SENTENCE = "main-sentence"
    SUBORDINATED_SENTENCE = "subordinated-sentence"
    SENTENCE = "sentence"
    CONTENT = "content"
    QUOTES = "quotes"
    BRACKETS = "brackets"
    PUNCTUATION = "punctuation"


_RUSSIAN = {
    "sentence": "предложение",
    "core": "основа",
    "compound-sentence": "сложносочинённое предложение",
    "divided-complex-sentence": "расчленённое сложноподчинённое предложение",
    "subordinative": "придаточное",
    "direct-speech": "прямая речь",
    "comparative-clause": "сравнительный оборот",
    "subject": "подлежащее",
    "predicate": "сказуемое",
    "object": "дополнение",
    "definition": "определение",
    "adverbial": "обстоятельство",
    "introduction": "вводная конструкция",
    "address": "обращение",
    "interjection": "междометие",
    "preposition": "предлог",
    "compound-predicate": "составное сказуемое",
    "main-nominative": "именная часть",
    "homogeneous-subjects": "однородные подлежащие",
    "homogeneous-predicates": "однородные сказуемые",
    "homogeneous-objects": "однородные дополнения",
    "homogeneous-definitions": "однородные определения",
    "homogeneous-adverbials": "однородные обстоятельства",
    "homogeneous-main-nominatives": "однородные именные части",
    "homogeneous-main-verbs": "однородные глагольные части",
    "quoted-group": "группа в кавычках",
    "bracketed-group": "группа в скобках",
    "endpunct": "знак конца предложения",
    "punct": "знак препинания",
    "coordinative-conjunction": "соединительный союз",
    "adversative-conjunction": "противительный союз",
    "divisive-conjunction": "разделительный союз",
    "subordinative-conjunction": "подчинительный союз",
    "comparative-conjunction": "сравнительный союз",
    "particle": "частица",
    "negative-particle": "отрицательная частица",
    "amplifying-particle": "усилительная частица",
    "restrictive-particle": "ограничительная частица",
    "root": "корень",
    "sub-definition": "определение при определении",
    "sub-adverbial": "обстоятельство при обстоятельстве",
    "direct-object": "прямое дополнение",
    "indirect-object": "косвенное дополнение",
    "common-indirect-object": "общее косвенное дополнение",
    "main-verb": "глагольная часть",
    "aux-verb": "связка",
    "joined-by": "средство связи",
    "summary": "обобщающее слово",
    "main-sentence": "главная часть",
    "subordinated-sentence": "придаточная часть",
    "content": "содержимое",
    "quotes": "кавычки",
    "brackets": "скобки",
    "punctuation": "пунктуация",
    "part": "часть",
    "introduction-part": "часть вводной конструкции",
}
_ORDINALS = [
    *("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"),
    *("eleventh", "twelfth", "thirteenth", "fourteenth", "fifteenth"),
    *("sixteenth", "seventeenth", "eighteenth", "nineteenth", "twentieth"),
]


@cache
def numbered(number: int, name: str) -> str:
    """The role of a member of a series: `first-object` … `twentieth-object`, then `21st-object`."""
    if number <= len(_ORDINALS):
        return f"{_ORDINALS[number - 1]}-{name}"
    suffix = "th" if number % 100 in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")
    return f"{number}{suffix}-{name}"


def split_number(role: str) -> tuple[int, str]:
    """The reverse of `numbered`; the number is 0 for a role that has none."""
    ordinal, _, name = role.partition("-")
    if ordinal in _ORDINALS:
        return _ORDINALS.index(ordinal) + 1, name
    return (int(ordinal[:-2]), name) if ordinal[:-2].isdecimal() else (0, role)


def russian(label: str) -> str:
    """The Russian name of a type or a role."""
    number, name = split_number(label)
    return _RUSSIAN.get(name, _RUSSIAN.get(name.removeprefix("sub-"), name)) + (
        f" {number}" if number else ""
    )
