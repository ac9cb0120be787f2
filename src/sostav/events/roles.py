"""The role of each word that depends on a predication, as the sentence puts it: a passive is turned later."""

from collections.abc import Callable
from typing import Final, NamedTuple

from sostav.events.predications import Predication, is_predicate
from sostav.events.values import Role
from sostav.lexicon import lists, valency
from sostav.syntax.criteria.group import group_of, is_a_place, is_abstract
from sostav.syntax.extents import series
from sostav.syntax.forms import finite, is_counted, is_impersonal, is_infinitival, is_state, subject_of
from sostav.syntax.links import SIDE_BY_SIDE, SPEECH
from sostav.syntax.nodes import NOMINALS, Node
from sostav.syntax.tree import Tree

_CIRCUMSTANCES: Final[dict[str | None, Role]] = {
    "места": "place",
    "времени": "time",
    "причины": "cause",
    "цели": "purpose",
    "образа действия": "manner",
    "сравнения": "manner",
}
_NO_ARGUMENTS: Final = frozenset(
    (
        "case",
        "cc",
        "conj",
        "cop",
        "aux",
        "fixed",
        "flat",
        "compound",
        "discourse",
        "vocative",
        "goeswith",
        "dep",
    )
)
# They describe a nominal predicate, and are part of it: «великая река».
ATTRIBUTES: Final = frozenset(("amod", "det", "nmod", "nummod", "appos", "acl"))
_TURNING_OUT: Final = (lists.COPULAS | lists.IMPERSONAL_VERBS) - lists.SUBJECTLESS_VERBS
_GOVERNED: Final = frozenset(("obj", "iobj", "obl", "orphan"))


class Slot(NamedTuple):
    role: Role
    word: Node
    restored: bool = False


def _is_bare(word: Node, case: str) -> bool:
    return word.group_case == case and not word.preposition and word.rel in _GOVERNED


def _takes_a_dative_subject(one: Predication, word: Node) -> bool:
    """«нам удалось», «детям холодно», «не спится», «тебе не понять». `word` is what the dative depends on."""
    if subject_of(one.top) and not is_infinitival(subject_of(one.top) or word):
        return False
    if one.modals:
        modal = one.modals[0]
        is_impersonal = modal.form in valency.MODALITY_WORDS or modal.lemma in valency.IMPERSONAL_MODALITY
        return is_impersonal and word is not one.head
    if word.lemma in lists.SUBJECTLESS_VERBS:
        return True
    if word.verb_form == "Inf":
        return is_predicate(word) and word is one.top and finite(word) is word and not word.child("mark")
    return is_state(one.head) and not one.head.child("csubj", "xcomp", "ccomp")


def subject(word: Node, one: Predication) -> Role | None:
    if word.rel in {"nsubj", "csubj"} or word.role == "subject":
        return "subject"
    head = word.head
    if _is_bare(word, "Dat") and _takes_a_dative_subject(one, head):
        return "subject"
    return "subject" if head.lemma in lists.LACKING_VERBS and _is_bare(word, "Gen") else None


def circumstance(word: Node, one: Predication) -> Role | None:
    verdict = word.main.verdict
    if verdict is None or verdict.role != "adverbial" or word.owner:
        return None
    role = _CIRCUMSTANCES.get(verdict.kind, "other")
    if role == "place" and word.preposition and not is_a_place(said := group_of(word, word.head.lemma)):
        is_an_amount = said.link == "на Acc" and is_counted(word)  # «вырос на 5%»
        return "other" if is_an_amount or is_abstract(said) else role  # «в присутствии»
    return None if word.rel == "obj" and role == "manner" else role


def recipient(word: Node, one: Predication) -> Role | None:
    return "recipient" if _is_bare(word, "Dat") else None


def direct_object(word: Node, one: Predication) -> Role | None:
    if word.head.upos != "VERB" and not word.head.is_remnant:
        return None
    if word.rel == "obj" and word.case != "Ins":
        return "object"
    return "object" if word.rel == "orphan" and (_is_bare(word, "Acc") or _is_bare(word, "Nom")) else None


def governed_object(word: Node, one: Predication) -> Role | None:
    """«руководит отделом», «достиг цели»."""
    for case in ("Gen", "Ins"):
        if word.head.lemma in lists.GOVERNMENT[case] and _is_bare(word, case):
            return None if word.head.child("obj") not in (None, word) else "object"
    return None


