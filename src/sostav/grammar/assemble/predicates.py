"""Compound predicates: a chain of copulas and a main part. The dependents of all its words go to the whole."""

from sostav.grammar.links import CLAUSE_LEVEL, Link
from sostav.grammar.word import OF_A_NOUN, PREDICATIVES, Word

_COMPLEMENTS = (Link.INFINITIVE, Link.NOMINAL)


def is_nominal(word: Word) -> bool:
    return word.verb_form in ("", "Part") or word.form in PREDICATIVES


def _shares_copula(conjunct: Word, first: Word) -> bool:
    """«был умён и добр», «будет петь и плясать»"""
    if not first.first_linked(Link.AUXILIARY) or conjunct.first_linked(Link.AUXILIARY):
        return False
    return is_nominal(conjunct) if is_nominal(first) else conjunct.verb_form == "Inf"


def without_its_copula(first: Word, conjuncts: list[Word]) -> list[Word]:
    """The conjuncts from the first one that does not share the copula."""
    own = [other.id for other in conjuncts if not _shares_copula(other, first)]
    return [other for other in conjuncts if other.id >= min(own)] if own else []


def _stays_with_its_word(dep: Word, word: Word, after_copula: bool) -> bool:
    """«был не в духе»: a preposition and a particle after the copula belong to the nominal part."""
    if dep.link in (Link.PREPOSITION, Link.CONJUNCT, Link.LIST) or dep.rel == "":
        return True
    if dep.link in (Link.PARTICLE, Link.FOCUS):
        return after_copula and dep.id < word.id and dep.form != "бы"
    return False


def _strip(word: Word, whole: Word, copula: Word | None) -> None:
    """Give a part's dependents to the whole predicate. The first of homogeneous parts keeps its own."""
    series = word.linked((Link.CONJUNCT,))
    for dep in list(word.deps):
        after_copula = copula is not None and copula.id < dep.id
        in_series = series and dep.id < series[-1].id and dep.link not in CLAUSE_LEVEL
        own = in_series and (after_copula or dep.rel in OF_A_NOUN)
        if dep.link != Link.AUXILIARY and not own and not _stays_with_its_word(dep, word, after_copula):
            whole.adopt(dep)


def _pair(copula: Word | None, main: Word, link: str) -> Word:
    """A construction of a copula, which may be zero, and a main part."""
    whole = Word(main)
    whole.tokens, whole.inner, whole.predicative, whole.reason = [], main, True, main.reason
    whole.take_part(main, link)
    if copula:
        whole.take_part(copula, Link.COPULA)
    return whole


def _with_auxiliaries(word: Word, *, zero_copula: bool) -> Word:
    """«был рад», «будет петь», «рад»."""
    auxiliaries = word.linked((Link.AUXILIARY,))
    nominal = is_nominal(word)
    if not auxiliaries:
        return _pair(None, word, Link.MAIN_NOMINATIVE) if nominal and zero_copula else word
    copula = auxiliaries[0]
    for auxiliary in auxiliaries[1:]:
        copula = _pair(copula, auxiliary, Link.MAIN_VERB)
    return _pair(copula, word, Link.MAIN_NOMINATIVE if nominal else Link.MAIN_VERB)


def is_compound(word: Word, links: set[str]) -> bool:
    """`links` are those of its dependents."""
    if word.elliptic or (word.inner and (not word.enclosure or word.inner.predicative or word.inner.clause)):
        return False
    if Link.AUXILIARY in links or not links.isdisjoint(_COMPLEMENTS):
        return True
    return is_nominal(word) and word.form not in PREDICATIVES


def _chain(first: Word) -> list[Word]:
    """«хочу», «стать», «врачом»: each word is the complement of the one before it. A series ends the chain."""
    chain = [first]
    while complements := chain[-1].linked(_COMPLEMENTS):
        chain.append(complements[0])
        if complements[0].child("conj"):
            break
    return chain


def compound_predicate(word: Word) -> None:
    """Turn the first word of a predicate into the construction that holds all its words."""
    first = word.nest(Link.COPULA, word.deps)
    first.clause = False
    chain = _chain(first)
    ends_in_nominal = chain[-1].link == Link.NOMINAL
    for part in reversed(chain[1:]):
        part.detach()
    for index, part in enumerate(chain):
        _strip(part, word, chain[index - 1] if index else part.first_linked(Link.AUXILIARY))
    parts = [_with_auxiliaries(part, zero_copula=index == 0) for index, part in enumerate(chain)]

    nominal = parts.pop() if ends_in_nominal else None
    whole = parts.pop()
    while parts:  # хотел (начать петь), but (хотел стать) врачом
        whole = _pair(parts.pop(), whole, Link.MAIN_VERB)
    if nominal:
        whole = _pair(whole, nominal, Link.MAIN_NOMINATIVE)
    word.adopt(*whole.deps)
    word.inner = whole.inner
