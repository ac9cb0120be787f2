"""Puts the constructions together, from the root down, so that every link left is one that a production takes."""

from typing import Final

from sostav.grammar import lexicon
from sostav.grammar.assemble.clauses import compare, divide, subordinate
from sostav.grammar.assemble.coordination import compound_sentence, homogeneous, summarised
from sostav.grammar.assemble.joiners import conjunction_kind
from sostav.grammar.assemble.predicates import compound_predicate, is_compound, without_its_copula
from sostav.grammar.assemble.speech import frame_speech
from sostav.grammar.draft import Draft
from sostav.grammar.links import DEPENDENT_CLAUSES, Link
from sostav.grammar.word import Word, by_position, link_of
from sostav.units.labels import Type

_PREDICATE_PARTS: Final = (Link.COPULA, Link.MAIN_VERB, Link.MAIN_NOMINATIVE)
_INTRODUCTION_PARTS: Final = frozenset(
    {Link.PART, Link.DEFINITION, Link.ADVERBIAL, Link.PARTICLE, Link.CONJUNCTION}
)
_UNUSED: Final = {
    Link.AUXILIARY: Link.PARTICLE,
    Link.INFINITIVE: Link.INDIRECT_OBJECT,
    Link.NOMINAL: Link.INDIRECT_OBJECT,
    Link.PART: Link.DEFINITION,
    Link.LIST: Link.DEFINITION,
}
_UNSETTLED: Final = frozenset({*_UNUSED, Link.PARTICLE, Link.FOCUS, Link.CONJUNCTION})
# A word is left as it is unless it has one of the first links, or a dependent of it has one of the second.
_FRAMED: Final = DEPENDENT_CLAUSES | {Link.SPEECH, Link.COMPARISON, Link.INTRODUCTION, Link.OPENER}
_JOINED: Final = _UNSETTLED | {Link.CONJUNCT, Link.COORDINATE_CLAUSE, Link.SUBORDINATE_CLAUSE}


def assemble(draft: Draft) -> list[Word]:
    """Returns the words and the constructions, each head before its dependents."""
    words = [draft.root]
    for word in words:
        if word.link == Link.PREPOSITION and len(word.tokens) > 1:
            _split_preposition(word, draft)
        if (
            word.predicative
            or word.clause
            or word.link in _FRAMED
            or (word.deps and not _JOINED.isdisjoint(map(link_of, word.deps)))
        ):
            _assemble(word, draft)
        words += word.deps
    return words


def _assemble(word: Word, draft: Draft) -> None:
    """Put the outermost construction around a word. Its copy inside gets the next one in its turn."""
    link = word.link
    if link in _FRAMED:
        if link in DEPENDENT_CLAUSES:
            return subordinate(word, draft)
        if link == Link.SPEECH:
            return frame_speech(word, draft)
        if link == Link.COMPARISON:
            return compare(word, draft)
        if word.deps and not (word.clause or word.elliptic or word.inner or word.kind):
            _split_introduction(word)

    links = set(map(link_of, word.deps))
    if word.clause and (Link.INTRODUCTION in links or Link.CONJUNCTION in links):
        _find_openers(word, draft)
    if Link.COORDINATE_CLAUSE in links:
        compound_sentence(word, draft)
    elif Link.SUBORDINATE_CLAUSE in links:
        divide(word, draft)
    else:
        _assemble_member(word, links, draft)
    return _settle(word)


def _assemble_member(word: Word, links: set[str], draft: Draft) -> None:
    is_part = word.predicative and _is_part_of_a_predicate(word)
    conjuncts = word.linked((Link.CONJUNCT,)) if Link.CONJUNCT in links else []
    if separate := conjuncts if is_part or not conjuncts else without_its_copula(word, conjuncts):
        homogeneous(word, separate, draft)
    elif word.predicative and not is_part and is_compound(word, links):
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
    for dep in sorted(clause.deps, key=lambda word: word.left):
        opening = dep.link == Link.CONJUNCTION and _opens(dep, clause)
        if dep.id > clause.id or not (opening or dep.link in (Link.INTRODUCTION, Link.OPENER)):
            return
        dep.link, dep.reason = Link.OPENER, "is_opening_conjunction" if opening else dep.reason


def _opens(conjunction: Word, clause: Word) -> bool:
    is_coordinating = conjunction.rel == "cc" or conjunction.form in lexicon.COORDINATORS
    return is_coordinating and conjunction.rel != "mark" and not _is_repeated(conjunction, clause)


def _is_repeated(conjunction: Word, clause: Word) -> bool:
    """«То дождь идёт, то снег», «И пел, и плясал»."""
    links = (Link.CONJUNCT,) if conjunction.form == "и" else (Link.CONJUNCT, Link.COORDINATE_CLAUSE)
    if conjunction.form in ("а", "но") or (conjunction.form == "и" and conjunction.id != clause.id - 1):
        return False
    return any(dep.form == conjunction.form for other in clause.linked(links) for dep in other.deps)


def _split_preposition(word: Word, draft: Draft) -> None:
    if not word.elliptic and all(id in draft.words for id in word.tokens):
        first, *rest = word.tokens
        word.nest(Link.PART, []).tokens = [first]
        for id in rest:
            word.take_part(Word.leaf([id], None, Link.PART), Link.PART)
        assert word.inner
        word.inner.id = first


def _split_introduction(word: Word) -> None:
    """The words of an introduction are its parts; a preposition and objects stay outside them."""
    if word.is_clause and not word.preposition:
        parts = word.subtree()[1:]
        if any(part.inner for part in parts):
            return
    else:
        parts = [dep for dep in word.deps if dep.link in _INTRODUCTION_PARTS and not dep.deps]
    if parts:
        word.nest(Link.PART, [])
        for part in sorted(parts, key=by_position):
            word.take_part(part, Link.PART)
            part.kind, part.clause, part.predicative = None, False, False


def _settle(word: Word) -> None:
    """Give a kind to each particle, and a place to function words that no construction has used."""
    for dep in word.deps:
        link = dep.link
        if link not in _UNSETTLED:
            continue
        if link in (Link.PARTICLE, Link.FOCUS):
            gradation = dep.form in lexicon.GRADATION_PARTICLES
            dep.kind = (
                Type.AMPLIFYING_PARTICLE if gradation else lexicon.PARTICLES.get(dep.form, Type.PARTICLE)
            )
        elif link == Link.CONJUNCTION:
            before_preposition = any(dep.id < other.id for other in word.linked((Link.PREPOSITION,)))
            dep.link = Link.FOCUS if before_preposition else Link.PARTICLE
            dep.kind = lexicon.PARTICLES.get(dep.form) or conjunction_kind([dep])
        elif dep.rel:
            dep.link, dep.predicative = _UNUSED[link], False
