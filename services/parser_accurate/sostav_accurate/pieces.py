"""Cuts sentences into the encoder's subwords, and long ones into windows."""

from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from tokenizers import Tokenizer

_LONGEST = 32  # characters of a word: of a longer one the encoder sees the two ends
_CONTEXT = 0.25  # the share of a window, at each inner edge, that only serves the words beside it


class Pieces(NamedTuple):
    """Of one sentence."""

    windows: list[list[int]]  # each with the encoder's marks for a start and an end
    ends: list[tuple[int, int]]  # the first and the last piece of the root and of each word, counted through


class Cutter:
    def __init__(self, tokenizer: Path, window: int) -> None:
        self._tokenizer = Tokenizer.from_file(tokenizer).compile()
        self._start, self._end = self._tokenizer.encode("", padding=None).ids
        self._space = self.number("▁", "Ġ")
        self._room = window - 2
        self._of_word = lru_cache(maxsize=20_000)(self._cut)

    def number(self, *names: str) -> int | None:
        """Of the first of these pieces that the vocabulary has."""
        return next(
            (found for name in names if (found := self._tokenizer.token_to_id(name)) is not None), None
        )

    def _cut(self, word: str) -> list[int]:
        """At least one piece. A space that would be a piece of its own, as before a comma, is left out."""
        if len(word) > _LONGEST:
            word = word[: _LONGEST // 2] + word[-_LONGEST // 2 :]
        ids = self._tokenizer.encode(
            f" {word}", add_special_tokens=False, encode_special_tokens=True, padding=None, truncation=None
        ).ids
        return [id for id in ids if id != self._space] or [self._end]

    def __call__(self, words: Sequence[str]) -> Pieces:
        ids: list[int] = []
        ends = []
        for own in map(self._of_word, words):
            ends.append((len(ids), len(ids) + len(own) - 1))
            ids += own
        windows, places = self._windows(ids)
        return Pieces(windows, [(0, 0), *((places[first], places[last]) for first, last in ends)])

    def _windows(self, ids: list[int]) -> tuple[list[list[int]], list[int]]:
        """Windows that overlap, and the place of each piece in the one where it has most around it."""
        windows: list[list[int]] = []
        places: list[int] = []
        margin, passed = int(self._room * _CONTEXT), 0
        while len(places) < len(ids):
            start = max(min(len(places) - margin, len(ids) - self._room), 0)
            stop = min(start + self._room, len(ids))
            served = stop if stop == len(ids) else stop - margin
            places += range(passed + 1 + len(places) - start, passed + 1 + served - start)
            windows.append([self._start, *ids[start:stop], self._end])
            passed += len(windows[-1])
        return windows, places
