"""Coordination. Treebanks hang every conjunct on the first; here each joins the series at the layer that it fills.

So «в Москве и Твери» joins two NPs under one preposition, and «в Москве и в Твери» joins two PPs.
"""

from collections.abc import Callable

from sostav.phrases.word import Layer, Word, by_position

_JOINED = ("conj", "juxtaposed")


def has_own_subordinator(word: Word, before: Word) -> bool:
    return bool(word.wh or word.child("mark"))


def is_juxtaposed_to_main_clause(word: Word, before: Word) -> bool:
    return word.rel == "juxtaposed" and word.position == "root"


def is_another_clause(word: Word, before: Word) -> bool:
    """An orphan shows a clause whose verb is left out: «…, а он — кофе»."""
    return word.part is not before.part or word.subject is not None or word.child("orphan") is not None


def has_own_tense(word: Word, before: Word) -> bool:
    return word.is_finite or word.auxiliary is not None or before.verb_form == "Fin"


def has_own_preposition(word: Word, before: Word) -> bool:
    return word.child("case") is not None


# The first rule that holds of a conjunct and the one before it gives the layer.
_LAYERS: tuple[tuple[Callable[[Word, Word], bool], Layer], ...] = (
    (has_own_subordinator, Layer.SUBORDINATE),
    (is_juxtaposed_to_main_clause, Layer.SUBORDINATE),
    (is_another_clause, Layer.CLAUSE),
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
        word.attach(hosts[-1], "conj")
        hosts.append(word)
