"""Where two sides divide one text into sentences differently, the sentences between shared ends are scored as one."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise

from sostav.scoring.corpus import Annotated, Bracket, Places, ScoredUnit, characters


def common_stretches(
    gold: Sequence[Annotated], predicted: Sequence[Annotated]
) -> list[tuple[slice, slice]] | None:
    """The fewest sentences on each side that have the same characters. None if the texts differ."""
    texts = [[characters(sentence.text) for sentence in side] for side in (gold, predicted)]
    if "".join(texts[0]) != "".join(texts[1]) or not all(texts[0]):
        return None
    wanted, found = (
        {end: count for count, end in enumerate(accumulate(map(len, side)), 1)} for side in texts
    )
    cuts = [(0, 0), *((count, found[end]) for end, count in wanted.items() if end in found)]
    return [(slice(a, c), slice(b, d)) for (a, b), (c, d) in pairwise(cuts)]


def _shifted(places: Places, by: int) -> Places:
    return frozenset(place + by if isinstance(place, int) else place for place in places)


def _units(units: Sequence[ScoredUnit], by: int) -> Iterator[ScoredUnit]:
    return (unit._replace(places=tuple(_shifted(word, by) for word in unit.places)) for unit in units)


def _brackets(brackets: Sequence[Bracket], by: int) -> Iterator[Bracket]:
    return ((label, _shifted(places, by)) for label, places in brackets)


def joined(sentences: Sequence[Annotated]) -> Annotated:
    """The sentences as one, in which each keeps its root."""
    whole = sentences[0]
    for one in sentences[1:]:
        size, count = len(characters(whole.text)), len(whole.words)
        words = (word._replace(head=word.head + count if word.head > 0 else word.head) for word in one.words)
        whole = replace(
            whole,
            text=f"{whole.text} {one.text}",
            segment=None,
            words=(*whole.words, *words),
            defects=whole.defects + one.defects,
            units=(*whole.units, *_units(one.units, size)),
            converted=(*whole.converted, *_units(one.converted, size)),
            phrases=(*whole.phrases, *_brackets(one.phrases, size)),
            noun_phrases=(*whole.noun_phrases, *_brackets(one.noun_phrases, size)),
        )
    return whole
