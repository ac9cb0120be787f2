"""The analyzer that works through a gateway."""

import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, TypeVar

import grpc
from grpc import StatusCode

from sostav.analyzers.base import Analyzer, Outcome
from sostav.errors import SostavError
from sostav.formats.conllu_reader import ConlluSentence
from sostav.limits import MAX_REQUEST_BYTES
from sostav.runtime.batching import with_final_pause
from sostav.text.segment import Segment
from sostav.wire.connection import Connection
from sostav.wire.messages import read_sentence
from sostav.wire.v1 import analyzer_pb2 as api

if TYPE_CHECKING:
    from sostav.scoring.report import Report
    from sostav.scoring.task import Task

T = TypeVar("T")
_WINDOW = 4  # calls under way at once
_CALL_BYTES = MAX_REQUEST_BYTES // 16
_PASSING = (StatusCode.UNAVAILABLE, StatusCode.RESOURCE_EXHAUSTED, StatusCode.CANCELLED)
_PATIENCE = 30  # seconds that a run which has begun waits for the server to come back


class RemoteAnalyzer(Analyzer):
    """It segments the text here and sends the words, so its results have the offsets of the whole input."""

    def __init__(
        self, address: str, parser: str | None = None, timeout: float = 120, **credentials: str | None
    ) -> None:
        self._address, self._parser, self._timeout = address, parser or "", timeout
        self._credentials = credentials
        self._connection: Connection | None = None
        self.connected()

    def __getstate__(self) -> dict[str, Any]:
        """A copy connects when it is first used. What came from the environment, it takes from its own."""
        return self.__dict__ | {"_connection": None}

    def __repr__(self) -> str:
        parser = f" parser={self._parser!r}" if self._parser else ""
        return f"<Analyzer address={self._address!r}{parser}>"

    def connected(self) -> Connection:
        if self._connection is None:
            self._connection = Connection(self._address, self._parser, self._timeout, self._credentials)
        return self._connection

    def close(self) -> None:
        if self._connection:
            self._connection.channel.close()

    def _analyze(self, batches: Iterable[list[Segment]], processes: int = 1) -> Iterator[list[Outcome]]:
        def request(segments: Sequence[Segment]) -> api.AnalyzeRequest:
            made = api.AnalyzeRequest(parser=self._parser, explain=True)
            for found in segments:
                made.sentences.add(tokens=found.words)
            return made

        return self._run(self.connected().stub.Analyze, batches, request, lambda found: found)

    def convert(self, batches: Iterable[list[ConlluSentence]]) -> Iterator[list[Outcome]]:
        def request(trees: Sequence[ConlluSentence]) -> api.ConvertRequest:
            made = api.ConvertRequest(explain=True)
            for tree in trees:
                add = made.sentences.add().tokens.add
                columns = (tree.segment.words, tree.lemmas, tree.upos, tree.feats, tree.heads, tree.deprels)
                for text, lemma, upos, feats, head, deprel in zip(*columns, strict=True):
                    add(text=text, lemma=lemma, upos=upos, feats=feats, head=head, deprel=deprel)
            return made

        return self._run(self.connected().stub.Convert, batches, request, lambda tree: tree.segment)

    def _run(
        self,
        method: Any,
        batches: Iterable[list[T]],
        request: Callable[[Sequence[T]], Any],
        segment_of: Callable[[T], Segment],
    ) -> Iterator[list[Outcome]]:
        """Keep a few calls under way, in the caller's thread. Analysis is pure, so a failed call is repeated."""
        calls: deque[tuple[Sequence[T], Any, Any]] = deque()
        has_begun = False

        def send(items: Sequence[T]) -> Iterator[list[Outcome]]:
            message = request(items)
            if len(items) > 1 and message.ByteSize() > _CALL_BYTES:
                yield from send(items[: len(items) // 2])
                yield from send(items[len(items) // 2 :])
            else:
                calls.append(
                    (items, message, method.future(message, self._timeout, self.connected().headers))
                )
                yield from receive(_WINDOW - 1)

        def receive(leave: int) -> Iterator[list[Outcome]]:
            nonlocal has_begun
            while len(calls) > leave:
                items, message, call = calls[0]
                results = self._results(method, message, call, has_begun)
                calls.popleft()
                has_begun = True
                yield [
                    _outcome(result, segment_of(item)) for item, result in zip(items, results, strict=True)
                ]

        try:
            for batch in with_final_pause(batches):
                if batch:
                    yield from send(batch)
                else:  # the source has paused
                    yield from receive(0)
                    yield []
        finally:
            for *_, call in calls:
                call.cancel()

    def _results(self, method: Any, message: Any, call: Any, patient: bool) -> Any:
        deadline = 0.0
        while True:
            try:
                return call.result().results
            except grpc.RpcError as error:
                deadline = deadline or time.monotonic() + _PATIENCE
                if not patient or error.code() not in _PASSING or time.monotonic() > deadline:
                    raise self.connected().failure(error) from None
            time.sleep(0.2)
            call = method.future(message, self._timeout, self.connected().headers)


def evaluate(address: str, task: "Task") -> "Report":
    from sostav.wire.evaluations import read_report, write_task
    from sostav.wire.v1.evaluator_pb2_grpc import EvaluatorServiceStub

    with RemoteAnalyzer(address) as remote:
        connection = remote.connected()
        try:
            return read_report(
                EvaluatorServiceStub(connection.channel).Evaluate(
                    write_task(task), metadata=connection.headers
                )
            )
        except grpc.RpcError as error:
            raise connection.failure(error) from None


def _outcome(result: Any, segment: Segment) -> Outcome:
    if result.HasField("error"):
        return SostavError(f"{segment.text[:40]!r}: {result.error.message}")
    return read_sentence(result.sentence, segment)
