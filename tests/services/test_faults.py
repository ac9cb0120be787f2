"""Processes are killed with work in hand. All that was accepted comes back once, in order, as it would locally."""

import os
import signal
import threading
import time
import zlib
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest

from cluster import Cluster, job_results, refused, sentences, tool
from sostav.serving import queue
from sostav.wire.v1 import analyzer_pb2 as api
from sostav.wire.v1.analyzer_pb2_grpc import AnalyzerServiceStub
from sostav.wire.v1.queue_pb2 import Batch, BatchResult
from stack import children_of, eventually

LINES = {"split": api.SPLIT_LINES}


@pytest.fixture(scope="module")
def parsers(tmp_path_factory):
    """They keep nothing and do not know Redis, so all the tests share them."""
    with Cluster(tmp_path_factory.mktemp("parsers")) as made:
        for _ in range(2):
            made.serve("parser", "natasha", rigged=True, wait=False)
        yield made


@pytest.fixture(params=["valkey", "redis-server"])
def cluster(request, tmp_path, parsers):
    with Cluster(tmp_path, None if request.param == "valkey" else tool(request.param)) as made:
        made.env["HOLD"] = parsers.env["HOLD"]
        yield made


@pytest.fixture
def system(cluster, parsers):
    redis = cluster.redis()
    workers = [one if one.process.poll() is None else one.start() for one in parsers.services]
    converter = cluster.serve("converter", rigged=True, wait=False)
    gateway = cluster.gateway(*workers)
    for service in (*workers, converter):
        service.wait_until_ready()
    eventually(lambda: gateway.metric("sostav_parser_up"))
    return SimpleNamespace(redis=redis, workers=workers, converter=converter, gateway=gateway)


@pytest.fixture
def load(cluster, system, natasha, texts):
    """Starts a call, a stream and a job, and returns once a service has stopped at `word` in the middle of them."""
    stub = system.gateway.stub

    def start(word):
        text = "\n".join([*texts, f"Тут {word} идёт.", *texts])
        expected, hold = natasha(text, split="lines"), cluster.hold()
        job = stub.SubmitJob(api.SubmitJobRequest(text=text, **LINES)).job_id
        call = stub.Analyze.future(api.AnalyzeRequest(text=text, **LINES), timeout=120)
        stream = stub.AnalyzeStream(iter([api.AnalyzeStreamRequest(text=text, **LINES)] * 2), timeout=120)
        holder = int(eventually(hold.read_text))

        def check_job(stub=stub):
            assert sentences(job_results(stub, job)) == expected

        def check():
            assert sentences(call.result().results) == expected
            assert sentences(result for one in stream for result in one.results) == expected * 2
            check_job()

        return SimpleNamespace(
            holder=holder, release=hold.unlink, check=check, check_job=check_job, call=call
        )

    return start


def all_accepted(cluster, system):
    """Each of the three has four batches under way: converted, held, or in the queue."""
    client = cluster.client
    eventually(
        lambda: system.converter.metric("sostav_requests_total") + 1 + client.llen(queue.CONVERT_BULK) >= 12
    )
    eventually(lambda: client.zcard(queue.QUEUED) == 1 + client.llen(queue.CONVERT_BULK))


def test_a_parser_replica_is_killed_mid_call(system, load):
    work = load("ПАРСЕР-ПАУЗА")
    next(worker for worker in system.workers if worker.process.pid == work.holder).kill()
    work.release()
    work.check()


def test_a_converter_child_is_killed(system, load):
    work = load("ПАУЗА")
    assert work.holder in children_of(system.converter.process.pid)
    os.kill(work.holder, signal.SIGKILL)
    work.release()
    work.check()


def test_a_whole_converter_is_killed_and_work_resumes_within_the_promised_time(system, load):
    work = load("ПАУЗА")
    system.converter.process.send_signal(signal.SIGSTOP)  # it must not hand its child's task back
    os.kill(work.holder, signal.SIGKILL)
    system.converter.restart()
    work.release()
    eventually(lambda: work.call.done(), 30)
    work.check()


def test_the_evaluator_is_killed(cluster, system, load):
    evaluator = cluster.serve("evaluator")
    work = load("ПАУЗА")
    evaluator.kill()
    work.release()
    work.check()
    evaluator.start().wait_until_ready()
    assert eventually(lambda: evaluator.metric("sostav_sentences_total"))  # what waited for it is counted


def test_the_gateway_is_killed_and_another_finishes_its_job(cluster, system, load):
    work = load("ПАУЗА")
    system.gateway.kill()
    work.release()
    assert work.call.exception().code().name == "UNAVAILABLE"
    work.check_job(cluster.gateway(*system.workers).stub)


