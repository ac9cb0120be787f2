"""Parsers that are slow, and sentences that kill their workers."""

import threading
from contextlib import contextmanager

from cluster import job_results, sentences
from sostav.serving.lines import Call, Lines
from sostav.wire.v1 import analyzer_pb2 as api
from sostav.wire.v1.parser_pb2 import ParseRequest
from sostav.wire.v1.parser_pb2_grpc import ParserServiceStub
from stack import eventually


@contextmanager
def restarting(workers):
    """Gives the list of the deaths so far."""
    deaths, done = [], threading.Event()

    def watch():
        while not done.wait(0.05):
            deaths.extend(worker.start() for worker in workers if worker.process.poll() is not None)

    (thread := threading.Thread(target=watch)).start()
    try:
        yield deaths
    finally:
        done.set()
        thread.join()


def test_a_sentence_that_kills_workers_is_set_aside_and_its_neighbours_are_parsed(cluster, natasha, texts):
    cluster.redis()
    workers = [cluster.serve("parser", "natasha", rigged=True, wait=False) for _ in range(2)]
    cluster.serve("converter")
    gateway = cluster.gateway(*(worker.wait_until_ready() for worker in workers))
    lines = [*texts[:10], *["Тут ПАРСЕР-ЯД лежит."] * 2, *texts[10:20]]
    request = {"text": "\n".join(lines), "split": api.SPLIT_LINES}
    expected = natasha(request["text"], split="lines")
    with restarting(workers) as deaths:
        called = gateway.stub.Analyze(api.AnalyzeRequest(**request), timeout=120).results
        job = gateway.stub.SubmitJob(api.SubmitJobRequest(**request)).job_id  # it kills no more of them
        for results in (called, job_results(gateway.stub, job)):
            assert [place for place, result in enumerate(results) if result.HasField("error")] == [10, 11]
            assert results[10].error.code == 13 and "set aside" in results[10].error.message
            assert sentences([*results[:10], *results[12:]]) == expected[:10] + expected[12:]
    assert len(deaths) == 3 and gateway.metric("sostav_set_aside_batches_total") == 2
    assert "ЯД" not in gateway.log.read_text()


def test_a_slow_parser_lets_a_sentence_cut_in_and_drops_the_rest_of_a_cancelled_call(cluster):
    worker = cluster.serve("parser", "natasha", rigged=True)
    stub, slow = ParserServiceStub(cluster.channel(worker)), {"words": ["ПАРСЕР-МЕДЛЕННО", *["да"] * 24]}
    assert len(stub.Parse(ParseRequest(sentences=[slow] * 10)).parses) == 10  # it learns its pace

    bulk = stub.Parse.future(ParseRequest(sentences=[slow] * 160))
    eventually(lambda: worker.metric("sostav_parser_batch_sentences_count") > 1)
    assert stub.Parse(ParseRequest(sentences=[{"words": ["да"]}])).parses
    assert bulk.cancel()
    eventually(lambda: worker.metric("sostav_requests_total") == 3)
    assert stub.Parse(ParseRequest(sentences=[{"words": ["да"]}])).parses
    assert worker.metric("sostav_parser_batch_sentences_sum") < 10 + 160


def call(sentences, length=20):
    return Call([["да"] * length] * sentences, None, alone=False, counted=True)


def test_the_lines_hold_about_a_minute_of_work():
    def taken(tokens_a_second):
        lines, count = Lines(100_000), 0
        for seconds in (1, 1, 500):  # one stall does not count
            lines.note_pace(tokens_a_second, seconds)
        while lines.has_room(call(100)):
            lines.add(call(100))
            count += 1
        assert lines.has_room(call(1))
        return count * 2000, len(lines.next_batch()) * 20

    assert taken(1000) == (54_000, 520)
    assert taken(20_000) == (90_000, 4020)
