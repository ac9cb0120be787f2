"""The clauses of a sentence, and their members."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

from sostav.grammar import lexicon
from sostav.grammar.lemmas import closed_lemma
from sostav.text.normalize import fold
from sostav.units.labels import split_number
from sostav.units.sentence import Sentence, Token, Unit, spelled

Kind = Literal["main", "subordinate", "speech", "inserted"]

EMBEDDED = ("subordinative", "direct-speech")
CONTAINERS = ("sentence", "compound-sentence", "divided-complex-sentence", *EMBEDDED)
_ENCLOSURES = ("quoted-group", "bracketed-group")
_NO_CLAUSE = ("joined-by", "endpunct", "punctuation", "quotes", "brackets", "introduction")
OUTSIDERS = ("introduction", "address", "interjection")
_OBJECTS = ("direct-object", "indirect-object", "common-indirect-object")
_RELATIVE_ROLES = {
    "nsubj": "subject",
    "obj": "direct-object",
    "advmod": "adverbial",
    **dict.fromkeys(("det", "amod"), "definition"),
    **dict.fromkeys(("iobj", "obl", "nmod"), "indirect-object"),
}


@dataclass(frozen=True, slots=True, repr=False)
class Member:
    """A member of a clause. One of a homogeneous series has the words that the series shares."""

    role: str
    head: Token
    tokens: tuple[Token, ...]

    @property
    def text(self) -> str:
        return spelled(self.tokens)

    def __repr__(self) -> str:
        return f"<Member {self.role} {self.text!r}>"


@dataclass(frozen=True, slots=True)
class Clause:
    """One predicate with what belongs to it. The clauses of homogeneous predicates have the same `unit`."""

    unit: Unit
    kind: Kind
    subjects: tuple[Member, ...]
    predicate: Member | None  # a naming or an elliptic clause has none
    objects: tuple[Member, ...]
    adverbials: tuple[Member, ...]


class Place(NamedTuple):
    """Where a clause stands. `joiner` is the leaf that subordinates it."""

    unit: Unit  # with the introductions that open it
    body: Unit
    kind: Kind
    joiner: Unit | None


def child(unit: Unit, role: str) -> Unit | None:
    return next((found for found in unit if found.role == role), None)


def head_child(unit: Unit) -> Unit:
    children = unit.children
    return next((found for found in children if found.head == unit.head), children[0])


def places(sentence: Sentence) -> Iterator[Place]:
    """Each clause, before those that it holds."""
    stack: list[tuple[Unit, Unit | None, Kind, Unit | None]] = [(sentence.tree, sentence.tree, "main", None)]
    while stack:
        unit, opening, kind, joiner = stack.pop()  # `opening` is set where a clause is due
        is_wrapper = unit.type == "core" and child(unit, "core") is not None
        holds = is_wrapper or unit.type in CONTAINERS or (opening is not None and unit.type in _ENCLOSURES)
        if opening is None and (unit.type == "core" or holds):
            opening, kind, joiner = unit, "inserted", None
        if opening is not None and not holds and unit.type not in (*OUTSIDERS, "punct"):
            yield Place(opening, unit, kind, joiner)
        marks = child(unit, "joined-by")
        for below in reversed(unit.children):
            if not holds or below.role in _NO_CLAUSE:
                stack.append((below, None, kind, None))
            elif unit.type == "direct-speech":
                stack.append((below, below, "speech", None))
            elif unit.type == "subordinative" or (
                below.role == "subordinated-sentence" and marks is not None and marks.type != "punct"
            ):
                stack.append((below, below, "subordinate", marks))
            else:
                stack.append((below, opening if is_wrapper else below, kind, joiner))


def relatives(joiner: Unit | None) -> Iterator[Member]:
    """A relative word is in the leaf that joins its clause, so only its dependency tells its role."""
    tokens = joiner.tokens if joiner else ()
    for token in tokens:
        role = _RELATIVE_ROLES.get(token.deprel.partition(":")[0])
        if role and token.upos != "SCONJ" and closed_lemma(fold(token.text)) in lexicon.RELATIVE_WORDS:
            own = [word for word in tokens if word == token or (word.head, word.upos) == (token.id, "ADP")]
            yield Member(role, token, tuple(own))


def _words(units: Iterable[Unit]) -> tuple[Token, ...]:
    """Without the clauses that depend on them, and without stray marks at either end."""
    stack, found, marks = list(units), list[Token](), set[int]()
    while stack:
        unit = stack.pop()
        stack += (below for below in unit if below.type not in EMBEDDED or below.head == unit.head)
        if unit.is_leaf:
            found += unit.tokens
            if unit.role == "punctuation" or unit.role == "joined-by":
                marks |= {token.id for token in unit.tokens if token.text in ",;:—–-"}
    found.sort()
    words = [index for index, token in enumerate(found) if token.id not in marks]
    return tuple(found[words[0] : words[-1] + 1] if words else found)


def _spread(top: Unit, role: str) -> Iterator[tuple[Member, tuple[Unit, ...]]]:
    """Each of a group's homogeneous members. A predicate's objects and adverbials come beside it, not in it."""
    apart = (*_OBJECTS, "adverbial") if role == "predicate" else ()
    stack: list[tuple[Unit, tuple[Unit, ...], tuple[Unit, ...]]] = [(top, (), ())]
    while stack:
        unit, shared, beside = stack.pop()
        if unit.is_leaf or unit.type in (*CONTAINERS, "core", "comparative-clause", "quoted-group"):
            yield Member(role, unit.head, _words((unit, *shared))), beside
            continue
        heads = [below for below in unit if split_number(below.role)[0]]
        if not (heads and unit.type.startswith("homogeneous-")):
            heads = [child(unit, "main-verb") or child(unit, "main-nominative") or head_child(unit)]
        for below in unit:
            if below in heads or below.role in ("introduction", "joined-by", "summary"):
                continue
            if below.role in apart and below.type != "bracketed-group":
                beside += (below,)
            elif below.role not in apart and below.type not in EMBEDDED:
                shared += (below,)
        stack += ((head, shared, beside) for head in reversed(heads))


def _members(units: Iterable[tuple[Unit, str]], others: Iterable[Member], *roles: str) -> tuple[Member, ...]:
    found = [
        member
        for unit, role in units
        if role in roles
        for member, _ in _spread(unit, role.removeprefix("common-"))
    ]
    found += (member for member in others if member.role in roles)
    return tuple(sorted(found, key=lambda member: member.head.id))


def clauses_at(place: Place) -> Iterator[Clause]:
    """One clause for each of the homogeneous predicates in a place."""
    body = place.body
    subject = child(body, "subject") if body.type == "core" else None
    rest = child(body, "predicate") if body.type == "core" else body
    own = [(subject, "subject")] if subject else []
    if rest and (role := _role_by_type(rest)):
        own, rest = [*own, (rest, role)], None
    joining = list(relatives(place.joiner))
    subjects = _members(own, [] if subject else joining, "subject")
    for predicate, beside in _spread(rest, "predicate") if rest else [(None, ())]:
        units = own + [(unit, unit.role) for unit in beside]
        objects, adverbials = _members(units, joining, *_OBJECTS), _members(units, joining, "adverbial")
        yield Clause(place.unit, place.kind, subjects, predicate, objects, adverbials)


def _role_by_type(unit: Unit) -> str | None:
    """Of what stands where a predicate is due and is none: a naming clause, or the remnant of an ellipsis."""
    while unit.type in _ENCLOSURES:
        unit = head_child(unit)
    name = unit.type.removeprefix("homogeneous-").removesuffix("s")
    return {"subject": "subject", "object": "indirect-object", "adverbial": "adverbial"}.get(name)


def clauses(sentence: Sentence) -> list[Clause]:
    found = [clause for place in places(sentence) for clause in clauses_at(place)]
    return sorted(found, key=lambda clause: (clause.predicate or clause.unit).head.id)
