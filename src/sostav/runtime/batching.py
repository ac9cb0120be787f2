"""Groups a stream into batches."""

import threading
from collections.abc import Iterable, Iterator
from itertools import islice
from queue import Empty, Full, Queue
from typing import TypeVar

T = TypeVar("T")
BATCH_SIZE = 128
_PAUSE = 0.005  # seconds; a shorter wait is only the reading thread's turn to run


def batched(items: Iterable[T], size: int = BATCH_SIZE) -> Iterator[list[T]]:
    """Full batches. If the source fails, what it gave before that is still delivered."""
    source = iter(items)
    while True:
        batch: list[T] = []
        try:
            batch.extend(islice(source, size))
        except Exception:
            if batch:
                yield batch
            raise
        if not batch:
            return
        yield batch


def with_final_pause(batches: Iterable[list[T]]) -> Iterator[list[T]]:
    """Adds an empty batch where the source ends or fails, so that all the work under way is still delivered."""
    try:
        yield from batches
    except Exception:
        yield []
        raise
    yield []


def batched_as_ready(items: Iterable[T], size: int = BATCH_SIZE) -> Iterator[list[T]]:
    """Batches of what has arrived, for a source that may pause. A thread reads at most `size` items ahead.

    An empty batch says that the source has paused, so that work under way is not held back.
    """
    ready: Queue[tuple[T] | BaseException | None] = Queue(size)
    abandoned = threading.Event()

    def hand_over(entry: tuple[T] | BaseException | None) -> bool:
        while not abandoned.is_set():
            try:
                ready.put(entry, timeout=0.5)
            except Full:
                continue
            return True
        return False

    def read() -> None:
        try:
            if all(hand_over((item,)) for item in items):
                hand_over(None)
        except BaseException as error:
            hand_over(error)

    threading.Thread(target=read, daemon=True).start()
    try:
        while True:
            try:
                entries = [ready.get(timeout=_PAUSE)]
            except Empty:
                yield []
                entries = [ready.get()]
            entries += [ready.get() for _ in range(min(ready.qsize(), size - 1))]
            yield [entry[0] for entry in entries if isinstance(entry, tuple)]
            if isinstance(entries[-1], BaseException):
                raise entries[-1]
            if entries[-1] is None:
                return
    finally:
        abandoned.set()