def infinitive(word: Node, one: Predication) -> Role | None:
    """«велел уйти»; but the object of «попросил сына уйти» is the son."""
    if not is_infinitival(word) or word.rel not in {"xcomp", "ccomp"}:
        return None
    if is_state(word.head):
        return "subject"
    return (
        "object" if word.head.upos == "VERB" and not (word.head.child("obj") or word.head.is_short) else None
    )


_RULES: Final[tuple[Callable[[Node, Predication], Role | None], ...]] = (
    subject,
    circumstance,
    recipient,
    direct_object,
    governed_object,
    infinitive,
)


def _clause_role(word: Node) -> Role | None:
    part, head = word.part, word.head
    assert part
    if word.rel in {"csubj", "nsubj"}:
        return "subject"
    if word.rel in {"ccomp", "xcomp", "obj"}:
        if head.upos == "VERB" and head.is_short and head.child("nsubj"):  # «он предупреждён, что…»
            return "other"
        if head.upos != "VERB" or head.is_short:
            return "subject" if is_impersonal(head) and not head.child("nsubj") else "object"
        if head.lemma in _TURNING_OUT and is_impersonal(head) and not head.child("nsubj", "csubj"):
            return "subject"  # «выяснилось, что…»
        return "other" if head.child("obj") not in (None, word) else "object"
    if part.parent is None or word.rel in {"acl", "conj"}:
        is_said = part.link == SPEECH and head.lemma in lists.REPORTING_VERBS
        return "object" if is_said and not part.reports else None
    kind = part.kind
    if kind == "изъяснительное" and head.lemma in lists.REPORTING_VERBS and not head.child("obj", "ccomp"):
        return "object"
    return None if kind == "присоединительное" else _CIRCUMSTANCES.get(kind, "other")


def _role(word: Node, one: Predication) -> Role | None:
    head = word.head
    if word.part is not head.part:
        return _clause_role(word)
    if word.verdict is None and word.owner is None:
        return None
    if word.rel in ATTRIBUTES and (head.upos != "VERB" or word.lemma in {"сам", "весь"}):
        return None
    if word.verb_form == "Conv" or word.rel == "parataxis":
        return None
    if word.form == "как" and head.deprel == "parataxis":  # «как полагают врачи»
        return None
    if word.owner and word.rel in {"advmod", "expl", "mark"}:  # «не», «бы», «более»
        return None
    for rule in _RULES:
        if role := rule(word, one):
            return role
    return "other"


def _members(word: Node, tree: Tree) -> list[Node]:
    """A series gives each of its members, be they words, infinitives or clauses."""
    if word.child("conj") is None:
        return [word]
    part = word.part
    if part is None or word is not part.head:
        return [word, *word.having(("conj",))] if word.verb_form == "Inf" else series(word)
    return [*part.heads, *(other.head for other in tree.parts if other.sibling is part)]


def speech_above(verb: Node) -> Node | None:
    """«Мы готовы, — сказал он», «…, говорится в письме»: treebanks hang the author's words on the speech."""
    part = verb.part
    if part is None or verb.rel not in SIDE_BY_SIDE or verb.child("obj", "ccomp", "xcomp", "csubj", "cc"):
        return None
    is_impersonal_report = verb.lemma in lists.SPEECH_VERBS and verb.lemma in valency.PASSIVE_REFLEXIVES
    return verb.head if (part.reports and verb is part.head) or is_impersonal_report else None


def own_slots(one: Predication, helpers: set[int], tree: Tree) -> list[Slot]:
    """`helpers` has the ids of the words that stand under a modal or a copula, which are no arguments of it."""
    slots: list[Slot] = []
    for holder in one.words:
        for dep in holder.deps:
            if dep.rel in _NO_ARGUMENTS or dep.outsider or dep.id in helpers:
                continue
            if role := _role(dep, one):
                slots += [Slot(role, member) for member in _members(dep, tree)]
    top = one.top
    if top.is_remnant:
        slots.append(Slot(_remnant_role(top), top))
    elif speech := speech_above(top):
        slots.append(Slot("object", speech))
    return slots


def _remnant_role(word: Node) -> Role:
    """The word that treebanks put in the place of a missing verb."""
    verdict = word.verdict
    if verdict is not None and verdict.role == "subject":
        return "subject"
    if verdict is not None and verdict.role == "adverbial":
        return _CIRCUMSTANCES.get(verdict.kind, "other")
    if word.preposition or word.upos not in NOMINALS:
        return "other"
    return "recipient" if word.case == "Dat" else "object" if word.group_case == "Acc" else "other"
