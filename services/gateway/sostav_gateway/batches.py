"""Gathers the entries of a call's requests into batches: a large request is divided, and small ones are joined."""

import asyncio
from collections.abc import AsyncIterable
from dataclasses import dataclass, field

from sostav.runtime.batching import BATCH_SIZE
from sostav.text.segment import Segment
from sostav_gateway.entries import Entry, Options, Work

_BATCH_TOKENS = 4000
_CHARACTERS_PER_TOKEN = 50  # long tokens weigh more
_VIEW_WEIGHTS = {"school": 2, "events": 1, "punctuation": 1}  # and so do views, or an answer could pass 4 MiB


@dataclass
class Part:
    """How many of a batch's entries belong to one request, and whether they are its last."""

    request: int
    size: int = 0
    last: bool = False


@dataclass
class Batch:
    parser: str
    options: Options
    entries: list[Entry] = field(default_factory=list)
    parts: list[Part] = field(default_factory=list)
    tokens: int = 0

    @property
    def is_full(self) -> bool:
        weight = 1 + sum(more for view, more in _VIEW_WEIGHTS.items() if getattr(self.options, view))
        return len(self.entries) >= BATCH_SIZE or self.tokens * weight >= _BATCH_TOKENS

    def add(self, entry: Entry) -> None:
        self.entries.append(entry)
        self.parts[-1].size += 1
        if isinstance(entry.segment, Segment):
            self.tokens += max(len(entry.segment.words), len(entry.segment.text) // _CHARACTERS_PER_TOKEN)


class Batcher:
    """`fill` reads one batch ahead, and `take` gets whatever has been read: a lone request waits for nothing."""

    def __init__(self) -> None:
        self._open: Batch | None = None
        self._ended = False
        self._error: Exception | None = None
        self._filled, self._taken = asyncio.Event(), asyncio.Event()

    async def fill(self, requests: AsyncIterable[Work]) -> None:
        number = 0
        try:
            async for work in requests:
                batch = await self._begin_part(work, number)
                for entry in work.entries:
                    if batch.is_full:
                        batch = await self._begin_part(work, number)
                    batch.add(entry)
                batch.parts[-1].last = True
                number += 1
        except Exception as error:  # raised in its turn, after the requests before it are answered
            self._error = error
        self._ended = True
        self._filled.set()

    async def _begin_part(self, work: Work, number: int) -> Batch:
        while (batch := self._open) and (
            batch.is_full
            or len(batch.parts) >= BATCH_SIZE
            or (batch.parser, batch.options) != (work.parser, work.options)
        ):
            self._taken.clear()
            await self._taken.wait()
        self._open = self._open or Batch(work.parser, work.options)
        self._open.parts.append(Part(number))
        self._filled.set()
        return self._open

    async def take(self) -> Batch | None:
        while not self._open and not self._ended:
            self._filled.clear()
            await self._filled.wait()
        batch, self._open = self._open, None
        self._taken.set()
        if not batch and self._error:
            raise self._error
        return batch
