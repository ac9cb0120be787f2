"""What a teacher can say of a word, and what the analysis says of it now, in the same terms."""

from typing import NamedTuple

from sostav.syntax.criteria.group import KINDS
from sostav.syntax.given import ADVERBIALS
from sostav.syntax.nodes import APPOSITION, Node

# `predicate` is that of the clause where its subject stands. The next two begin a clause of their own.
PREDICATES = ("predicate", "subordinate", "independent")
MEMBERS = (
    *("subject", *PREDICATES, "direct-object", "indirect-object", "definition", "apposition", *ADVERBIALS),
    *(
        "homogeneous",
        "joined",
        "introduction",
        "address",
        "interjection",
        "preposition",
        "conjunction",
        "particle",
    ),
)
_BY_KIND = {KINDS[question]: name for name, question in ADVERBIALS.items()}
_BY_KIND |= {"прямое": "direct-object", APPOSITION: "apposition"}
_BY_ROLE = {"object": "indirect-object", "definition": "definition", "adverbial": "manner"}


class Choice(NamedTuple):
    """A word is this member, and goes with `head`: the word that it depends on, or 0 for none.

    For a subject that is its predicate, and for a `predicate` its subject.
    """

    word: int
    member: str
    head: int


def subject_of(word: Node) -> int:
    """Of its clause."""
    subjects = word.part.subjects if word.part else []
    return next((one.id for one in subjects if one is not word), 0)


def predicate_of(word: Node) -> int:
    """Of its clause: the one that it hangs on, or else the first."""
    if word.head.role == "predicate" and word.head.part is word.part and word.head.main is not word:
        return word.head.main.id
    predicates = word.part.predicates if word.part else []
    return next((one.id for one in predicates if one is not word), 0)


def _member(word: Node) -> tuple[str, int]:
    head, verdict = word.head, word.verdict
    if word.outsider:
        return (
            "joined" if head.outsider == word.outsider and not word.complication else word.outsider
        ), head.id
    if word.rel == "case":
        return "preposition", head.id
    if word.owner:
        return "joined", (head if head.main is word.main else word.owner).id
    if verdict is None:
        return "conjunction" if word.rel in {"cc", "mark"} else "particle", head.id
    if word.series:
        return "homogeneous", word.series.id
    if verdict.role == "subject":
        return "subject", predicate_of(word)
    if verdict.role == "predicate":
        if word.part and word.part.parent:
            return "subordinate", (word.part.sibling or word.part).head.head.id
        return "predicate", subject_of(word)
    is_shared = word.rel == "conj" and head.verdict is verdict  # it repeats a member, and makes no series
    return _BY_KIND.get(verdict.kind or "") or _BY_ROLE[verdict.role], (head.head if is_shared else head).id


def choice_of(word: Node) -> Choice:
    return Choice(word.id, *_member(word))


def usual_heads(word: Node) -> dict[str, int]:
    """For each member, the word that this one would likeliest go with: what a form should offer first."""
    first = word.series or word
    is_main = word.role in {"subject", "predicate"}
    above = word.part.head.head.id if word.part and word.role == "predicate" else 0
    heads = dict.fromkeys(MEMBERS, above or (predicate_of(word) if is_main else 0) or first.head.id)
    if (
        first.head.role != "predicate" and not first.head.verb_form
    ):  # it may have been hung on a noun in error
        heads |= dict.fromkeys((*ADVERBIALS, "direct-object"), predicate_of(word) or first.head.id)
    return heads | {"subject": predicate_of(word), "predicate": subject_of(word)}


def holds(choice: Choice, word: Node, head: Node) -> bool:
    """Whether the analysis says so. To depend on a member is to depend on any of its words."""
    member, found = _member(word)
    is_a_predicate = word.verdict is not None and word.role == "predicate"
    if choice.member == "predicate":
        return is_a_predicate and (not head.id or (head.role == "subject" and head.part is word.part))
    if choice.member == "subject":
        is_said_of = head.role == "predicate" and head.part is word.part
        return word.verdict is not None and word.role == "subject" and (is_said_of if head.id else not found)
    if choice.member == "independent":
        return member == "predicate" and head.part is not word.part
    if choice.member == "homogeneous":
        return member == "homogeneous" and word.role == head.role and word.part is head.part
    if choice.member == "joined":
        return member == "joined" and (word.main is head.main or bool(word.outsider))
    if choice.member == "subordinate":
        return member == "subordinate" and word.part is not None and word.part.parent is head.part
    above = word.head if found == word.head.id else word.head.head
    return member == choice.member and head.main is above.main
