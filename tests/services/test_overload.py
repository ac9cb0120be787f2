"""More work than the limits allow. The gateway and the worker run under a cap on memory, and calls have deadlines."""

import itertools
import time

import pytest

from cluster import refused, sentences
from sostav.limits import MAX_REQUEST_BYTES
from sostav.serving import queue
from sostav.wire.v1 import analyzer_pb2 as api
from sostav.wire.v1.parser_pb2 import ParseRequest
from sostav.wire.v1.parser_pb2_grpc import ParserServiceStub
from stack import eventually

SMALL = api.AnalyzeRequest(text="Кошка спит.")


@pytest.fixture
def worker(cluster):
    cluster.redis()
    return cluster.serve("parser", "natasha", rigged=True, max_waiting_tokens=20_000).cap_memory()


def endless(text):
    """Requests, and the count of those that gRPC has taken."""
    counter = itertools.count()
    return (api.AnalyzeStreamRequest(text=text, split=api.SPLIT_LINES) for _ in counter), counter


def test_each_limit_of_the_gateway_refuses_and_then_recovers(cluster, worker):
    limits = {"max_calls": 8, "max_queued_batches": 12, "max_jobs": 2, "max_text_mb": 1}
    gateway = cluster.gateway(worker, **limits).cap_memory()  # with no converter, nothing finishes
    stub, waiting = gateway.stub, lambda: cluster.client.zcard(queue.QUEUED)

    large = api.AnalyzeRequest(text="Кошка спит. " * 30_000)
    held = stub.Analyze.future(large)
    eventually(lambda: cluster.client.llen(queue.CONVERT_BULK) == 4)
    assert "SOSTAV_MAX_TEXT_MB" in refused("RESOURCE_EXHAUSTED", stub.Analyze, large)
    held.cancel()
    eventually(lambda: not waiting())

    calls = [stub.Analyze.future(SMALL) for _ in range(8)]
    eventually(lambda: cluster.client.llen(queue.CONVERT) == 8)
    assert "SOSTAV_MAX_CALLS" in refused("RESOURCE_EXHAUSTED", stub.Analyze, SMALL)
    assert all(call.cancel() for call in calls)
    eventually(lambda: not waiting())

    # The withdrawn tasks still take room in the queue.
    assert "SOSTAV_MAX_QUEUED_BATCHES" in refused("RESOURCE_EXHAUSTED", stub.Analyze, SMALL)
    for _ in range(2):
        stub.SubmitJob(api.SubmitJobRequest(text="Да."))
    assert "SOSTAV_MAX_JOBS" in refused(
        "RESOURCE_EXHAUSTED", stub.SubmitJob, api.SubmitJobRequest(text="Да.")
    )

    converter = cluster.serve("converter")
    eventually(lambda: not cluster.client.zcard(queue.JOBS))
    assert stub.Analyze(SMALL, timeout=30).results
    eventually(lambda: converter.metric("sostav_requests_total") == 15)
    assert converter.metric("sostav_requests_total", code="CANCELLED") == 12  # and cost no conversion


def test_a_worker_bounds_its_line_and_drops_expired_calls(cluster, worker):
    stub, hold = ParserServiceStub(cluster.channel(worker)), cluster.hold()
    held = stub.Parse.future(ParseRequest(sentences=[{"words": ["ПАРСЕР-ПАУЗА"]}]))
    eventually(hold.read_text)
    bulk = ParseRequest(sentences=[{"words": ["да"] * 100}] * 100)
    codes = [call.exception().code().name for call in [stub.Parse.future(bulk, timeout=2) for _ in range(20)]]
    assert codes.count("DEADLINE_EXCEEDED") == 1 and codes.count("RESOURCE_EXHAUSTED") == 19
    eventually(lambda: worker.metric("sostav_requests_total") == 20)
    hold.unlink()
    assert held.result().parses and stub.Parse(ParseRequest(sentences=[{"words": ["да"]}]), timeout=30).parses
    assert worker.metric("sostav_parser_batch_sentences_sum") == 2


def test_a_stream_that_is_not_read_stops(cluster, worker, texts):
    cluster.serve("converter")
    gateway = cluster.gateway(worker).cap_memory()
    requests, counter = endless("\n".join(texts))
    stream = gateway.stub.AnalyzeStream(requests, timeout=120)

    def is_still():
        before = worker.metric("sostav_parser_batch_sentences_sum")
        time.sleep(2)
        return before and before == worker.metric("sostav_parser_batch_sentences_sum")

    eventually(is_still, 90)
    assert next(counter) < 1000 and gateway.memory() < 300
    assert gateway.stub.Analyze(SMALL, timeout=30).results
    assert next(stream).results[0].sentence.text == texts[0]
    stream.cancel()


def test_single_requests_go_ahead_of_bulk_work(cluster, worker, texts):
    gateway = cluster.gateway(worker, max_queued_batches=16, max_calls=12)
    streams = [gateway.stub.AnalyzeStream(endless("\n".join(texts))[0], timeout=120) for _ in range(3)]
    eventually(lambda: cluster.client.llen(queue.CONVERT_BULK) == 12)
    refused("RESOURCE_EXHAUSTED", lambda **options: list(gateway.stub.AnalyzeStream(iter([]), **options)))
    single, hold = gateway.stub.Analyze.future(api.AnalyzeRequest(text="ПАУЗА"), timeout=60), cluster.hold()
    eventually(lambda: cluster.client.llen(queue.CONVERT))
    converter = cluster.serve("converter", rigged=True)
    eventually(hold.read_text)
    assert converter.metric("sostav_requests_total") == 0  # it came last, and is converted first
    hold.unlink()
    assert single.result().results and all(stream.cancel() for stream in streams)


def test_the_limits_on_input(cluster, worker, natasha):
    converter = cluster.serve("converter")
    gateway = cluster.gateway(worker).cap_memory()
    stub = gateway.stub
    for text in ("и кот " * 2000, "я" * (MAX_REQUEST_BYTES // 2), "(" * 5000, "который спит, " * 1000):
        results = stub.Analyze(api.AnalyzeRequest(text=text), timeout=60).results
        assert sentences(results) == natasha(text)
        assert "".join(token.text for one in results for token in one.sentence.tokens) == text.replace(
            " ", ""
        )
    assert "1 MB" in refused(
        "INVALID_ARGUMENT", stub.Analyze, api.AnalyzeRequest(text="a" * (MAX_REQUEST_BYTES + 1))
    )
    refused("RESOURCE_EXHAUSTED", stub.Analyze, api.AnalyzeRequest(text="a" * (17 << 20)))

    def tree(heads):
        return {"tokens": [{"text": "дом", "upos": "NOUN", "head": head, "deprel": "nmod"} for head in heads]}

    trees = [tree(range(500)), tree([0] + [1] * 499), tree(range(501))]  # deep, wide, too long
    deep, wide, long = stub.Convert(api.ConvertRequest(sentences=trees), timeout=60).results
    assert len(deep.sentence.tokens) == len(wide.sentence.tokens) == 500 and "500" in long.error.message
    assert not converter.metric("sostav_failed_sentences_total")
