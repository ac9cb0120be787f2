"""Coordination. Treebanks hang every conjunct on the first; here each joins the series at the layer that it fills.

So «в Москве и Твери» joins two NPs under one preposition, and «в Москве и в Твери» joins two PPs.
"""

from collections.abc import Callable

from sostav.grammar import lexicon
from sostav.phrases.word import Layer, Word, by_position

_JOINED = ("conj", "juxtaposed")


def _agree(one: Word, other: Word) -> bool:
    """Whether two predicates can have one subject."""
    if not (one.verb.verb_form or one.is_short):
        return True
    first, second = one.verb.feats, other.verb.feats
    return all(
        first[name] == second[name]
        for name in ("Number", "Gender", "Person")
        if name in first and name in second
    )


def _is_tensed(word: Word) -> bool:
    return word.is_finite or word.is_short or word.is_state_word or word.subject is not None


def _is_impersonal(word: Word) -> bool:
    has_infinitive_subject = any(dep.token.deprel == "csubj" for dep in word.having(("xcomp",)))
    return has_infinitive_subject or word.lemma in lexicon.SUBJECTLESS_VERBS


def has_own_subordinator(word: Word, before: Word) -> bool:
    return bool(word.wh or word.child("mark"))


def is_juxtaposed_to_main_clause(word: Word, before: Word) -> bool:
    return word.rel == "juxtaposed" and word.position == "root"


def has_own_subject(word: Word, before: Word) -> bool:
    """An orphan shows a clause whose verb is left out: «…, а он — кофе»."""
    return bool(word.rel == "juxtaposed" or word.subject or word.child("orphan"))


def is_impersonal_beside_personal(word: Word, before: Word) -> bool:
    """«Дождь идёт, и следует подождать»."""
    return word.is_finite and _is_impersonal(word) != _is_impersonal(before)


def cannot_share_subject(word: Word, before: Word) -> bool:
    if word.is_finite or word.is_state_word:
        return not (_is_tensed(before) and _agree(before, word)) or word.is_state_word != before.is_state_word
    return before.verb_form == "Fin" and not (word.verb.verb_form or word.is_short)


def has_own_tense(word: Word, before: Word) -> bool:
    return word.is_finite or word.auxiliary is not None or before.verb_form == "Fin"


def has_own_preposition(word: Word, before: Word) -> bool:
    return word.child("case") is not None


# The first rule that holds of a conjunct and the one before it gives the layer.
_LAYERS: tuple[tuple[Callable[[Word, Word], bool], Layer], ...] = (
    (has_own_subordinator, Layer.SUBORDINATE),
    (is_juxtaposed_to_main_clause, Layer.SUBORDINATE),
    (has_own_subject, Layer.CLAUSE),
    (is_impersonal_beside_personal, Layer.CLAUSE),
    (cannot_share_subject, Layer.CLAUSE),
    (has_own_tense, Layer.PREDICATE),
    (has_own_preposition, Layer.PREPOSITION),
)


def arrange_series(first: Word) -> None:
    """Hang each conjunct on the nearest one before it that fills a higher layer, or else on the first."""
    members = [first]
    for member in members:
        members += member.having(_JOINED)
    hosts, before = [first], first
    for word in sorted(members[1:], key=by_position):
        word.position = first.position
        word.joins_at = next((layer for holds, layer in _LAYERS if holds(word, before)), Layer.CORE)
        before = word
        if word.joins_at == Layer.CORE and word.head is not first and word.head.id < word.id:
            word.rel = "conj"  # a series inside a series stays where it is
            continue
        while hosts[-1] is not first and hosts[-1].joins_at <= word.joins_at:
            hosts.pop()
        hosts[-1].adopt(word, "conj")
        hosts.append(word)
