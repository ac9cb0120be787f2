"""In which of its head's phrases each dependent stands."""

from collections.abc import Callable

from sostav.lexicon import lists
from sostav.phrases.word import COMPLEMENTS, NOUN_MODIFIERS, Layer, Word
from sostav.syntax.criteria.verdicts import circumstance
from sostav.syntax.nodes import NOMINALS, SUBJECTS

_OUTSIDERS = frozenset({"aside", "vocative", "discourse", "dislocated", "orphan"})
_FIXED = SUBJECTS | {"case", "mark", "aux"}
_CLITICS = frozenset({"бы", "б", "же", "ж", "ли"})


def _precedes(dep: Word, other: Word | None) -> bool:
    return other is not None and dep.last + 1 == other.first


def _leans_on(dep: Word, host: Word) -> bool:
    """An unstressed particle goes with the word before it: «если бы», «после же», «был ли»."""
    return dep.form in _CLITICS and _precedes(host, dep)


def is_subordinator(dep: Word, head: Word) -> bool:
    """With the small words around it: «даже если», «если бы», «ну, а где»."""
    opener = head.child("mark") or head.wh
    if opener is None or dep.rel == "mark" or dep is head.wh:
        return opener is not None
    if dep.last < opener.first:
        return dep.is_particle or dep.rel in _OUTSIDERS or (dep.rel == "advmod" and _precedes(dep, opener))
    return _leans_on(dep, opener) and opener is not head


def is_preposition(dep: Word, head: Word) -> bool:
    """With what qualifies the whole group: «только в мае», «далеко за рекой», «за час до рассвета»."""
    case = head.child("case")
    if case is None or dep.rel == "case":
        return case is not None
    if _leans_on(dep, case):
        return True
    if head.is_predicate or head.is_clause:
        return not head.is_predicate and dep.is_particle and _precedes(dep, case)
    return dep.id < case.id < head.id and dep.rel not in ("amod", "det", "nummod")


def is_auxiliary(dep: Word, head: Word) -> bool:
    return dep.rel == "aux"


def is_subject(dep: Word, head: Word) -> bool:
    return dep.rel in SUBJECTS


def is_outsider(dep: Word, head: Word) -> bool:
    """A parenthetical, an address, an interjection, or what is left of a clause with no verb."""
    is_gloss = dep.rel == "aside" and dep.id > head.id and not head.is_predicate  # «Соня (тихо)»
    return dep.rel in _OUTSIDERS and (head.is_clause or head.is_predicate) and not is_gloss


def modifies_no_predicate(dep: Word, head: Word) -> bool:
    return not (head.is_predicate or head.is_clause)


def modifies_noun(dep: Word, head: Word) -> bool:
    if head.verb_form or (dep.rel not in NOUN_MODIFIERS and dep.rel != "aside"):
        return False
    return not (dep.id < head.id and dep.child("case"))  # «у него грипп»


def is_fronted_clause(dep: Word, head: Word) -> bool:
    """Speech, a dependent clause or a gerund before the verb."""
    is_clause = dep.rel in ("ccomp", "advcl") or (dep.rel == "xcomp" and dep.is_clause)
    return is_clause and dep.id < min(head.id, head.verb.id)


def is_complement(dep: Word, head: Word) -> bool:
    if head.verb_form:
        return dep.rel in COMPLEMENTS or (dep.rel == "obl" and not circumstance(dep.node))
    if head.upos in NOMINALS:
        is_governed = dep.rel in ("iobj", "obl") and not head.is_predicate  # «Слава героям!»
        return dep.id > head.id and (is_governed or dep.rel in ("xcomp", "ccomp", "obj"))
    is_comparison = any(mark.form in ("чем", "нежели") for mark in dep.having(("mark",)))
    follows = dep.id > head.id and (dep.rel in ("iobj", "obl") or is_comparison)
    return follows or dep.rel in ("xcomp", "ccomp", "obj")


