"""Sentences from any file: saved trees are taken as they are, and only text is parsed."""

import re
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import cache

from sostav.analyzers.base import Analyzer, Outcome
from sostav.cli.inputs import in_batches
from sostav.cli.sources import Reading
from sostav.formats.conllu_reader import read_parsed
from sostav.formats.json_reader import read_sentences
from sostav.grammar.convert import GIVEN, to_sentence
from sostav.reading.decoding import lines
from sostav.reading.guards import limit_tokens
from sostav.reading.source import Source

_SAVED = re.compile(r'^\s*\[?\s*\{\s*"version"\s*:|"raw_head"\s*:', re.MULTILINE)


def sentences_in(
    path: str, source: Source, reading: Reading, analyzer: Callable[[], Analyzer]
) -> Iterator[Outcome]:
    name = source.name
    with reading.open(source) as content:
        if content.kind == "conllu":
            for given in reading.faults.passed(read_parsed(lines(source, name), name)):
                yield to_sentence(given.segment, given.tree(), GIVEN)
        elif not reading.kind and content.kind in ("text", "csv", "jsonl") and _SAVED.search(source.start):
            yield from reading.faults.passed(read_sentences("".join(limit_tokens(source, name)), name))
        else:
            for batch in analyzer()._analyze(in_batches(reading.segments_of(content), [path])):
                yield from batch


@contextmanager
def lazily(make: Callable[[], Analyzer]) -> Iterator[Callable[[], Analyzer]]:
    """The analyzer is made when it is first needed, and closed at the end."""
    with ExitStack() as held:
        yield cache(lambda: held.enter_context(make()))
