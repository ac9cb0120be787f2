"""Puts the constructions together, from the root down, so that every link left is one that a production takes."""

from collections.abc import Callable
from typing import Final

from sostav.grammar.assemble.clauses import compare, divide, subordinate
from sostav.grammar.assemble.coordination import compound_sentence, homogeneous, summarised
from sostav.grammar.assemble.joiners import conjunction_kind
from sostav.grammar.assemble.predicates import compound_predicate, is_compound, without_its_copula
from sostav.grammar.assemble.speech import frame_speech
from sostav.grammar.draft import Draft
from sostav.grammar.links import DEPENDENT_CLAUSES, Link
from sostav.grammar.word import Word, by_position
from sostav.lexicon import lists
from sostav.units.labels import Type

_PREDICATE_PARTS: Final = (Link.COPULA, Link.MAIN_VERB, Link.MAIN_NOMINATIVE)
_INTRODUCTION_PARTS: Final = frozenset(
    {Link.PART, Link.DEFINITION, Link.ADVERBIAL, Link.PARTICLE, Link.CONJUNCTION}
)
# The link that a word falls back on if no construction has used the one that it was given.
_UNUSED: Final = {
    Link.AUXILIARY: Link.PARTICLE,
    Link.INFINITIVE: Link.INDIRECT_OBJECT,
    Link.NOMINAL: Link.INDIRECT_OBJECT,
    Link.PART: Link.DEFINITION,
    Link.LIST: Link.DEFINITION,
}
_PARTICLES: Final = dict.fromkeys(lists.GRADATION_PARTICLES, Type.AMPLIFYING_PARTICLE) | {
    form: Type.PARTICLE if kind == "plain" else Type(f"{kind}-particle")
    for form, kind in lists.PARTICLE_KINDS.items()
}
_UNSETTLED: Final = frozenset({*_UNUSED, Link.PARTICLE, Link.FOCUS, Link.CONJUNCTION})
# What puts a construction around a word with this link.
_FRAMES: Final[dict[str, Callable[[Word, Draft], None]]] = {
    **dict.fromkeys(DEPENDENT_CLAUSES, subordinate),
    Link.SPEECH: frame_speech,
    Link.COMPARISON: compare,
}
# A word needs assembling only if it is a predicate, has a link of _OWN, or has a dependent with one of _BELOW.
_OWN: Final = frozenset({*_FRAMES, Link.INTRODUCTION, Link.OPENER})
_BELOW: Final = _UNSETTLED | {Link.CONJUNCT, Link.COORDINATE_CLAUSE, Link.SUBORDINATE_CLAUSE}


def assemble(draft: Draft) -> list[Word]:
    """Returns the words and the constructions, each head before its dependents."""
    words = [draft.root]
    for word in words:
        if word.link == Link.PREPOSITION and len(word.tokens) > 1:
            _split_preposition(word, draft)
        if (
            word.predicative
            or word.clause
            or word.link in _OWN
            or any(dep.link in _BELOW for dep in word.deps)
        ):
            _assemble(word, draft)
        words += word.deps
    return words


def _assemble(word: Word, draft: Draft) -> None:
    """Put the outermost construction around a word. Its copy inside gets the next one in its turn."""
    if frame := _FRAMES.get(word.link):
        frame(word, draft)
        return
    is_introduction = word.link in (Link.INTRODUCTION, Link.OPENER) and not word.kind
    if is_introduction and word.deps and not (word.clause or word.elliptic or word.inner):
        _split_introduction(word)

    links = {dep.link for dep in word.deps}
    if word.clause and (Link.INTRODUCTION in links or Link.CONJUNCTION in links):
        _find_openers(word, draft)
    if Link.COORDINATE_CLAUSE in links:
        compound_sentence(word, draft)
    elif Link.SUBORDINATE_CLAUSE in links:
        divide(word, draft)
    else:
        _assemble_member(word, links, draft)
    _settle(word)


