"""What a relative word stands for, and the verb that an incomplete clause leaves out."""

from typing import Final

from sostav.syntax.extents import series
from sostav.syntax.links import SIDE_BY_SIDE
from sostav.syntax.nodes import Node

_STANDING_FOR_NOUNS: Final = frozenset(
    ("который", "кто", "что", "какой", "каковой", "кой", "где", "куда", "откуда")
)


def antecedent(word: Node) -> Node | None:
    """The noun that a relative word stands for: «дом» in «дом, который построил Джек»."""
    part = word.part
    if word.lemma not in _STANDING_FOR_NOUNS or part is None:
        return None
    if word is not part.joiner and word.lemma != "который":
        return None
    clause = (part.sibling or part).head
    noun = clause.head
    if clause.rel != "acl" or not noun.id or noun.verb_form in {"Fin", "Inf"}:
        return None
    if word.lemma == "который":
        return noun
    if word.lemma == "кто" and noun.upos == "NOUN" and not noun.is_animate:
        return None
    is_relative = part.kind == "определительное"
    return noun if is_relative or (noun.lemma in {"то", "тот"} and word.lemma == "что") else None


def described(noun: Node, word: Node) -> list[Node]:
    """What a participle or a relative word tells of: the whole series in «чай и кофе, которые мы пили»."""
    members = series(noun)
    is_of_all = members[0] is noun and word.id > members[-1].id and word.feats.get("Number") == "Plur"
    return members if is_of_all else [noun]


def gapped_verb(remnant: Node) -> Node | None:
    """The head of the clause whose predicate is left out in «Оля взяла чай, а Игорь — кофе»."""
    word = remnant
    while word.is_remnant and word.rel in SIDE_BY_SIDE:
        word = word.head
    if word.is_remnant or word.part is None or word.id > remnant.id or word.role != "predicate":
        return None
    return max(
        (head for head in word.part.heads if head.id < remnant.id), key=lambda head: head.id, default=word
    )
