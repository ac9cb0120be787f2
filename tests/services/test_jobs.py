"""Watching, awaiting and cancelling jobs, and taking up those that another release has begun."""

import zlib
from types import SimpleNamespace

import pytest

from cluster import Cluster, job_results, refused, sentences
from sostav.serving import queue
from sostav.wire.messages import write_sentence
from sostav.wire.v1 import analyzer_pb2 as api
from sostav.wire.v1.queue_pb2 import BatchResult
from sostav_gateway.job_store import _job_key
from stack import eventually

LINES = [f"Кошка {number} спит." for number in range(300)]
HELD = api.SubmitJobRequest(
    text="\n".join([*LINES[:200], "Тут ПАУЗА."]), split=api.SPLIT_LINES, idempotency_key="a"
)


@pytest.fixture(scope="module")
def running(tmp_path_factory):
    with Cluster(tmp_path_factory.mktemp("jobs")) as cluster:
        cluster.redis()
        converter = cluster.serve("converter", rigged=True, wait=False)
        worker = cluster.serve("parser", "natasha")
        gateway = cluster.gateway(worker, max_calls=4)
        converter.wait_until_ready()
        yield SimpleNamespace(
            cluster=cluster, redis=cluster.client, worker=worker, gateway=gateway, stub=gateway.stub
        )


@pytest.fixture
def held(running):
    """A job whose first batch is done, and whose second stays in the converter until `release`."""
    hold = running.cluster.hold()
    job = running.stub.SubmitJob(HELD).job_id
    eventually(lambda: hold.read_text() and get(running, job).done)
    yield SimpleNamespace(id=job, release=hold.unlink)
    hold.unlink(missing_ok=True)
    running.stub.CancelJob.future(api.CancelJobRequest(job_id=job)).exception()


def get(running, job, timeout=30, **fields):
    return running.stub.GetJob(api.GetJobRequest(job_id=job, **fields), timeout=timeout)


def test_progress_and_waiting(running, held):
    pending = get(running, held.id, wait_seconds=0.2)
    assert (pending.state, pending.done, pending.total, pending.results) == (
        api.JOB_STATE_PENDING,
        128,
        201,
        [],
    )
    assert get(running, held.id, timeout=1.5, wait_seconds=60) == pending  # it stops short of the deadline
    for seconds in (-1, float("nan")):
        refused(
            "INVALID_ARGUMENT", running.stub.GetJob, api.GetJobRequest(job_id=held.id, wait_seconds=seconds)
        )

    request = api.GetJobRequest(job_id=held.id, wait_seconds=float("inf"))
    calls = [running.stub.GetJob.future(request) for _ in range(3)]
    (early,) = eventually(lambda: [call for call in calls if call.done()])  # only half of all calls may wait
    assert early.result() == pending
    held.release()
    for call in set(calls) - {early}:
        done = call.result(30)
        assert (done.state, done.done, done.total, len(done.results)) == (api.JOB_STATE_DONE, 201, 201, 201)


def test_a_stopping_gateway_ends_the_wait(running, held):
    other = running.cluster.gateway(running.worker)
    call = other.stub.GetJob.future(api.GetJobRequest(job_id=held.id, wait_seconds=60))
    other.stub.ListParsers(api.ListParsersRequest())
    other.process.terminate()
    assert call.result(15).state == api.JOB_STATE_PENDING and other.process.wait(15) == 0


def test_cancelling_stops_a_job_and_leaves_nothing(running, held):
    waiting = running.stub.GetJob.future(api.GetJobRequest(job_id=held.id, wait_seconds=60))
    before = running.gateway.metric("sostav_jobs_total", outcome="cancelled")
    running.stub.CancelJob(api.CancelJobRequest(job_id=held.id))
    assert "cancelled" in refused("NOT_FOUND", waiting.result)
    refused("NOT_FOUND", running.stub.CancelJob, api.CancelJobRequest(job_id=held.id))
    eventually(lambda: running.gateway.metric("sostav_jobs_total", outcome="cancelled") > before)
    eventually(lambda: not running.redis.keys("sostav:batch:*"))
    assert not running.redis.keys("sostav:job*") and not running.redis.keys("sostav:repeat:*")
    held.release()

    again = running.stub.SubmitJob(HELD).job_id  # a finished job goes too, with its results
    assert again != held.id and len(job_results(running.stub, again)) == 201
    running.stub.CancelJob(api.CancelJobRequest(job_id=again))
    refused("NOT_FOUND", running.stub.GetJob, api.GetJobRequest(job_id=again))
    assert not running.redis.keys("sostav:job*")


def test_the_first_release_sees_a_pending_job_as_not_begun_and_a_done_one_whole(running, held):
    key, fields = _job_key("", held.id), ["version", "state", "count", "pages"]
    assert running.redis.hmget(key, fields) == [b"1", b"pending", b"0", b"0"]
    held.release()
    job_results(running.stub, held.id)
    assert running.redis.hmget(key, fields) == [b"1", b"done", b"201", b"2"]


def test_a_later_page_of_a_job_that_is_pending_again_is_no_last_page(running, held):
    """A failover can undo a job's end while its client is reading the pages."""
    request = api.GetJobRequest(job_id=held.id, page_token="1")
    assert "same page token" in refused("UNAVAILABLE", running.stub.GetJob, request)
    held.release()
    job_results(running.stub, held.id)
    assert running.stub.GetJob(request).results[0].sentence.text == LINES[128]


@pytest.mark.parametrize(
    ("pages", "parsed_now"),
    [([LINES[:2]], 3), ([[" ".join(LINES[:2])]], 5), ([LINES[:5], []], 5)],
    ids=["divided alike", "divided otherwise", "ending with an empty page"],
)
def test_a_job_that_the_first_release_has_begun_loses_no_sentence(running, natasha, pages, parsed_now):
    text, count = "\n\n".join(LINES[:5]), sum(map(len, pages))
    key, request = _job_key("", "old"), api.SubmitJobRequest(text=text, parser="natasha").SerializeToString()
    fields = {"version": 1, "state": "pending", "request": request, "request_id": "r"}
    running.redis.hset(key, mapping=fields | {"count": count, "pages": len(pages)})
    for number, lines in enumerate(pages):
        page = BatchResult(version=1)
        for sentence in natasha("\n\n".join(lines), split="lines"):
            write_sentence(sentence, page.results.add().sentence, explain=False)
        running.redis.hset(key, f"page:{number}", zlib.compress(page.SerializeToString()))
    pending = get(running, "old")
    assert pending.done == count and not pending.HasField("total")

    parsed = running.worker.metric("sostav_parser_batch_sentences_sum")
    running.redis.zadd(queue.JOBS, {key: 0})
    assert sentences(job_results(running.stub, "old")) == natasha(text)
    assert running.worker.metric("sostav_parser_batch_sentences_sum") - parsed == parsed_now
    running.stub.CancelJob(api.CancelJobRequest(job_id="old"))