def test_redis_is_killed_and_comes_back_from_its_file(cluster, system, load):
    stub = system.gateway.stub
    finished = stub.SubmitJob(api.SubmitJobRequest(text="Кошка спит.")).job_id
    before = job_results(stub, finished)
    work = load("ПАУЗА")
    all_accepted(cluster, system)
    system.redis.kill()
    work.release()
    for call, request in ((stub.Analyze, api.AnalyzeRequest), (stub.SubmitJob, api.SubmitJobRequest)):
        assert "Redis is unavailable" in refused("UNAVAILABLE", call, request(text="Да."))
    time.sleep(5)  # longer than a converter tries to store its result
    system.redis.start()
    work.check()
    assert job_results(stub, finished) == before


def test_a_rolling_restart_fails_no_call(cluster, system, natasha, texts):
    gateways = [system.gateway, cluster.gateway(*system.workers)]
    both = SimpleNamespace(address="ipv4:" + ",".join(gateway.address for gateway in gateways))
    stub, stop, text = AnalyzerServiceStub(cluster.channel(both)), threading.Event(), "\n".join(texts[:10])
    expected = natasha(text, split="lines")

    def keep_calling():
        count = 0
        while not stop.wait(0.1):
            assert (
                sentences(stub.Analyze(api.AnalyzeRequest(text=text, **LINES), timeout=60).results)
                == expected
            )
            count += 1
        return count

    with ThreadPoolExecutor(2) as pool:
        callers = [pool.submit(keep_calling) for _ in range(2)]
        try:
            for service in (*system.workers, system.converter, *gateways):
                service.process.terminate()
                assert service.process.wait(60) == 0
                service.start().wait_until_ready()
                time.sleep(1)  # its callers reconnect
        finally:
            stop.set()
        assert all(caller.result() > 10 for caller in callers)


def test_a_batch_that_kills_its_converter_is_set_aside(cluster, system, natasha):
    stub = system.gateway.stub
    job = stub.SubmitJob(api.SubmitJobRequest(text="Тут ЯД лежит.")).job_id
    (poisoned,) = stub.Analyze(api.AnalyzeRequest(text="Там ЯД лежит."), timeout=120).results
    for result in (poisoned, *job_results(stub, job)):
        assert result.error.code == 13 and "set aside" in result.error.message
    assert system.converter.metric("sostav_set_aside_batches_total") == 2
    kept = map(Batch.FromString, cluster.client.lrange(queue.SET_ASIDE, 0, -1))
    assert {(batch.version, batch.sentences[0].text) for batch in kept} == {
        (1, "Тут ЯД лежит."),
        (1, "Там ЯД лежит."),
    }
    assert sentences(stub.Analyze(api.AnalyzeRequest(text="Да."), timeout=30).results) == natasha("Да.")


def test_a_full_redis_refuses_new_work_and_keeps_the_old(cluster, system, load):
    stub, client = system.gateway.stub, cluster.client
    work = load("ПАУЗА")
    all_accepted(cluster, system)
    client.set("ballast", bytes(30 << 20))
    client.config_set("maxmemory", int(eventually(lambda: _settled_memory(client)) / 0.9))
    for call, request in ((stub.Analyze, api.AnalyzeRequest), (stub.SubmitJob, api.SubmitJobRequest)):
        assert "Redis is full" in refused("RESOURCE_EXHAUSTED", call, request(text="Да."))
    assert client.zcard(queue.JOBS) == 1
    work.release()
    client.delete("ballast")
    work.check()
    client.config_set("maxmemory-policy", "allkeys-lru")
    assert "noeviction" in refused("FAILED_PRECONDITION", stub.SubmitJob, api.SubmitJobRequest(text="Да."))


def _settled_memory(client):
    """Once the buffers that carried the ballast are freed."""
    used = client.info("memory")["used_memory"]
    return used if used < 45 << 20 else 0


def test_stored_work_has_a_version_and_a_later_one_is_left_alone(cluster, system):
    stub = system.gateway.stub
    job = stub.SubmitJob(api.SubmitJobRequest(text="Да.")).job_id
    job_results(stub, job)
    (key,) = cluster.client.keys("sostav:job:*")
    version, page = cluster.client.hmget(key, ["version", "page:0"])
    assert int(version) == BatchResult.FromString(zlib.decompress(page)).version == queue.FORMAT_VERSION
    cluster.client.hset(key, "version", queue.FORMAT_VERSION + 1)
    assert "later release" in refused("UNAVAILABLE", stub.GetJob, api.GetJobRequest(job_id=job))
