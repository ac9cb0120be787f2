"""The sentences that a worker had in hand when it died.

The memory outlasts a call, so that a client which retries, or a job which is run again, kills no more workers.
"""

import time
from collections.abc import Iterable, Sequence

MAX_DEATHS = 3  # the first in company, the others alone
_KEPT = 10_000  # sentences
_KEPT_SECONDS = 3600  # an operator may have raised the workers' memory since

Words = Sequence[str]


def _key(words: Words) -> int:
    return hash(tuple(words))


class Suspects:
    def __init__(self) -> None:
        # For each sentence, the count of deaths and the time of the last. The oldest comes first.
        self._deaths: dict[int, tuple[int, float]] = {}

    def deaths(self, words: Words) -> int:
        if not self._deaths:
            return 0
        count, when = self._deaths.get(_key(words), (0, 0))
        return count if time.monotonic() - when < _KEPT_SECONDS else 0

    def blame(self, sentences: Iterable[Words], *, alone: bool) -> None:
        """A death in company only raises a suspicion: any sentence of any call may have caused it."""
        for words in sentences:
            count = self.deaths(words)
            self.clear(words)
            self._deaths[_key(words)] = (count + 1 if alone else max(count, 1), time.monotonic())
        while len(self._deaths) > _KEPT:
            del self._deaths[next(iter(self._deaths))]

    def clear(self, words: Words) -> None:
        self._deaths.pop(_key(words), None)
