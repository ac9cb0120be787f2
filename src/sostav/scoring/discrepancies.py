"""Typed discrepancies between two dependency trees, after Boguslavsky, Druzhkin, Iomdin, Sizov and Tsinman."""

from collections.abc import Iterator, Sequence

from sostav.scoring.alignment import Group, hangs_on_phantom
from sostav.scoring.corpus import Word
from sostav.scoring.dependencies import base
from sostav.scoring.penalties import KINDS, Penalties
from sostav.scoring.tally import Tally
from sostav.text.normalize import fold

DISCREPANCIES, ERROR_COUNTS = "discrepancies", "errors per sentence"
MOST_ERRORS = 10

# In Universal Dependencies, and in SynTagRus.
_ADVERBIAL = {
    "advmod",
    "obl",
    "advcl",
    "обст",
    "длит",
    "кратно-длит",
    "дистанц",
    "обст-тавт",
    "суб-обст",
    "об-обст",
}
_OF_A_NOUN, _OF_A_VERB = {"nmod", "атриб"}, {"obl", "обст"}
_FALLBACK = {"dep", "fictit"}


def _morphology(gold: Word, found: Word, penalties: Penalties) -> Iterator[str]:
    """At most one: another lexeme has other features as a matter of course."""
    if found.unknown and not gold.unknown:
        yield "unknown_word"
    elif gold.lemma not in ("", "_") and fold(gold.lemma) != fold(found.lemma):
        yield "lemma"
    elif gold.upos != found.upos:
        yield "part_of_speech"
    elif any(feature.partition("=")[0] not in penalties.features for feature in gold.feats ^ found.feats):
        yield "features"


def _syntax(
    gold: Word, found: Word, same_head: bool, prepositional: bool, penalties: Penalties
) -> Iterator[str]:
    """A wrong arc costs its head and its relation. The true root has no relation to lose."""
    relations = {base(gold.relation), base(found.relation)}
    if gold.head == 0:
        yield from ["root_lost"] if found.head else []
        return
    if (
        penalties.prepositional_attachment
        and prepositional
        and relations & _OF_A_NOUN
        and relations & _OF_A_VERB
    ):
        return
    if found.head == 0:
        yield "root_gained"
    elif not same_head and not (penalties.adverbial_attachment and relations <= _ADVERBIAL):
        yield "head"
    if len(relations) > 1 and not any(relations <= near for near in penalties.near_relations):
        yield "fallback" if base(found.relation) in _FALLBACK else "relation"


def _top(ids: tuple[int, ...], words: Sequence[Word]) -> int:
    return next((id for id in ids if words[id - 1].head not in ids), ids[-1])


def find_discrepancies(
    gold: Sequence[Word], predicted: Sequence[Word], groups: Sequence[Group], penalties: Penalties
) -> Iterator[tuple[int, str]]:
    """The gold word's id and the type of each. A split compound is one word, with no morphology to compare."""
    gold_group = {0: -1} | {id: number for number, group in enumerate(groups) for id in group.gold}
    found_group = {0: -1} | {id: number for number, group in enumerate(groups) for id in group.predicted}
    with_preposition = {word.head for word in gold if base(word.relation) == "case"}
    for group in groups:
        id = _top(group.gold, gold)
        wanted, found = gold[id - 1], predicted[_top(group.predicted, predicted) - 1]
        kinds = (
            list(_morphology(wanted, found, penalties))
            if len(group.gold) == len(group.predicted) == 1
            else []
        )
        phantoms = hangs_on_phantom(wanted, gold), hangs_on_phantom(found, predicted)
        if phantoms[0] == phantoms[1]:
            same_head = phantoms[0] or gold_group.get(wanted.head, -2) == found_group.get(found.head, -3)
            kinds += _syntax(
                wanted, found, same_head, id in with_preposition or wanted.upos == "PR", penalties
            )
        yield from ((id, kind) for kind in kinds)


def score_discrepancies(
    gold: Sequence[Word],
    predicted: Sequence[Word],
    groups: Sequence[Group],
    penalties: Penalties,
    tally: Tally,
) -> None:
    kinds = [kind for _, kind in find_discrepancies(gold, predicted, groups, penalties)]
    for kind in KINDS:
        tally.cells[DISCREPANCIES, kind, "count"] += kinds.count(kind)
        tally.cells[DISCREPANCIES, kind, "penalty"] += kinds.count(kind) * penalties.weights.get(kind, 1)
    tally.cells[DISCREPANCIES, "", "words"] += len(groups)
    tally.cells[ERROR_COUNTS, str(min(len(kinds), MOST_ERRORS)), "sentences"] += 1
