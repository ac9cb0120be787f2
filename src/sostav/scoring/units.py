"""Scores of unit trees: those of Poletaev, Paramonov and Boychuk, and brackets."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from sostav.scoring.corpus import Places, ScoredUnit
from sostav.scoring.tally import Tally
from sostav.units.labels import split_number

TYPES, ROLES, PARTS = "types", "roles", "parts"
_NO_PART = "none"


class _Items(NamedTuple):
    by_type: Counter[tuple[str, tuple[str, ...]]]  # the paper's identity: the texts of the sorted leaves
    by_role: Counter[tuple[str, tuple[str, ...]]]
    leaves: Counter[tuple[str, str]]
    brackets: Counter[tuple[str, Places]]


def _items(units: Sequence[ScoredUnit]) -> _Items:
    items = _Items(Counter(), Counter(), Counter(), Counter())
    gathered: dict[
        int, tuple[list[tuple[str, str]], set[int | str]]
    ] = {}  # for the open unit above each depth
    for type, role, depth, text, words in reversed(units):
        if text is None:
            leaves, places = gathered.pop(depth + 1, ([], set()))
            items.brackets[type, frozenset(places)] += 1
        else:
            leaves, places = [(type, text)], {place for word in words for place in word}
            items.leaves[type, text] += 1
        texts = tuple(text for _, text in sorted(leaves))
        items.by_type[type, texts] += 1
        items.by_role[split_number(role)[1], texts] += 1
        above = gathered.setdefault(depth, ([], set()))
        above[0].extend(leaves)
        above[1].update(places)
    return items


def _outline(units: Sequence[ScoredUnit]) -> Counter[tuple[tuple[str, ...], str, str | None]]:
    """Equal for two trees that differ only in the order of children."""
    path: list[str] = []
    outline: Counter[tuple[tuple[str, ...], str, str | None]] = Counter()
    for unit in units:
        path[unit.depth :] = [unit.role if unit.depth else ""]
        outline[tuple(path), unit.type, unit.text] += 1
    return outline


def _unlabelled(brackets: Counter[tuple[str, Places]]) -> Counter[Places]:
    return Counter(places for _, places in brackets.elements())


def score_units(gold: Sequence[ScoredUnit], predicted: Sequence[ScoredUnit], tally: Tally) -> None:
    wanted, found = _items(gold), _items(predicted)
    tally.ratios["fully_correct"] = _outline(gold) == _outline(predicted), 1
    tally.compare("", wanted.by_type, found.by_type)
    tally.ratios["tagging"] = (wanted.leaves & found.leaves).total(), wanted.leaves.total()
    tally.compare("bracket_", wanted.brackets, found.brackets)
    tally.compare("unlabelled_", _unlabelled(wanted.brackets), _unlabelled(found.brackets))
    tally.compare_by_label(TYPES, wanted.by_type, found.by_type)
    tally.compare_by_label(ROLES, wanted.by_role, found.by_role)
    parts = {place: unit.type for unit in predicted for word in unit.places for place in word}
    for unit in gold:
        for word in unit.places:
            tally.cells[PARTS, unit.type, parts.get(min(word), _NO_PART)] += 1


def score_converted(gold: Sequence[ScoredUnit], predicted: Sequence[ScoredUnit], tally: Tally) -> None:
    """Both trees come from one grammar, so what differs is the parser's doing."""
    wanted, found = _items(gold), _items(predicted)
    tally.compare("converted_", wanted.by_type, found.by_type)
    tally.compare("converted_bracket_", wanted.brackets, found.brackets)
