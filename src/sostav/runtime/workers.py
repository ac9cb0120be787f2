"""Does batches of work in several processes, and gives the results in order."""

import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from multiprocessing.context import SpawnContext, SpawnProcess
from types import ModuleType
from typing import TypeVar

from sostav.errors import InputError, SostavError
from sostav.runtime.batching import with_final_pause
from sostav.runtime.interpreter import collect_rarely, use_one_thread

T = TypeVar("T")
R = TypeVar("R")
_AHEAD = 3  # batches under way for each process
_starting = threading.Lock()


class _Worker(SpawnProcess):
    def start(self) -> None:
        """A new process would first run the user's script again. It needs none of it, so the script is hidden."""
        with _starting:
            script = sys.modules["__main__"]
            sys.modules["__main__"] = ModuleType("__main__")
            try:
                super().start()
            finally:
                sys.modules["__main__"] = script


class _Context(SpawnContext):
    """Fresh processes: a forked one may hang on a lock that a thread of PyTorch or gRPC held."""

    Process = _Worker


def _prepare_worker() -> None:
    """Ctrl-C is the parent's to handle, and a worker does not outlive it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    use_one_thread()
    collect_rarely()

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def in_processes(
    work: Callable[[list[T]], list[R]], batches: Iterable[list[T]], count: int, option: str
) -> Iterator[list[R]]:
    """The work on each batch. `option` is the name under which the user gave `count`, for messages.

    An empty batch means that the source has paused: all that is under way is delivered, and then an empty result.
    """
    if multiprocessing.current_process().daemon:
        raise InputError(f"this process is itself a worker and cannot start others; leave out {option}")
    pool = ProcessPoolExecutor(count, _Context(), _prepare_worker)
    waiting: deque[Future[list[R]]] = deque()

    def results(leave: int) -> Iterator[list[R]]:
        while len(waiting) > leave:
            yield waiting.popleft().result()

    try:
        for batch in with_final_pause(batches):
            if batch:
                waiting.append(pool.submit(work, batch))
                yield from results(_AHEAD * count)
            else:
                yield from results(0)
                yield []
    except BrokenProcessPool:
        raise SostavError(
            f"a worker process was killed, perhaps for want of memory; use fewer processes in {option}"
        ) from None
    finally:
        pool.shutdown(cancel_futures=True)
