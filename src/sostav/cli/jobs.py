"""`--jobs`: batches are parsed and written out by several processes, and come back in order."""

from collections.abc import Iterable, Iterator
from itertools import count
from typing import NamedTuple

from sostav.cli.output import Written, written
from sostav.formats import get_format
from sostav.formats.base import Style
from sostav.runtime.workers import in_processes
from sostav.text.segment import Segment


class Work(NamedTuple):
    parser: str
    model: str | None
    decoder: str | None
    format: str
    style: Style

    def do(self, batch: list[tuple[Segment, int]]) -> list[Written]:
        from sostav.analyzers.local import (
            shared,  # the parent needs no grammar, and would start its workers later
        )

        segments, numbers = zip(*batch, strict=True)
        outcomes = shared(self.parser, self.model, self.decoder)._analyze([list(segments)])
        (done,) = written(outcomes, get_format(self.format), self.style, numbers[0])
        return done


def in_jobs(batches: Iterable[list[Segment]], work: Work, jobs: int) -> Iterator[list[Written]]:
    numbers = count(1)
    numbered = (list(zip(batch, numbers, strict=False)) for batch in batches)
    return in_processes(work.do, numbered, jobs, "--jobs")
