"""`--jobs`: batches are parsed and written out by several processes, and come back in order."""

import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from functools import cache
from typing import NamedTuple

from sostav.analyzer import load
from sostav.batching import BATCH_SIZE
from sostav.cli.output import Written, written
from sostav.errors import SostavError
from sostav.formats import get_format
from sostav.formats.base import Style
from sostav.text.segment import Segment


class Work(NamedTuple):
    parser: str
    model: str | None
    decoder: str | None
    format: str
    style: Style


def _follow_parent() -> None:
    """Ctrl-C is the parent's to handle, and a worker does not outlive it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


_analyzer = cache(load)


def _do(work: Work, batch: list[Segment], first: int) -> list[Written]:
    (done,) = written(
        _analyzer(work.parser, model=work.model, decoder=work.decoder)._analyze([batch]),
        get_format(work.format),
        work.style,
        first,
    )
    return done


def in_processes(batches: Iterable[list[Segment]], work: Work, jobs: int) -> Iterator[list[Written]]:
    pool = ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn"), _follow_parent)
    waiting: deque[Future[list[Written]]] = deque()
    first = 1
    try:
        try:
            for batch in batches:
                if batch:
                    waiting.append(pool.submit(_do, work, batch, first))
                    first += len(batch)
                # A batch that is not full means that the input has paused.
                while len(waiting) > (3 * jobs if len(batch) == BATCH_SIZE else 0):
                    yield waiting.popleft().result()
        except SostavError:  # what was read before a fault in the input is still written
            yield from (future.result() for future in waiting)
            raise
        yield from (future.result() for future in waiting)
    except BrokenProcessPool:
        raise SostavError(
            "a worker process was killed, perhaps for want of memory; use fewer --jobs"
        ) from None
    finally:
        pool.shutdown(cancel_futures=True)
