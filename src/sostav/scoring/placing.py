"""Finds the words of a `units` tree in its sentence. The format gives texts, and no positions."""

from itertools import accumulate
from typing import Any

from sostav.dependency.tree import check_size
from sostav.errors import InputError
from sostav.formats.json_reader import check_units, field
from sostav.formats.units import RENAMED
from sostav.scoring.corpus import Places, ScoredUnit, characters
from sostav.text.tokens import tokenize

_SMALL_WORDS = ("preposition", "particle", "joined-by")  # they stand before what they belong to
_NEIGHBOURS = 12  # keeps a sentence of one repeated word from taking cubic time


def _flattened(tree: Any) -> tuple[list[ScoredUnit], list[int]]:
    units: list[ScoredUnit] = []
    parents: list[int] = []
    stack = [(tree, "root", -1)]
    while stack:
        unit, role, parent = stack.pop()
        type, depth = field(unit, "type", str), units[parent].depth + 1 if units else 0
        text = field(unit, "text", str) if "text" in unit else None
        if text is None:
            if len(unit) == 1:
                raise InputError(f"a unit of type {type!r} has neither a text nor children")
            stack += ((child, key, len(units)) for key, child in reversed(unit.items()) if key != "type")
        units.append(ScoredUnit(RENAMED.get(type, type), RENAMED.get(role, role), depth, text))
        parents.append(parent)
        check_units(len(units))
    return units, parents


def _occurrences(word: str, text: str, edges: set[int]) -> list[int]:
    """Those that are whole tokens, or else any: the corpus may divide words as Sostav does not."""
    found, start = [], text.find(word)
    while start >= 0:
        found.append(start)
        start = text.find(word, start + 1)
    return [start for start in found if start in edges and start + len(word) in edges] or found


def placed_units(tree: Any, sentence: str) -> tuple[ScoredUnit, ...]:
    """A word that occurs once goes there. Each other one goes next to the words of its nearest relatives."""
    units, parents = _flattened(tree)
    tokens = [characters(word) for word in tokenize(sentence).words]
    text, edges = "".join(tokens), set(accumulate(map(len, tokens), initial=0))
    words = {
        (index, number): characters(word)
        for index, unit in enumerate(units)
        for number, word in enumerate((unit.text or "").split())
    }
    check_size(max(len(tokens), len(words), 1))
    free = {word: _occurrences(word, text, edges) for word in set(words.values())}
    below: list[list[tuple[int, int]]] = [[] for _ in units]  # the spans that have been placed
    places: dict[tuple[int, int], Places] = {}

    def best(key: tuple[int, int]) -> tuple[int, int]:
        """The cost and the start of the likeliest occurrence."""
        unit, size = units[key[0]], len(words[key])
        holder = parents[key[0]] if unit.role == "joined-by" and key[0] else key[0]
        while holder > 0 and not below[holder]:
            holder = parents[holder]
        spans = below[holder][-_NEIGHBOURS:] or [(0, 0)]
        if unit.role == "joined-by":  # it stands where one of the parts begins
            parts = (
                below[index] for index, parent in enumerate(parents) if parent == holder and index != key[0]
            )
            starts = sorted(min(part)[0] for part in parts if part)
            spans = [(start, start) for start in starts[len(starts) > 1 :]] + below[key[0]] or spans
            spans = spans[-_NEIGHBOURS:]
        late = 1 if unit.role in _SMALL_WORDS else -1

        def cost(start: int) -> int:
            return min(
                2 * max(first - start - size, start - last) + late * (start >= last) for first, last in spans
            )

        return min((cost(start), start) for start in free[words[key]])

    def place(key: tuple[int, int], start: int) -> None:
        free[words[key]].remove(start)
        span = (start, start + len(words[key]))
        places[key] = frozenset(range(*span))
        holder = key[0]
        while holder >= 0:
            below[holder].append(span)
            holder = parents[holder]

    def difficulty(key: tuple[int, int]) -> tuple[bool, bool, int]:
        unit = units[key[0]]
        return unit.role == "joined-by" and not words[key].isalnum(), unit.role in _SMALL_WORDS, -unit.depth

    for key in [key for key, word in words.items() if len(free[word]) == 1]:
        if free[words[key]]:
            place(key, free[words[key]][0])
    for key in sorted(words.keys() - places.keys(), key=lambda key: (difficulty(key), key)):
        if free[words[key]]:
            place(
                key,
                free[words[key]][-1]
                if units[key[0]].type == "endpunct" and units[key[0]].depth == 1
                else best(key)[1],
            )
        else:
            places[key] = frozenset([words[key]])
    return tuple(
        unit._replace(places=tuple(places[index, number] for number in range(len((unit.text or "").split()))))
        for index, unit in enumerate(units)
    )
