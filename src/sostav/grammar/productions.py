"""The productions, in priority order: the first in a group's list makes the outermost unit.

A `Layer` takes one dependent off a word and leaves the rest to the productions after it. What remains
at the end is a leaf, or a `Construction` whose parts are groups again.
"""

from dataclasses import dataclass, field, replace
from typing import Final, NamedTuple

from sostav.grammar.links import Link
from sostav.units.labels import Role, Type

SAME: Final = "same"  # a part that is built as the group around it is


@dataclass(frozen=True, slots=True)
class Layer:
    """unit ::= rest dependent"""

    link: str
    role: str  # of the dependent
    group: str  # that the dependent is built as
    makes: str = ""  # the group's own type if not given
    rest: str = ""  # the role of the rest; the name of the type if not given
    rank_of: str = ""  # the link of an earlier layer that has the same priority
    priority: int = 0  # set by its group: the highest is outermost
    name: str = ""  # for `--explain`


class Part(NamedTuple):
    role: str
    group: str
    numbered: bool = False  # first-…, second-…


class Construction(NamedTuple):
    """unit ::= part part …, recognised by the link of the part that it was put around."""

    makes: Type
    around: tuple[str, ...]
    parts: dict[str, Part]


@dataclass(slots=True)
class Group:
    type: Type
    layers: dict[str, Layer] = field(default_factory=dict)  # by link
    constructions: dict[str, Construction] = field(default_factory=dict)


def group(type: Type, *productions: Layer | Construction) -> Group:
    """Any group may head a clause, so the productions of a clause come before its own.

    The head of a group has the group's name as its role, so a dependent of the same name becomes `sub-…`.
    """
    made = Group(type)
    own_name = Type.INTRODUCTION if type in (Type.ADDRESS, Type.INTERJECTION) else type
    for rank, production in enumerate((*OF_CLAUSE, *productions)):
        if isinstance(production, Construction):
            made.constructions |= dict.fromkeys(production.around, production)
            continue
        is_namesake = production.role == own_name and production not in OF_CLAUSE
        made.layers[production.link] = replace(
            production,
            role=f"sub-{own_name}" if is_namesake else production.role,
            makes=production.makes or type,
            rest=production.rest or production.makes or type,
            priority=made.layers[production.rank_of].priority if production.rank_of else -rank,
            name=f"rest + {production.link}",
        )
    return made


JOINED_BY = {Link.JOINER: Part(Role.JOINED_BY, "mark")}


def homogeneous(makes: Type, member: str) -> Construction:
    parts = {
        Link.MEMBER: Part(member, SAME, numbered=True),
        Link.SUMMARY: Part(Role.SUMMARY, SAME),
        Link.COMMON_OBJECT: Part(Role.COMMON_INDIRECT_OBJECT, "object"),
    }
    return Construction(makes, (Link.MEMBER, Link.SUMMARY), parts | JOINED_BY)


def around(
    makes: Type, link: str, role: Role, built_as: str, others: dict[str, Part] = JOINED_BY
) -> Construction:
    return Construction(makes, (link,), {link: Part(role, built_as)} | others)


# Sentences (§3.1 of the paper). What these leave is the predicate's group, or the subject's in a naming sentence.

OF_CLAUSE = (
    Layer(Link.END, Role.ENDPUNCT, "mark", Type.SENTENCE, Role.CORE),
    Layer(Link.OPENER, Role.INTRODUCTION, "introduction", Type.CORE),
    Layer(Link.SUBJECT, Role.SUBJECT, "subject", Type.CORE, Role.PREDICATE),
)
CLAUSE: Final = group(Type.CORE)

# What may stand in the place of any word.

CONSTRUCTIONS = (
    Construction(
        Type.COMPOUND_SENTENCE,
        (Link.SENTENCE,),
        {Link.SENTENCE: Part("sentence", "clause", numbered=True)} | JOINED_BY,
    ),
    around(
        Type.DIVIDED_COMPLEX_SENTENCE,
        Link.MAIN_CLAUSE,
        Role.MAIN_SENTENCE,
        "clause",
        {Link.DEPENDENT_CLAUSE: Part(Role.SUBORDINATED_SENTENCE, "clause")} | JOINED_BY,
    ),
    around(Type.SUBORDINATIVE, Link.CLAUSE_BODY, Role.SENTENCE, "clause"),
    around(Type.DIRECT_SPEECH, Link.SPOKEN, Role.CONTENT, "clause"),
    around(Type.COMPARATIVE_CLAUSE, Link.COMPARED, Role.OBJECT, "object"),
    around(Type.QUOTED_GROUP, Link.QUOTED, Role.CONTENT, SAME, {Link.MARKS: Part(Role.QUOTES, "mark")}),
    around(
        Type.BRACKETED_GROUP, Link.BRACKETED, Role.CONTENT, SAME, {Link.MARKS: Part(Role.BRACKETS, "mark")}
    ),
    Construction(
        Type.COMPOUND_PREDICATE,
        (Link.MAIN_VERB, Link.MAIN_NOMINATIVE),
        {
            Link.COPULA: Part(Role.AUX_VERB, "predicate"),
            Link.MAIN_VERB: Part(Role.MAIN_VERB, "main-verb"),
            Link.MAIN_NOMINATIVE: Part(Role.MAIN_NOMINATIVE, "main-nominative"),
        },
    ),
)

