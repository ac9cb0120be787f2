"""Sentences from any file: saved trees are taken as they are, and only text is parsed."""

import re
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import cache
from itertools import chain

from sostav.analyzer import Analyzer, Outcome
from sostav.cli.inputs import in_batches, name_of
from sostav.cli.sources import Reading, is_conllu
from sostav.formats.conllu_reader import read_conllu
from sostav.formats.json_reader import read_sentences
from sostav.grammar.convert import GIVEN, to_sentence
from sostav.reading.decoding import lines

_SAVED = re.compile(r'^\s*\[?\s*\{\s*"version"\s*:|"raw_head"\s*:', re.MULTILINE)
_CONLLU = re.compile(r"^1(?:-\d+)?(?:\t[^\t\n]*){5}\t[\d_]+(?:\t[^\t\n]*){3}$", re.MULTILINE)


def sentences_in(
    path: str, chunks: Iterator[str], reading: Reading, analyzer: Callable[[], Analyzer]
) -> Iterator[Outcome]:
    head = ""
    while len(head) < 8192 and (chunk := next(chunks, None)) is not None:
        head += chunk
    text, name = chain([head], chunks), name_of(path)
    if not reading.kind and (is_conllu(path) or _CONLLU.search("\n".join(lines([head])))):
        for given in reading.faults.passed(read_conllu(lines(text), name)):
            yield to_sentence(given.segment, given.tree(), GIVEN)
    elif not reading.kind and _SAVED.search(head):
        yield from reading.faults.passed(read_sentences("".join(text), name))
    else:
        for batch in analyzer()._analyze(in_batches(reading.segments(path, text), [path])):
            yield from batch


@contextmanager
def lazily(make: Callable[[], Analyzer]) -> Iterator[Callable[[], Analyzer]]:
    """The analyzer is made when it is first needed, and closed at the end."""
    with ExitStack() as held:
        yield cache(lambda: held.enter_context(make()))
