"""Settings of the interpreter that make a run faster and change no result."""

import atexit
import gc
import os
from collections.abc import Iterator
from contextlib import contextmanager


def use_one_thread() -> None:
    """Sostav's matrices are small: it uses more cores through more processes, never through threads."""
    for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"):
        os.environ.setdefault(variable, "1")


def collect_rarely() -> None:
    """For a process that is ours alone and ends with its work. Searching for garbage took a tenth of a short run.

    Half of that was on the way out, where the system frees everything anyway.
    """
    gc.set_threshold(50_000)
    atexit.register(gc.freeze)


@contextmanager
def collector_paused() -> Iterator[None]:
    """A batch makes many small objects that all live on: searching them for garbage takes an eighth of the time."""
    if not gc.isenabled():  # whoever has paused it, such as another thread, will resume it
        yield
        return
    gc.disable()
    try:
        yield
    finally:
        gc.enable()
