"""The whole way of a sentence, in one process."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator

from sostav.batching import batched
from sostav.dependency.tree import Parser
from sostav.errors import InputError
from sostav.grammar.convert import to_sentence
from sostav.grammar.unit import Sentence
from sostav.parsers import DEFAULT_PARSER, load_parser
from sostav.text.segment import Segment, Split, segment


class Analyzer(ABC):
    """Turns text into sentences. Get one from `sostav.load()`."""

    def __call__(self, text: str, *, split: Split = "auto") -> list[Sentence]:
        """The sentences of one text. With `split="lines"`, each non-empty line is one sentence."""
        return list(self.pipe([text], split=split))

    def pipe(self, texts: Iterable[str], *, split: Split = "auto") -> Iterator[Sentence]:
        """The sentences of many texts, in order, parsed in batches as they are asked for."""
        if isinstance(texts, str):
            raise InputError("pipe() takes many texts and got one string; call nlp(text) or nlp.pipe([text])")
        segments = (found for text in texts for found in segment(_checked(text), split=split))
        return (sentence for batch in self._analyze(batched(segments)) for sentence in batch)

    @abstractmethod
    def _analyze(self, batches: Iterable[list[Segment]]) -> Iterator[list[Sentence]]:
        """A list of sentences for each batch."""


def _checked(text: object) -> str:
    if not isinstance(text, str):
        raise InputError(f"a text must be a str, not {type(text).__name__}; decode or convert it first")
    return text


class LocalAnalyzer(Analyzer):
    def __init__(self, name: str, parser: Parser) -> None:
        self._name, self._parser = name, parser

    def _analyze(self, batches: Iterable[list[Segment]]) -> Iterator[list[Sentence]]:
        for batch in batches:
            trees = self._parser.parse([found.words for found in batch])
            yield [to_sentence(found, tree, self._name) for found, tree in zip(batch, trees, strict=True)]


def load(parser: str = DEFAULT_PARSER) -> Analyzer:
    """An analyzer that runs the named dependency parser in this process."""
    return LocalAnalyzer(parser, load_parser(parser))
