"""The criteria: what each word is to its head. They are tried in order, and the first that holds wins."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache

from sostav.grammar.criteria import FALLBACK, clauses, members, outsiders
from sostav.grammar.criteria.speech import is_direct_speech
from sostav.grammar.draft import Draft
from sostav.grammar.links import Link
from sostav.grammar.word import Word
from sostav.syntax.given import ADVERBIALS
from sostav.units.labels import Type


def by_relation(word: Word, head: Word, draft: Draft) -> bool:
    return True


@dataclass(frozen=True, slots=True)
class Criterion:
    link: str
    holds: Callable[[Word, Word, Draft], bool]
    relations: str = ""  # the UD relations that it applies to, each with all its subtypes; all if empty
    kind: Type | None = None
    tags: str = ""  # the parts of speech that it applies to; all if empty
    set_off: bool = False  # it applies only to a group with a mark at its edge
    clause: bool = False  # it applies only to a word that opens a clause
    given: str = ""  # it applies only to a word that a person has called one of these members
    name: str = ""  # for `--explain`; the function's name if empty


_VERBS = "VERB AUX"
_OBLIQUE = "obl nmod iobj"
_LOOSE = "parataxis dep list dislocated orphan"
_MODIFIERS = "advmod discourse expl dep parataxis"

CRITERIA = (
    # Set phrases and function words.
    Criterion(Link.PART, outsiders.is_part_of_a_listed_phrase, "fixed"),
    Criterion(Link.INTRODUCTION, outsiders.is_introduction, "parataxis advcl obl discourse"),
    Criterion(Link.CONJUNCTION, outsiders.is_conjunction_as_preposition, "case"),
    Criterion(Link.PREPOSITION, by_relation, "case"),
    Criterion(Link.PARTICLE, outsiders.is_mood_particle, "aux cop"),
    Criterion(Link.AUXILIARY, outsiders.is_auxiliary, "aux cop"),
    Criterion(Link.CONJUNCTION, by_relation, "cc mark"),
    Criterion(Link.DEFINITION, by_relation, "amod det"),
    Criterion(Link.INTRODUCTION, by_relation, "vocative", Type.ADDRESS),
    Criterion(Link.INTRODUCTION, outsiders.is_interjection, _MODIFIERS, Type.INTERJECTION),
    Criterion(Link.FOCUS, outsiders.is_particle_before_preposition, _MODIFIERS),
    Criterion(Link.PARTICLE, outsiders.is_particle, f"{_MODIFIERS} fixed"),
    Criterion(Link.CONJUNCTION, outsiders.is_stray_conjunction, f"{_MODIFIERS} fixed"),
    # The subject (§4.2 of the paper).
    Criterion(Link.INFINITIVE, members.is_infinitive_after_impersonal_copula, "csubj"),
    Criterion(Link.SUBJECT, clauses.is_subject, "nsubj csubj"),
    # What marks set off: speech, brackets, lists, remarks, comparisons.
    Criterion(Link.SPEECH, is_direct_speech, f"ccomp obj appos conj csubj {_LOOSE}"),
    Criterion(
        Link.ASIDE_APPOSITION, outsiders.is_bracketed_apposition, "appos flat acl parataxis", set_off=True
    ),
    Criterion(Link.ASIDE, outsiders.is_bracketed, f"appos conj acl advcl nmod {_LOOSE}", set_off=True),
    Criterion(Link.LIST, clauses.is_list_under_summary, f"appos conj nmod {_LOOSE}", set_off=True),
    Criterion(Link.COMPARISON, clauses.is_comparison, f"advcl acl appos xcomp obj {_OBLIQUE} {_LOOSE}"),
    # Clauses and members that stand side by side.
    Criterion(Link.SUBORDINATE_CLAUSE, clauses.is_clause_after_colon_or_dash, "conj parataxis", clause=True),
    Criterion(Link.SUBORDINATE_CLAUSE, clauses.has_subordinating_conjunction, "conj", clause=True),
    Criterion(Link.SUBORDINATE_CLAUSE, clauses.is_result_of_a_condition, "conj parataxis", clause=True),
    Criterion(Link.COORDINATE_CLAUSE, clauses.is_coordinate_clause, f"conj {_LOOSE}", clause=True),
    # Dependent clauses.
    Criterion(
        Link.OBJECT_CLAUSE, clauses.fills_a_pointing_word, "acl advcl ccomp appos parataxis", clause=True
    ),
    Criterion(Link.SUBORDINATE_CLAUSE, clauses.is_clause_of_a_clause, "advcl", clause=True),
    Criterion(Link.ATTRIBUTIVE_CLAUSE, clauses.is_clause_of_a_noun, "acl appos amod", clause=True),
    Criterion(Link.SUBORDINATE_CLAUSE, clauses.is_clause_of_a_clause, f"acl appos {_LOOSE}", clause=True),
    Criterion(Link.ATTRIBUTIVE_CLAUSE, clauses.is_clause_of_a_noun, f"conj {_LOOSE}", clause=True),
    Criterion(Link.ADVERBIAL_CLAUSE, by_relation, f"advcl acl advmod {_LOOSE}", clause=True),
    Criterion(Link.OBJECT_CLAUSE, by_relation, clause=True, name="is_explanatory_clause"),
    Criterion(Link.GERUND, clauses.is_gerund_of_a_verb, "conj"),
    Criterion(Link.CONJUNCT, by_relation, "conj"),
    # A person's correction.
    Criterion(Link.DIRECT_OBJECT, by_relation, given="direct-object", name="given"),
    Criterion(Link.INDIRECT_OBJECT, by_relation, given="indirect-object", name="given"),
    Criterion(Link.DEFINITION, by_relation, given="definition apposition", name="given"),
    Criterion(Link.ADVERBIAL, by_relation, "obl nmod advmod", given=" ".join(ADVERBIALS), name="given"),
    # Subtypes that settle the matter.
    Criterion(Link.INDIRECT_OBJECT, by_relation, "obl:agent"),
    Criterion(Link.ADVERBIAL, by_relation, "obl:tmod obl:float obl:pronmod"),
    # Gerunds and loose phrases.
    Criterion(Link.GERUND, clauses.is_gerund, tags=_VERBS),
    Criterion(Link.INTRODUCTION, outsiders.is_parenthetical, "parataxis discourse"),
    # The parts of a compound predicate (§3.3).
    Criterion(Link.INFINITIVE, members.is_infinitive_after_copula, "xcomp ccomp obj dep", tags=_VERBS),
    Criterion(Link.NOMINAL, members.is_nominal_after_copula, "xcomp obl iobj obj advmod acl"),
    # Secondary members (§4.3).
    Criterion(Link.ADVERBIAL, by_relation, "obl:depict"),
    Criterion(Link.DEFINITION, members.is_degree_of_a_definition, "advmod obl"),
    Criterion(Link.DEFINITION, members.is_declined_before_a_noun, "advmod"),
    Criterion(Link.ADVERBIAL, by_relation, "advmod"),
    Criterion(Link.DIRECT_OBJECT, members.is_direct_object, "obj"),
    Criterion(Link.DEFINITION, by_relation, "appos flat nummod compound"),
    Criterion(Link.DEFINITION, members.renames_a_noun, "list dislocated"),
    Criterion(Link.ADVERBIAL, members.is_circumstance),
    Criterion(Link.ADVERBIAL, members.is_infinitive_of_purpose, tags=_VERBS),
    Criterion(Link.ADVERBIAL, members.is_year_of_a_date, "nmod"),
    Criterion(Link.ADVERBIAL, by_relation, tags="ADV", name="is_adverb"),
    Criterion(Link.ADVERBIAL, members.describes_the_action, tags="ADJ DET VERB"),
    Criterion(Link.DEFINITION, members.agrees_like_an_adjective, tags="ADJ DET PRON VERB AUX"),
    Criterion(Link.ACTION_OBJECT, members.is_object_of_verbal_noun, "nmod"),
    Criterion(Link.INDIRECT_OBJECT, by_relation, f"{_OBLIQUE} obj xcomp"),
    Criterion(Link.INDIRECT_OBJECT, members.is_nominal_or_infinitive, "acl ccomp csubj orphan"),
    Criterion(Link.ADVERBIAL, by_relation, "advcl"),
    Criterion(Link.DEFINITION, by_relation, "acl"),
    # The relation says nothing that the grammar can use: the part of speech decides.
    Criterion(Link.PREPOSITION, outsiders.is_stray_preposition, name=FALLBACK),
    Criterion(Link.PARTICLE, outsiders.is_particle, name=FALLBACK),
    Criterion(Link.DEFINITION, members.is_adjectival, name=FALLBACK),
    Criterion(Link.INDIRECT_OBJECT, by_relation, name=FALLBACK),
)


@lru_cache(maxsize=2048)
def criteria_for(
    relation: str, tag: str, set_off: bool, opens_clause: bool, given: str
) -> tuple[Criterion, ...]:
    """The criteria that apply to such a word, each with its name filled in."""
    return tuple(
        criterion
        for criterion in _criteria_of(relation)
        if (not criterion.tags or tag in criterion.tags.split())
        and (set_off or not criterion.set_off)
        and (opens_clause or not criterion.clause)
        and (not criterion.given or given in criterion.given.split())
    )


@lru_cache(maxsize=256)
def _criteria_of(relation: str) -> list[Criterion]:
    names = {relation, relation.partition(":")[0]}
    return [
        replace(criterion, name=criterion.name or _name(criterion, relation))
        for criterion in CRITERIA
        if not criterion.relations or names & set(criterion.relations.split())
    ]


def _name(criterion: Criterion, relation: str) -> str:
    if criterion.holds is not by_relation:
        return criterion.holds.__name__
    return f"relation {relation if relation in criterion.relations.split() else relation.partition(':')[0]}"