def clings_to_head(dep: Word, head: Word) -> bool:
    """A particle or an adverb of degree next to a verb or an adjective: «не спит», «очень рад»."""
    if head.upos in NOMINALS and not (dep.is_particle and not head.is_predicate):
        return False
    if dep.is_particle:
        opens = dep.form == "это" or dep.form in lists.CORRELATIVES
        return not opens and (_touches(dep, head) or dep.id == head.id + 1)
    is_degree = dep.form in lists.DEGREE_ADVERBS or (
        not head.verb_form and lists.ADVERBS.get(dep.form) not in ("где?", "когда?")
    )
    return dep.rel == "advmod" and is_degree and _touches(dep, head)


def clings_to_auxiliary(dep: Word, head: Word) -> bool:
    auxiliary = head.auxiliary
    if auxiliary is None or not dep.is_particle or dep.form in lists.CORRELATIVES:
        return False
    return _touches(dep, auxiliary) or _leans_on(dep, auxiliary)


def _touches(dep: Word, word: Word) -> bool:
    """Whether at most one word, such as «не», parts it from the word that follows."""
    gap = word.id - dep.last
    return gap == 1 or (gap == 2 and any(one.is_particle and one.id == word.id - 1 for one in dep.head.deps))


def opens_clause(dep: Word, head: Word) -> bool:
    """An adverbial before the predicate, with no subject ahead of it."""
    subject = head.subject
    return (
        head.is_clause
        and dep.id < min(head.id, head.verb.id)
        and not (subject and subject.id < dep.id)
        and (subject is not None or head.verb.verb_form not in ("Inf", "Conv"))
    )


def modifies_verb(dep: Word, head: Word) -> bool:
    """Unless the auxiliary stands between them."""
    auxiliary = head.auxiliary
    is_beyond = auxiliary is not None and min(dep.id, head.id) < auxiliary.id < max(dep.id, head.id)
    return bool(head.verb_form) and not is_beyond


# The first rule that holds of a dependent and its head gives the layer. What is left modifies the predicate.
_LAYERS: tuple[tuple[Callable[[Word, Word], bool], Layer], ...] = (
    (is_subordinator, Layer.SUBORDINATE),
    (is_preposition, Layer.PREPOSITION),
    (is_auxiliary, Layer.PREDICATE),
    (is_subject, Layer.CLAUSE),
    (is_outsider, Layer.CLAUSE),
    (modifies_no_predicate, Layer.CORE),
    (modifies_noun, Layer.CORE),
    (is_fronted_clause, Layer.CLAUSE),
    (is_complement, Layer.CORE),
    (clings_to_auxiliary, Layer.PREDICATE),
    (clings_to_head, Layer.CORE),
    (opens_clause, Layer.CLAUSE),
    (modifies_verb, Layer.CORE),
)


def _existing(layer: Layer, head: Word) -> Layer:
    """A predicate with no verb has no VP, and one that shares its subject has no S."""
    if layer == Layer.CLAUSE and not head.is_clause:
        layer = Layer.PREDICATE
    if layer == Layer.PREDICATE and not head.auxiliary:
        if head.is_clause and not head.verb_form:
            return Layer.CLAUSE
        return Layer.PREPOSITION if head.child("case") else Layer.CORE
    return layer


def place(head: Word) -> dict[Word, Layer]:
    """The layer of each dependent but the conjuncts and conjunctions.

    What stands in the midst of a phrase is a part of it, unless the subject has broken the phrase there already.
    """
    deps = [dep for dep in head.deps if dep.rel not in ("conj", "cc")]
    layers = {
        dep: _existing(next((layer for holds, layer in _LAYERS if holds(dep, head)), Layer.PREDICATE), head)
        for dep in deps
    }
    if head.is_clause or head.is_predicate:
        subject = head.subject.id if head.subject else 0
        for layer in (Layer.CORE, Layer.PREPOSITION, Layer.PREDICATE):
            ids = [
                dep.id for dep in deps if layers[dep] <= layer and (dep.id < subject) == (head.id < subject)
            ]
            first, last = min([head.id, *ids]), max([head.id, *ids])
            for dep in deps:
                if first < dep.id < last and layer < layers[dep] <= Layer.CLAUSE and dep.rel not in _FIXED:
                    layers[dep] = layer
    return layers
