"""What every analyzer does, whether its parser runs in this process or on a server."""

import os
from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Iterable, Iterator
from typing import Any, Literal, Self, TypeVar, overload

from sostav.errors import InputError, SostavError
from sostav.runtime.batching import batched
from sostav.text.segment import Segment, Split, from_words, segment
from sostav.units.checks import one_text, texts_with_contexts, token_lists
from sostav.units.sentence import Sentence, Sentences

C = TypeVar("C")
Outcome = Sentence | SostavError  # on a server, a sentence may fail alone
Rows = Iterable[tuple[str, Any]]  # texts with their contexts


class Analyzer(ABC):
    """Turns text into sentences. Get one from `sostav.load()` or `sostav.connect()`.

    It pickles as its settings, so it can be sent to the workers of `multiprocessing`, Dask or Spark.
    """

    def __call__(self, text: str, *, split: Split = "auto") -> Sentences:
        """The sentences of one text. With `split="lines"`, each non-empty line is one sentence."""
        return Sentences(self.pipe([one_text(text)], split=split))

    @overload
    def documents(
        self,
        texts: Iterable[str],
        *,
        split: Split = ...,
        as_tuples: Literal[False] = ...,
        n_process: int = ...,
    ) -> Iterator[Sentences]: ...

    @overload
    def documents(
        self,
        texts: Iterable[tuple[str, C]],
        *,
        split: Split = ...,
        as_tuples: Literal[True],
        n_process: int = ...,
    ) -> Iterator[tuple[Sentences, C]]: ...

    def documents(
        self, texts: Iterable[Any], *, split: Split = "auto", as_tuples: bool = False, n_process: int = 1
    ) -> Iterator[Any]:
        """One list of sentences for each text, even an empty one, in order and as they are asked for.

        With `as_tuples`, pairs `(text, context)` go in and pairs `(sentences, context)` come out.
        `n_process` is the number of processes that parse, or -1 for one on each core. A server ignores it.
        """
        rows = texts_with_contexts(texts, "documents", as_tuples)
        pairs = self._documents(rows, split, _process_count(n_process))
        return pairs if as_tuples else (sentences for sentences, _ in pairs)

    @overload
    def pipe(
        self,
        texts: Iterable[str],
        *,
        split: Split = ...,
        as_tuples: Literal[False] = ...,
        n_process: int = ...,
    ) -> Iterator[Sentence]: ...

    @overload
    def pipe(
        self,
        texts: Iterable[tuple[str, C]],
        *,
        split: Split = ...,
        as_tuples: Literal[True],
        n_process: int = ...,
    ) -> Iterator[tuple[Sentence, C]]: ...

    def pipe(
        self, texts: Iterable[Any], *, split: Split = "auto", as_tuples: bool = False, n_process: int = 1
    ) -> Iterator[Any]:
        """The sentences of many texts as one lazy stream, with the options of `documents`.

        A text may have any number of sentences, so do not `zip` the stream with the texts. With `as_tuples`,
        pairs `(text, context)` go in and each sentence comes out as `(sentence, context)`.
        """
        rows = texts_with_contexts(texts, "pipe", as_tuples)
        pairs = self._sentences(rows, split, _process_count(n_process))
        return pairs if as_tuples else (sentence for sentence, _ in pairs)

    def parse_tokens(self, sentences: Iterable[Iterable[str]], *, n_process: int = 1) -> Sentences:
        """One sentence for each list of tokens, with just those tokens. Its text has spaces between them."""
        segments = map(from_words, token_lists(sentences))
        batches = self._analyze(batched(segments), _process_count(n_process))
        return Sentences(succeeded(outcome) for batch in batches for outcome in batch)

    def close(self) -> None:  # noqa: B027
        """Release what it holds, such as a connection. A `with` block does this too."""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _sentences(self, rows: Rows, split: Split, processes: int) -> Iterator[tuple[Sentence, Any]]:
        contexts: deque[Any] = deque()  # of the sentences that are under way

        def segments() -> Iterator[Segment]:
            for text, context in rows:
                for found in segment(text, split=split):
                    contexts.append(context)
                    yield found

        for batch in self._analyze(batched(segments()), processes):
            for outcome in batch:
                yield succeeded(outcome), contexts.popleft()

    def _documents(self, rows: Rows, split: Split, processes: int) -> Iterator[tuple[Sentences, Any]]:
        waiting: deque[tuple[int, Any]] = deque()  # the size and the context of each text that is under way
        done: deque[Outcome] = deque()

        def places() -> Iterator[Segment | None]:
            """An empty text takes a place in a batch too, or a long run of them would hold up the results."""
            for text, context in rows:
                segments = list(segment(text, split=split))
                waiting.append((len(segments), context))
                yield from segments if segments else (None,)

        batches = (list(filter(None, batch)) for batch in batched(places()))
        for batch in self._analyze(batches, processes):
            done += batch
            while waiting and waiting[0][0] <= len(done):
                size, context = waiting.popleft()
                yield Sentences([succeeded(done.popleft()) for _ in range(size)]), context

    @abstractmethod
    def _analyze(self, batches: Iterable[list[Segment]], processes: int = 1) -> Iterator[list[Outcome]]:
        """The outcome of each segment, in order, some at a time.

        An empty batch means that the source has paused. It is answered with an empty list, after all before it.
        """


def succeeded(outcome: Outcome) -> Sentence:
    if isinstance(outcome, SostavError):
        raise outcome
    return outcome


def _process_count(asked: int) -> int:
    if asked == -1:
        return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    if not hasattr(asked, "__index__") or asked < 1:
        raise InputError(f"n_process is {asked!r}; give a whole number from 1, or -1 for all the cores")
    return int(asked)
