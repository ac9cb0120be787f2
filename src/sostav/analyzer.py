"""The whole way of a sentence, in one process."""

import gc
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Self

from sostav.batching import batched
from sostav.dependency.tree import Parser
from sostav.errors import InputError, SostavError
from sostav.grammar.convert import to_sentence
from sostav.parsers import DEFAULT_PARSER, load_parser
from sostav.text.segment import Segment, Split, segment
from sostav.units.sentence import Sentence

Outcome = Sentence | SostavError  # on a server, a sentence may fail alone


class Analyzer(ABC):
    """Turns text into sentences. Get one from `sostav.load()` or `sostav.connect()`."""

    def __call__(self, text: str, *, split: Split = "auto") -> list[Sentence]:
        """The sentences of one text. With `split="lines"`, each non-empty line is one sentence."""
        return list(self.pipe([text], split=split))

    def pipe(self, texts: Iterable[str], *, split: Split = "auto") -> Iterator[Sentence]:
        """The sentences of many texts, in order, parsed in batches as they are asked for."""
        if isinstance(texts, str):
            raise InputError("pipe() takes many texts and got one string; call nlp(text) or nlp.pipe([text])")
        segments = (found for text in texts for found in segment(_checked(text), split=split))
        return (succeeded(outcome) for batch in self._analyze(batched(segments)) for outcome in batch)

    def close(self) -> None:  # noqa: B027
        """Release what it holds, such as a connection. A `with` block does this too."""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    @abstractmethod
    def _analyze(self, batches: Iterable[list[Segment]]) -> Iterator[list[Outcome]]:
        """The outcome of each segment, in order, some at a time."""


def succeeded(outcome: Outcome) -> Sentence:
    if isinstance(outcome, SostavError):
        raise outcome
    return outcome


def _checked(text: object) -> str:
    if not isinstance(text, str):
        raise InputError(f"a text must be a str, not {type(text).__name__}; decode or convert it first")
    return text


@contextmanager
def collector_paused() -> Iterator[None]:
    """A batch makes many small objects that all live on: searching them for garbage takes an eighth of the time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


class LocalAnalyzer(Analyzer):
    def __init__(self, name: str, parser: Parser) -> None:
        self._name, self._parser = name, parser

    def _analyze(self, batches: Iterable[list[Segment]]) -> Iterator[list[Outcome]]:
        for batch in filter(None, batches):
            with collector_paused():
                trees = self._parser.parse([found.words for found in batch])
                done: list[Outcome] = [
                    to_sentence(*pair, self._name) for pair in zip(batch, trees, strict=True)
                ]
            yield done


def load(parser: str = DEFAULT_PARSER, *, model: str | None = None, decoder: str | None = None) -> Analyzer:
    """An analyzer that runs the named dependency parser in this process, with its default model or `model`.

    `decoder` is `projective` or `nonprojective`, for a parser that has arc scores.
    """
    return LocalAnalyzer(parser, load_parser(parser, model, decoder))
