"""The gRPC worker that every parser runs in. It holds no state, and batches concurrent calls together."""

import asyncio
import logging
import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import grpc
from grpc import StatusCode
from prometheus_client import Histogram

from sostav.dependency.tree import Parser, check_size
from sostav.errors import InputError
from sostav.limits import MAX_TOKEN_CHARACTERS
from sostav.plugins.parsers import load_parser
from sostav.serving.calls import BEGUN, Context, Refusal, is_probe
from sostav.serving.lines import Call, Lines
from sostav.serving.logs import log
from sostav.serving.metrics import FAILED_SENTENCES, SECONDS
from sostav.serving.settings import Settings
from sostav.serving.shell import Shell
from sostav.wire.messages import INTERNAL, INVALID_ARGUMENT, write_tree
from sostav.wire.v1 import parser_pb2, sentence_pb2

_WARM_UP = ("Утром", "мы", "вышли", "из", "дома", ".")
_ARCS = 6  # of one word; several may come to the same reading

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
        self._name, self._model = name, model
        self._parser: Parser | None = None
        self._thread = ThreadPoolExecutor(1)
        self._lines = Lines(settings.max_waiting_tokens)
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
        call = Call(sentences, context, alone=request.alone, counted=not is_probe.get())
        if not self._lines.has_room(call):
            message = f"the parser {self._name} has too much work (SOSTAV_MAX_WAITING_TOKENS); retry later"
            raise Refusal(StatusCode.RESOURCE_EXHAUSTED, message)
        self._lines.add(call)
        self._arrival.set()
        try:
            await call.finished.wait()
        finally:
            self._lines.remove(call)  # if it was cancelled, the rest of it is never parsed
        return parser_pb2.ParseResponse(parses=call.parses)

    async def ListArcs(
        self, request: parser_pb2.ListArcsRequest, context: Context
    ) -> parser_pb2.ListArcsResponse:
        _check(words := request.sentence.words[:])
        if not 0 < request.word <= len(words):
            raise InputError(f"there is no word {request.word}; give 1 to {len(words)}")
        response = parser_pb2.ListArcsResponse()
        if find := getattr(self._parser, "likeliest_arcs", None):
            found = await asyncio.wrap_future(self._thread.submit(find, words, request.word, _ARCS))
            for head, deprel, probability in found:
                response.arcs.add(head=head, deprel=deprel, probability=probability)
        return response

    async def work(self) -> None:
        assert self._parser
        while True:
            await self._arrival.wait()
            if not (batch := self._lines.next_batch()):
                self._arrival.clear()
                continue
            calls = dict.fromkeys(call for call, _ in batch)
            await asyncio.gather(*(self._begin(call) for call in calls if not call.begun))
            start = time.perf_counter()
            sentences = [call.sentences[index] for call, index in batch]
            parses = await asyncio.wrap_future(self._thread.submit(_parse, self._parser, sentences))
            seconds = time.perf_counter() - start
            self._lines.note_pace(sum(map(len, sentences)), seconds)
            for (call, index), parse in zip(batch, parses, strict=True):
                call.parses[index] = parse
            for call in calls:
                if not call.waiting:
                    call.finished.set()
            if any(call.counted for call in calls):
                _PHASES.labels(self._name, "compute").observe(seconds)
                _BATCH.labels(self._name).observe(len(sentences))

    async def _begin(self, call: Call) -> None:
        """Tell the caller, who can then tell a worker that died of its sentences from one that was never there."""
        call.begun = True
        if call.counted:
            _PHASES.labels(self._name, "wait").observe(time.perf_counter() - call.arrived)
        with suppress(grpc.aio.BaseError, TimeoutError):  # the caller has gone, or does not read
            async with asyncio.timeout(1):
                await asyncio.shield(call.context.send_initial_metadata(((BEGUN, "1"),)))


async def serve_parser(name: str, model: str | None, settings: Settings, decoder: str | None = None) -> None:
    shell, worker = Shell("parser", settings, name), Worker(name, model, settings, decoder)
    FAILED_SENTENCES.labels("parser")
    shell.add("parser", worker)
    await shell.serve(worker.warm_up, worker.work)
