"""Pairs sentences, and the words of two tokenisations, by their characters."""

from collections import defaultdict, deque
from collections.abc import Callable, Sequence
from itertools import accumulate
from typing import NamedTuple

from sostav.scoring.corpus import Annotated, Word, characters


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, characters(text)))


def pair_sentences(gold: Sequence[Annotated], predicted: Sequence[Annotated]) -> list[int | None]:
    """The predicted sentence of each gold one: that with the same letters, or else a spare one in the same place."""
    waiting: defaultdict[str, deque[int]] = defaultdict(deque)
    for index, sentence in enumerate(predicted):
        waiting[_letters(sentence.text)].append(index)
    found = [same.popleft() if (same := waiting[_letters(sentence.text)]) else None for sentence in gold]
    spare = {index for same in waiting.values() for index in same} if len(gold) == len(predicted) else set()
    return [place if index is None and place in spare else index for place, index in enumerate(found)]


class Group(NamedTuple):
    """The ids of the fewest words on each side that have the same characters: one and one, or a compound."""

    gold: tuple[int, ...]
    predicted: tuple[int, ...]


def align_words(gold: Sequence[Word], predicted: Sequence[Word]) -> list[Group] | None:
    """None if the sentences differ. Phantom nodes are in no group, nor are marks if only the letters agree."""
    return _groups(gold, predicted, characters) or _groups(gold, predicted, _letters)


def _groups(
    gold: Sequence[Word], predicted: Sequence[Word], read: Callable[[str], str]
) -> list[Group] | None:
    texts = [[read(word.text) for word in side] for side in (gold, predicted)]
    if "".join(texts[0]) != "".join(texts[1]):
        return None
    ends = [list(accumulate(map(len, side))) for side in texts]
    shared = set(ends[0]) & set(ends[1])
    sides: list[list[tuple[int, ...]]] = [[], []]
    for groups, own_texts, own_ends in zip(sides, texts, ends, strict=True):
        ids = []
        for id, (text, end) in enumerate(zip(own_texts, own_ends, strict=True), 1):
            if text:
                ids.append(id)
                if end in shared:
                    groups.append(tuple(ids))
                    ids.clear()
    return list(map(Group, *sides))


def hangs_on_phantom(word: Word, words: Sequence[Word]) -> bool:
    return 0 < word.head <= len(words) and not words[word.head - 1].text
