"""Turns requests into the sentences to work on."""

from collections.abc import Iterator
from typing import NamedTuple, Self

from sostav.dependency.tree import DependencyTree, check_size
from sostav.errors import InputError
from sostav.grammar.convert import GIVEN
from sostav.limits import MAX_REQUEST_BYTES
from sostav.serving.replicas import Parsers
from sostav.text.segment import Segment, from_words, segment, segment_sentence
from sostav.wire.messages import write_tree
from sostav.wire.v1 import analyzer_pb2, parser_pb2

TextRequest = analyzer_pb2.AnalyzeRequest | analyzer_pb2.AnalyzeStreamRequest | analyzer_pb2.SubmitJobRequest
_SENTENCE_BYTES = 4  # what a given sentence counts for at least, so that empty ones are limited too


class Entry(NamedTuple):
    """A sentence, or what is wrong with it."""

    position: int  # of the given sentence in its request
    segment: Segment | InputError
    tree: parser_pb2.DependencyTree | None = None


class Options(NamedTuple):
    """What a request wants with each sentence."""

    explain: bool = False
    school: bool = False
    phrases: bool = False
    events: bool = False
    punctuation: bool = False

    @classmethod
    def of(cls, request: TextRequest | analyzer_pb2.ConvertRequest) -> Self:
        return cls(*(getattr(request, name) for name in cls._fields))


class Work(NamedTuple):
    """A request that has passed its checks. Its text is segmented only as the entries are taken."""

    parser: str
    options: Options
    entries: Iterator[Entry]
    size: int  # bytes of text


def text_work(request: TextRequest, parsers: Parsers) -> Work:
    if request.text and request.sentences:
        raise InputError("the request has both `text` and `sentences`; give one of them")
    if request.split not in analyzer_pb2.Split.values():
        raise InputError(f"there is no split {request.split}; use SPLIT_UNSPECIFIED or SPLIT_LINES")
    size = len(request.text.encode())
    for given in request.sentences:
        size += _size(given.text, given.tokens[:])
        _check_size(size)
    _check_size(size)
    return Work(parsers.choose(request.parser).name, Options.of(request), _text_entries(request), size)


def tree_work(request: analyzer_pb2.ConvertRequest) -> Work:
    size = 0
    for given in request.sentences:
        size += _size(given.text, [token.text for token in given.tokens])
        _check_size(size)
    return Work(
        GIVEN, Options.of(request), map(_tree_entry, range(len(request.sentences)), request.sentences), size
    )


def _size(text: str, tokens: list[str]) -> int:
    return max(len(text.encode()), len("".join(tokens).encode()), len(tokens), _SENTENCE_BYTES)


def _check_size(size: int) -> None:
    if size > MAX_REQUEST_BYTES:
        raise InputError(
            f"the request has more text than the limit of 1 MB ({MAX_REQUEST_BYTES} bytes);"
            " send it in parts, such as the messages of AnalyzeStream"
        )


def _text_entries(request: TextRequest) -> Iterator[Entry]:
    for found in segment(
        request.text, split="lines" if request.split == analyzer_pb2.SPLIT_LINES else "auto"
    ):
        yield Entry(0, found)
    for position, given in enumerate(request.sentences):
        parts: list[Segment | InputError] = [] if given.tokens else list(segment_sentence(given.text))
        for part in parts or [_given(given.tokens[:], given.text)]:
            yield Entry(position, part)


def _given(tokens: list[str], text: str) -> Segment | InputError:
    try:
        check_size(len(tokens))
    except InputError as error:
        return error.with_traceback(None)
    if not all(tokens):
        return InputError(f"token {tokens.index('') + 1} is empty; give its text, or leave it out")
    return from_words(tokens, text or None)


def _tree_entry(position: int, given: analyzer_pb2.DependencySentence) -> Entry:
    tokens = given.tokens[:]
    found = _given([token.text for token in tokens], given.text)
    if isinstance(found, InputError):
        return Entry(position, found)
    tree = DependencyTree.repaired(
        lemmas=[token.lemma for token in tokens],
        upos=[token.upos for token in tokens],
        feats=[token.feats for token in tokens],
        heads=[token.head for token in tokens],
        deprels=[token.deprel for token in tokens],
    )
    return Entry(position, found, write_tree(tree))
