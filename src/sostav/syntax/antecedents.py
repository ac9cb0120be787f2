"""What a relative word stands for, and the words that an incomplete clause leaves out."""

from typing import Final

from sostav.syntax.extents import series
from sostav.syntax.forms import agree, finite, is_impersonal
from sostav.syntax.links import SIDE_BY_SIDE
from sostav.syntax.nodes import Node, Part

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


def has_the_person(verb: Node, subjects: list[Node]) -> bool:
    person = finite(verb).feats.get("Person")
    return person is None or any(person == word.feats.get("Person", "3") for word in subjects)


def understood_subjects(part: Part) -> list[Node]:
    """Those of another clause that a predicate without any is said of: «он» in «он сказал, что придёт»."""
    word, verb = part.head, finite(part.head)
    if (verb.verb_form != "Fin" and not word.is_short) or is_impersonal(word):
        return []
    other = part.sibling if part.sibling and part.sibling.subjects else part.parent or word.head.part
    while other and not other.subjects and other.predicates and agree(word, other.head):
        other = other.parent
    if other is None or not other.subjects or not other.predicates or not agree(word, other.head):
        return []
    subject = other.subjects[0]
    if verb.feats.get("Number") == "Plur":  # it may be said of people at large: «они ждут, что их позовут»
        is_acted_on = any(
            w.upos in {"PRON", "DET"} and w.role == "object" and w.lemma in {subject.lemma, "они", "который"}
            for w in part.words
        )
        if is_acted_on or not (subject.is_animate and part.parent):
            return []
    return other.subjects if has_the_person(word, other.subjects) else []