# The groups (§3.2 to §3.6): a predicate takes its definitions outside its adverbials, the others inside.

preposition = Layer(Link.PREPOSITION, Role.PREPOSITION, "preposition")
particle = Layer(Link.PARTICLE, Role.PARTICLE, "particle")
focus = Layer(Link.FOCUS, Role.PARTICLE, "particle")
adverbial = Layer(Link.ADVERBIAL, Role.ADVERBIAL, "adverbial")
definition = Layer(Link.DEFINITION, Role.DEFINITION, "definition")
direct_object = Layer(Link.DIRECT_OBJECT, Role.DIRECT_OBJECT, "object")

OUTER = (
    Layer(Link.INTRODUCTION, Role.INTRODUCTION, "introduction"),
    Layer(Link.SPEECH, Role.INDIRECT_OBJECT, "object"),
    Layer(Link.OBJECT_CLAUSE, Role.INDIRECT_OBJECT, "object", rank_of=Link.SPEECH),
    Layer(Link.ATTRIBUTIVE_CLAUSE, Role.DEFINITION, "object", rank_of=Link.SPEECH),
    Layer(Link.ADVERBIAL_CLAUSE, Role.ADVERBIAL, "object", rank_of=Link.SPEECH),
    Layer(Link.ASIDE, Role.INDIRECT_OBJECT, "object"),
    Layer(Link.ASIDE_APPOSITION, Role.DEFINITION, "definition", rank_of=Link.ASIDE),
    Layer(Link.GERUND, Role.ADVERBIAL, "adverbial"),
    Layer(Link.COMPARISON, Role.ADVERBIAL, "object", rank_of=Link.GERUND),
    Layer(Link.INDIRECT_OBJECT, Role.INDIRECT_OBJECT, "object"),
    Layer(Link.ACTION_OBJECT, Role.DIRECT_OBJECT, "object", rank_of=Link.INDIRECT_OBJECT),
)
INNER = (direct_object, particle, *CONSTRUCTIONS)
NOMINAL = (*OUTER, focus, preposition, adverbial, definition, *INNER)
VERBAL = (*OUTER, preposition, definition, adverbial, direct_object, focus, *INNER)


def phrase(type: Type, part: str) -> Group:
    """A group of words that are not members of the sentence: it may also be a plain row of parts."""
    in_parts = Construction(type, (Link.PART,), {Link.PART: Part(part, SAME, numbered=True)})
    return group(type, *NOMINAL, homogeneous(type, part), in_parts)


GROUPS: Final = {
    "clause": CLAUSE,
    "subject": group(Type.SUBJECT, *NOMINAL, homogeneous(Type.HOMOGENEOUS_SUBJECTS, "subject")),
    "object": group(Type.OBJECT, *NOMINAL, homogeneous(Type.HOMOGENEOUS_OBJECTS, "object")),
    "predicate": group(Type.PREDICATE, *VERBAL, homogeneous(Type.HOMOGENEOUS_PREDICATES, "predicate")),
    "definition": group(Type.DEFINITION, *NOMINAL, homogeneous(Type.HOMOGENEOUS_DEFINITIONS, "definition")),
    "adverbial": group(Type.ADVERBIAL, *NOMINAL, homogeneous(Type.HOMOGENEOUS_ADVERBIALS, "adverbial")),
    "main-verb": group(Type.PREDICATE, *VERBAL, homogeneous(Type.HOMOGENEOUS_MAIN_VERBS, "main-verb")),
    "main-nominative": group(
        Type.PREDICATE,
        *OUTER,
        definition,
        adverbial,
        direct_object,
        *(replace(layer, makes=Type.MAIN_NOMINATIVE) for layer in (focus, preposition, particle)),
        *CONSTRUCTIONS,
        homogeneous(Type.HOMOGENEOUS_MAIN_NOMINATIVES, "main-nominative"),
    ),
    "introduction": phrase(Type.INTRODUCTION, "introduction-part"),
    "address": phrase(Type.ADDRESS, "part"),
    "interjection": phrase(Type.INTERJECTION, "part"),
    "preposition": phrase(Type.PREPOSITION, "part"),
    "particle": phrase(Type.PARTICLE, "part"),
    "mark": group(Type.PUNCT),
}
