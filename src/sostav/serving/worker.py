"""The gRPC worker that every parser runs in. It holds no state, and batches concurrent calls together."""

import asyncio
import logging
import time
from collections import deque
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

from grpc import StatusCode
from prometheus_client import Histogram

from sostav.dependency.tree import Parser, check_size
from sostav.errors import InputError
from sostav.limits import MAX_TOKEN_CHARACTERS
from sostav.parsers import load_parser
from sostav.serving.calls import Context, Refusal, is_probe
from sostav.serving.logs import log
from sostav.serving.metrics import FAILED_SENTENCES, SECONDS
from sostav.serving.settings import Settings
from sostav.serving.shell import Shell
from sostav.wire.messages import INTERNAL, INVALID_ARGUMENT, write_tree
from sostav.wire.v1 import parser_pb2, sentence_pb2

_BATCH_TOKENS = 4000
_SMALL_CALL_TOKENS = 200
_WARM_UP = ("Утром", "мы", "вышли", "из", "дома", ".")

_BATCH = Histogram(
    "sostav_parser_batch_sentences",
    "Sentences parsed together.",
    ["parser"],
    buckets=(1, 4, 16, 64, 128, 512),
)
_PHASES = Histogram(
    "sostav_parser_seconds",
    "A call's wait for the model, and the model's work.",
    ["parser", "phase"],
    buckets=SECONDS,
)


@dataclass(eq=False)
class _Call:
    sentences: list[list[str]]
    tokens: int
    answer: asyncio.Future[list[parser_pb2.Parse]]
    arrived: float
    counted: bool


def _failure(code: int, message: str) -> parser_pb2.Parse:
    FAILED_SENTENCES.labels("parser").inc()
    return parser_pb2.Parse(error=sentence_pb2.Error(code=code, message=message))


def _check(words: Sequence[str]) -> None:
    check_size(len(words))
    if not all(words) or max(map(len, words)) > MAX_TOKEN_CHARACTERS:
        raise InputError(f"a word is empty or has more than {MAX_TOKEN_CHARACTERS} characters; normalise it")


def _parse(parser: Parser, sentences: list[list[str]]) -> list[parser_pb2.Parse]:
    """If a batch fails, each half is tried alone, down to the sentence at fault."""
    try:
        for words in sentences:
            _check(words)
        trees = parser.parse(sentences)
        if [len(tree.heads) for tree in trees] != list(map(len, sentences)):
            raise ValueError("the trees do not match the sentences")
        return [parser_pb2.Parse(tree=write_tree(tree)) for tree in trees]
    except Exception as error:
        if len(sentences) == 1:
            if isinstance(error, InputError):
                return [_failure(INVALID_ARGUMENT, str(error))]
            log("the parser failed on a sentence", logging.ERROR, error=error)
            return [_failure(INTERNAL, "the parser failed on this sentence; try another parser")]
    half = len(sentences) // 2
    return _parse(parser, sentences[:half]) + _parse(parser, sentences[half:])


class Worker:
    def __init__(self, name: str, model: str | None, settings: Settings, decoder: str | None = None) -> None:
        self._decoder = decoder
        self._name, self._model, self._limit = name, model, settings.max_waiting_tokens
        self._parser: Parser | None = None
        self._thread = ThreadPoolExecutor(1)
        self._small: deque[_Call] = deque()
        self._large: deque[_Call] = deque()
        self._tokens = 0
        self._arrival = asyncio.Event()

    async def warm_up(self) -> None:
        def load() -> Parser:
            parser = load_parser(self._name, self._model, self._decoder)
            parser.parse([_WARM_UP])
            return parser

        self._parser = await asyncio.wrap_future(self._thread.submit(load))

    async def Parse(self, request: parser_pb2.ParseRequest, context: Context) -> parser_pb2.ParseResponse:
        if request.parser not in ("", self._name):
            message = f"a worker of {self._name} got work for another parser; correct SOSTAV_PARSERS"
            raise Refusal(StatusCode.FAILED_PRECONDITION, message)
        if self._parser is None:
            raise Refusal(StatusCode.UNAVAILABLE, f"the parser {self._name} is still loading; retry later")
        if not request.sentences:
            return parser_pb2.ParseResponse()
        sentences = [sentence.words[:] for sentence in request.sentences]
        tokens = sum(map(len, sentences))
        small = tokens <= _SMALL_CALL_TOKENS
        if self._tokens and self._tokens + tokens > self._limit * (1 if small else 0.9):
            message = f"the parser {self._name} has too much work (SOSTAV_MAX_WAITING_TOKENS); retry later"
            raise Refusal(StatusCode.RESOURCE_EXHAUSTED, message)
        call = _Call(sentences, tokens, asyncio.Future(), time.perf_counter(), not is_probe.get())
        line = self._small if small else self._large
        line.append(call)
        self._tokens += tokens
        self._arrival.set()
        try:
            return parser_pb2.ParseResponse(parses=await call.answer)
        finally:
            self._tokens -= tokens
            if call in line:  # cancelled while it waited
                line.remove(call)

    def _next_batch(self) -> list[_Call]:
        """Up to a batch from each line: a small call never waits long, and a large one is never starved."""
        calls: list[_Call] = []
        for line in (self._small, self._large):
            tokens = 0
            while line and (not tokens or tokens + line[0].tokens <= _BATCH_TOKENS):
                tokens += line[0].tokens + 1
                calls.append(line.popleft())
        return calls

    async def work(self) -> None:
        assert self._parser
        while True:
            await self._arrival.wait()
            if not (calls := self._next_batch()):
                self._arrival.clear()
                continue
            start = time.perf_counter()
            sentences = [words for call in calls for words in call.sentences]
            parses = await asyncio.wrap_future(self._thread.submit(_parse, self._parser, sentences))
            for call in calls:
                own, parses = parses[: len(call.sentences)], parses[len(call.sentences) :]
                if not call.answer.done():
                    call.answer.set_result(own)
                if call.counted:
                    _PHASES.labels(self._name, "wait").observe(start - call.arrived)
            if any(call.counted for call in calls):
                _PHASES.labels(self._name, "compute").observe(time.perf_counter() - start)
                _BATCH.labels(self._name).observe(len(sentences))


async def serve_parser(name: str, model: str | None, settings: Settings, decoder: str | None = None) -> None:
    shell, worker = Shell("parser", settings, name), Worker(name, model, settings, decoder)
    FAILED_SENTENCES.labels("parser")
    shell.add("parser", worker)
    await shell.serve(worker.warm_up, worker.work)
