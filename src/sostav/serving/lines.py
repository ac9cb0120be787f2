"""The calls that wait in a parser's worker, and which of their sentences go next.

Parsers differ thirtyfold in speed, so sizes follow the pace that this worker has shown: a batch is about half a
second of work, which lets a single sentence cut in, and the lines hold about a minute, which is within deadlines.
"""

import asyncio
import statistics
import time
from collections import deque

from sostav.serving.calls import Context
from sostav.wire.v1.parser_pb2 import Parse

_SMALL_CALL_TOKENS = 200
_LEAST_BATCH_TOKENS, _MOST_BATCH_TOKENS = 500, 4000
_BATCH_SECONDS, _WAITING_SECONDS = 0.5, 60
_BULK_SHARE = 0.9  # of the room; the rest is kept for small calls


class Call:
    def __init__(self, sentences: list[list[str]], context: Context, *, alone: bool, counted: bool) -> None:
        self.sentences, self.context, self.alone, self.counted = sentences, context, alone, counted
        self.tokens = sum(map(len, sentences))
        self.is_small = self.tokens <= _SMALL_CALL_TOKENS
        # Sentences of a like length go together, as a model pads its batch to the longest.
        self.waiting = deque(sorted(range(len(sentences)), key=lambda index: len(sentences[index])))
        self.parses = [Parse()] * len(sentences)
        self.arrived, self.begun, self.finished = time.perf_counter(), False, asyncio.Event()


class Lines:
    def __init__(self, max_tokens: int) -> None:
        self._max_tokens, self._tokens = max_tokens, 0
        self._alone: deque[Call] = deque()
        self._small: deque[Call] = deque()
        self._large: deque[Call] = deque()
        self._paces: deque[float] = deque(maxlen=9)  # tokens a second

    def note_pace(self, tokens: int, seconds: float) -> None:
        if tokens > _SMALL_CALL_TOKENS:  # a smaller batch shows mostly its overhead
            self._paces.append(tokens / seconds)

    def _tokens_in(self, seconds: float, least: int, most: int) -> float:
        return min(max(statistics.median(self._paces) * seconds, least), most) if self._paces else most

    def has_room(self, call: Call) -> bool:
        limit = self._tokens_in(_WAITING_SECONDS, 2 * _MOST_BATCH_TOKENS, self._max_tokens)
        return not self._tokens or self._tokens + call.tokens <= limit * (1 if call.is_small else _BULK_SHARE)

    def _line(self, call: Call) -> deque[Call]:
        return self._alone if call.alone else self._small if call.is_small else self._large

    def add(self, call: Call) -> None:
        self._line(call).append(call)
        self._tokens += call.tokens

    def remove(self, call: Call) -> None:
        self._tokens -= call.tokens
        if call.waiting:
            self._line(call).remove(call)

    def next_batch(self) -> list[tuple[Call, int]]:
        """Up to a batch from each line: a small call never waits long, and a large one is never starved."""
        if self._alone:
            return self._take(self._alone, 0)
        size = self._tokens_in(_BATCH_SECONDS, _LEAST_BATCH_TOKENS, _MOST_BATCH_TOKENS)
        return self._take(self._small, size) + self._take(self._large, size)

    @staticmethod
    def _take(line: deque[Call], size: float) -> list[tuple[Call, int]]:
        """The first sentences in the line, and at least one, each as its call and its place there."""
        batch, tokens = [], 0
        while line and tokens <= size:
            call = line[0]
            batch.append((call, index := call.waiting.popleft()))
            tokens += max(len(call.sentences[index]), 1)
            if not call.waiting:
                line.popleft()
        return batch
