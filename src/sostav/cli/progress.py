"""A progress bar on standard error, for a long run in a terminal."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

_DELAY = 2  # seconds; a shorter run shows none
_bars: list[Any] = []


@contextmanager
def progress(total: int | None, unit: str, *, wanted: bool = True) -> Iterator[None]:
    if not (wanted and sys.stderr.isatty()):
        yield
        return
    from tqdm import tqdm

    with tqdm(total=total, unit=unit, unit_scale=True, delay=_DELAY, leave=False, miniters=1) as bar:
        _bars.append(bar)
        try:
            yield
        finally:
            _bars.pop()


def advance(amount: int) -> None:
    for bar in _bars[-1:]:
        bar.update(amount)


def make_room() -> None:
    """Clear the bar's line for a message. The next step draws the bar again."""
    for bar in _bars[-1:]:
        bar.clear()