def _assemble_member(word: Word, links: set[str], draft: Draft) -> None:
    """A series of predicates is outside a compound predicate, and a series under one copula is inside it."""
    is_whole_predicate = word.predicative and not _is_part_of_a_predicate(word)
    conjuncts = word.linked((Link.CONJUNCT,)) if Link.CONJUNCT in links else []
    if is_whole_predicate and conjuncts and (separate := without_its_copula(word, conjuncts)):
        homogeneous(word, separate, draft)
    elif is_whole_predicate and is_compound(word, links):
        compound_predicate(word)
    elif conjuncts:
        homogeneous(word, conjuncts, draft)
    elif Link.LIST in links:
        summarised(word, draft)


def _is_part_of_a_predicate(word: Word) -> bool:
    """Also as one of a series, or in quotes: «стал "звездой"»."""
    while word.link in (Link.MEMBER, Link.QUOTED) and not word.clause:
        word = word.head
    return word.link in _PREDICATE_PARTS


def _find_openers(clause: Word, draft: Draft) -> None:
    """Introductions and conjunctions that come before every member of the clause belong to it as a whole."""
    for dep in sorted(clause.deps, key=lambda word: word.first):
        opening = dep.link == Link.CONJUNCTION and _opens(dep, clause)
        if dep.id > clause.id or not (opening or dep.link in (Link.INTRODUCTION, Link.OPENER)):
            return
        dep.link, dep.reason = Link.OPENER, "is_opening_conjunction" if opening else dep.reason


def _opens(conjunction: Word, clause: Word) -> bool:
    """What joins the clause to another has been taken by now, so this one joins it to nothing: «Если б знать!»"""
    is_particle = conjunction.rel != "cc" and conjunction.form in lists.PARTICLE_KINDS  # «Пусть идёт»
    return not is_particle and not _is_repeated(conjunction, clause)


def _is_repeated(conjunction: Word, clause: Word) -> bool:
    """«То дождь идёт, то снег», «И пел, и плясал»."""
    links = (Link.CONJUNCT,) if conjunction.form == "и" else (Link.CONJUNCT, Link.COORDINATE_CLAUSE)
    if conjunction.form in ("а", "но") or (conjunction.form == "и" and conjunction.id != clause.id - 1):
        return False
    return any(dep.form == conjunction.form for other in clause.linked(links) for dep in other.deps)


def _split_preposition(word: Word, draft: Draft) -> None:
    """«несмотря на»: each word becomes a part with a leaf of its own."""
    if not word.elliptic and all(id in draft.words for id in word.tokens):
        first, *rest = word.tokens
        part = word.nest(Link.PART, [])
        part.id, part.tokens = first, [first]
        for id in rest:
            word.take_part(Word.leaf([id], None, Link.PART), Link.PART)


def _split_introduction(word: Word) -> None:
    """The words of an introduction are its parts; a preposition and objects stay outside them."""
    if word.is_clause and not word.preposition:
        parts = word.walk()[1:]
        if any(part.inner for part in parts):
            return
    else:
        parts = [dep for dep in word.deps if dep.link in _INTRODUCTION_PARTS and not dep.deps]
    if parts:
        word.nest(Link.PART, [])
        for part in sorted(parts, key=by_position):
            word.take_part(part, Link.PART)
            part.kind, part.clause, part.predicative = None, False, False
            part.reason = "is_part_of_an_introduction"


def _settle(word: Word) -> None:
    """Give a kind to each particle, and a place to function words that no construction has used."""
    for dep in word.deps:
        link = dep.link
        if link not in _UNSETTLED:
            continue
        if link in (Link.PARTICLE, Link.FOCUS):
            dep.kind = _PARTICLES.get(dep.form, Type.PARTICLE)
        elif link == Link.CONJUNCTION:
            before_preposition = any(dep.id < other.id for other in word.linked((Link.PREPOSITION,)))
            dep.link = Link.FOCUS if before_preposition else Link.PARTICLE
            dep.kind = _PARTICLES.get(dep.form) or conjunction_kind([dep])
        elif dep.rel:
            dep.link, dep.predicative = _UNUSED[link], False
