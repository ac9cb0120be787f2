"""Quotes and brackets, paired by their position."""

from collections.abc import Iterable

BRACKETS = {"(": ")", "[": "]", "{": "}"}
_QUOTES = {"«": "»", "„": '“”"', "“": '”"', '"': '"”', "‘": "’", "'": "'", "‹": "›", "``": "''", "''": "''"}
_CLOSERS = BRACKETS | _QUOTES


def find_pairs(marks: Iterable[tuple[int, str]]) -> list[tuple[int, int]]:
    """From the ids and forms of a sentence's marks, the ids of matching ones, each pair before those around it."""
    pairs = []
    opened: list[tuple[int, str]] = []
    for id, form in marks:
        for depth in range(len(opened) - 1, max(len(opened) - 4, -1), -1):  # past a few that never close
            if form in _CLOSERS[opened[depth][1]]:
                pairs.append((opened[depth][0], id))
                del opened[depth:]
                break
        else:
            if form in _CLOSERS:
                opened.append((id, form))
    return pairs
