"""Live quality: a gold corpus goes through each running parser at a set interval."""

import asyncio

from prometheus_client import Gauge

from sostav.cli.inputs import check_readable, read_whole
from sostav.errors import SostavError
from sostav.scoring.evaluation import from_parser, headline_scores, parser_input
from sostav.scoring.readers import as_gold, bundled_corpus, read_corpus
from sostav.serving.logs import warn
from sostav.serving.replicas import Parsers, Replicas
from sostav.serving.settings import Settings
from sostav_evaluator.probing import analyze

_QUALITY = Gauge("sostav_quality", "A parser's last score on the gold corpus.", ["parser", "metric"])
_RETRY_SECONDS = 10


class Quality:
    def __init__(self, parsers: Parsers, settings: Settings) -> None:
        self._parsers, self._interval = parsers, settings.quality_interval
        if path := settings.quality_corpus:
            check_readable([path])
            self._gold = as_gold(read_corpus(read_whole(path, None), path))
            for line in self._gold.unreadable:
                warn("a gold sentence is left out", cause=line if settings.log_text else "see `sostav eval`")
        else:
            self._gold = bundled_corpus()
        self._segments = parser_input(self._gold, raw=False)

    async def watch(self) -> None:
        if self._interval:
            await asyncio.gather(*map(self._watch, self._parsers.values()))
        await asyncio.Event().wait()

    async def _watch(self, replicas: Replicas) -> None:
        scores: dict[str, float] = {}
        while True:
            try:
                predictions = await asyncio.to_thread(from_parser, await analyze(replicas, self._segments))
                scores = await asyncio.to_thread(headline_scores, self._gold, predictions)
            except (SostavError, TimeoutError) as error:
                warn("a parser's quality could not be measured", parser=replicas.name, error=error)
                while scores:  # an old score would hide that
                    _QUALITY.remove(replicas.name, scores.popitem()[0])
            for metric, value in scores.items():
                _QUALITY.labels(replicas.name, metric).set(value)
            await asyncio.sleep(self._interval if scores else min(self._interval, _RETRY_SECONDS))
