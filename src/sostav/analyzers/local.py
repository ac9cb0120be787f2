"""The analyzer that runs its parser on this machine."""

import threading
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple
from weakref import WeakValueDictionary

from sostav.analyzers.base import Analyzer, Outcome
from sostav.dependency.tree import Parser
from sostav.grammar.convert import to_sentence
from sostav.plugins.parsers import DEFAULT_PARSER, chosen, load_parser
from sostav.runtime.interpreter import collector_paused
from sostav.text.segment import Segment


class Settings(NamedTuple):
    """All that another process needs to load the same parser."""

    parser: str
    model: str | None
    decoder: str | None


class LocalAnalyzer(Analyzer):
    def __init__(self, settings: Settings, parser: Parser | None = None) -> None:
        """Without a parser, it loads one when it first needs it: a process may only be passing it on."""
        self._settings, self._parser = settings, parser
        self._loading = threading.Lock()

    def __reduce__(self) -> tuple[Any, ...]:
        return shared, tuple(self._settings)

    def __repr__(self) -> str:
        given = (f"{name}={value!r}" for name, value in self._settings._asdict().items() if value)
        return f"<Analyzer {' '.join(given)}>"

    def _analyze(self, batches: Iterable[list[Segment]], processes: int = 1) -> Iterator[list[Outcome]]:
        if processes == 1:
            return map(self._outcomes, batches)
        from sostav.runtime.workers import in_processes  # multiprocessing is slow to import

        return in_processes(self._outcomes, batches, processes, "n_process")

    def _outcomes(self, batch: list[Segment]) -> list[Outcome]:
        if not batch:
            return []
        with collector_paused():
            trees = self._loaded().parse([found.words for found in batch])
            return [to_sentence(*pair, self._settings.parser) for pair in zip(batch, trees, strict=True)]

    def _loaded(self) -> Parser:
        with self._loading:
            if self._parser is None:
                self._parser = load_parser(*self._settings)
            return self._parser


_alive: WeakValueDictionary[Settings, LocalAnalyzer] = WeakValueDictionary()
_kept: dict[Settings, LocalAnalyzer] = {}  # a worker drops its copy after each task, and must not load again
_sharing = threading.Lock()


def shared(parser: str, model: str | None = None, decoder: str | None = None) -> LocalAnalyzer:
    """This process's one analyzer with these settings. Pickles name this function."""
    settings = Settings(parser, model, decoder)
    with _sharing:
        _kept[settings] = analyzer = _alive.setdefault(settings, LocalAnalyzer(settings))
    return analyzer


def load(parser: str = DEFAULT_PARSER, *, model: str | None = None, decoder: str | None = None) -> Analyzer:
    """An analyzer that runs the named dependency parser in this process, with its default model or `model`.

    `decoder` is `cautious`, `projective` or `nonprojective`, for a parser that has arc scores.
    """
    with collector_paused():
        loaded = load_parser(parser, model, decoder)
    settings = Settings(parser, _anchored(chosen(parser, "model", model)), chosen(parser, "decoder", decoder))
    _alive[settings] = analyzer = LocalAnalyzer(settings, loaded)
    return analyzer


def _anchored(model: str | None) -> str | None:
    """A worker may have another working directory, so a path is made absolute. A model's name stays as it is."""
    return str(Path(model).absolute()) if model and Path(model).exists() else model
