"""The services when one of the others is missing, slow or wrong."""

import time
from concurrent.futures import ThreadPoolExecutor

import grpc
from grpc_health.v1 import health_pb2, health_pb2_grpc

from cluster import refused
from sostav.serving import queue
from sostav.serving.settings import Settings
from sostav.wire.v1 import analyzer_pb2 as api
from sostav.wire.v1 import parser_pb2, queue_pb2
from sostav.wire.v1.parser_pb2_grpc import ParserServiceStub
from stack import eventually

ONE_TREE = api.ConvertRequest(sentences=[{"tokens": [{"text": "да"}]}])


def test_a_parser_that_is_down_or_another_is_never_replaced(cluster):
    cluster.redis()
    worker, _ = cluster.serve("parser", "natasha"), cluster.serve("converter")
    port, nowhere = worker.address.partition(":")[2], f"127.0.0.1:{cluster.free_port()}"
    gateway = cluster.gateway(
        parsers=f"natasha={nowhere},localhost:{port} spacy={nowhere} stanza={worker.address}"
    )
    for _ in range(4):  # the dead replica gets its turns
        assert gateway.stub.Analyze(api.AnalyzeRequest(text="Да.")).results[0].sentence.parser == "natasha"
    assert "spacy is down" in refused(
        "UNAVAILABLE", gateway.stub.Analyze, api.AnalyzeRequest(text="Да.", parser="spacy")
    )
    refused("UNAVAILABLE", gateway.stub.SubmitJob, api.SubmitJobRequest(text="Да.", parser="spacy"))
    refused("FAILED_PRECONDITION", gateway.stub.Analyze, api.AnalyzeRequest(text="Да.", parser="stanza"))
    states = [parser.state for parser in gateway.stub.ListParsers(api.ListParsersRequest()).parsers]
    assert states[:2] == [api.PARSER_STATE_READY, api.PARSER_STATE_DOWN]


def test_a_sentence_that_breaks_the_parser_or_the_grammar_fails_alone(cluster, cli):
    cluster.redis()
    worker, converter = (
        cluster.serve("parser", "natasha", rigged=True),
        cluster.serve("converter", rigged=True),
    )
    gateway = cluster.gateway(worker)
    text = "Раз. Тут ПАРСЕР-ОШИБКА secret. Два. Тут ОШИБКА secret. Три."
    results = gateway.stub.Analyze(api.AnalyzeRequest(text=text)).results
    assert [result.sentence.text or result.error.code for result in results] == [
        "Раз.",
        13,
        "Два.",
        13,
        "Три.",
    ]
    done = cli("parse", text, "--server", gateway.address, "-f", "json", code=1)
    assert done.stdout.count("\n") == 3 and "sentence 4" in done.stderr
    for service in (worker, converter):
        assert service.metric("sostav_failed_sentences_total") == 2
        assert "RuntimeError" in service.log.read_text() and "secret" not in service.log.read_text()


def test_a_worker_batches_concurrent_calls_and_drains(cluster):
    worker = cluster.serve("parser", "natasha", rigged=True)
    stub = ParserServiceStub(cluster.channel(worker))
    hold = cluster.hold()
    pause = parser_pb2.ParseRequest(sentences=[{"words": ["ПАРСЕР-ПАУЗА"]}])
    held = stub.Parse.future(pause, wait_for_ready=True)  # a busy machine may miss the first try to connect
    eventually(lambda: hold.read_text() or held.done())
    assert not held.done(), held.result()
    request = parser_pb2.ParseRequest(sentences=[{"words": "Век живи — век учись .".split()}, {"words": []}])
    calls = [stub.Parse.future(request) for _ in range(20)]
    time.sleep(1)
    with grpc.insecure_channel(worker.address) as plain:
        watch = health_pb2_grpc.HealthStub(plain).Watch(health_pb2.HealthCheckRequest())
        assert next(watch).status == health_pb2.HealthCheckResponse.SERVING
        worker.process.terminate()
        assert next(watch).status == health_pb2.HealthCheckResponse.NOT_SERVING
        hold.unlink()
        for call in calls:
            good, bad = call.result().parses
            assert (
                "cycle" in good.tree.defects
                and good.tree.raw_heads != good.tree.heads
                and bad.error.code == 3
            )
        assert worker.metric("sostav_parser_batch_sentences_count") == 2
    assert held.result().parses and worker.process.wait(30) == 0


def test_a_server_is_not_serving_before_it_is_warm(cluster):
    cluster.env["SOSTAV_REDIS_URL"] = f"unix://{cluster.scratch}/redis.sock"
    gateway = cluster.serve("gateway", wait=False)
    with grpc.insecure_channel(gateway.address) as channel:
        watch = health_pb2_grpc.HealthStub(channel).Watch(
            health_pb2.HealthCheckRequest(), wait_for_ready=True
        )
        assert next(watch).status == health_pb2.HealthCheckResponse.NOT_SERVING
        cluster.redis()
        assert next(watch).status == health_pb2.HealthCheckResponse.SERVING


def test_an_absent_evaluator_delays_nobody_and_its_queue_is_bounded(cluster):
    cluster.redis()
    cluster.serve("converter", max_observations=5)
    gateway = cluster.gateway()
    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(lambda _: gateway.stub.Convert(ONE_TREE, timeout=30).results, range(20)))
    assert cluster.client.llen(queue.EVALUATE) == 5
    cluster.client.lpush(queue.EVALUATE, cluster.client.lindex(queue.EVALUATE, 0))  # one of them comes twice
    evaluator = cluster.serve("evaluator")
    eventually(
        lambda: not cluster.client.exists(queue.EVALUATE) and evaluator.metric("sostav_dropped_observations")
    )
    assert evaluator.metric("sostav_sentences_total") == 5
    assert evaluator.metric("sostav_dropped_observations") == 15


def test_a_redelivered_batch_is_stored_and_counted_once(cluster):
    cluster.redis()
    converter, evaluator = cluster.serve("converter"), cluster.serve("evaluator")
    # The worker claims that nothing was wrong; the repaired arcs 1←3 and 2→4 cross.
    columns = {
        "lemmas": ["_"] * 4,
        "upos": ["X"] * 4,
        "feats": ["_"] * 4,
        "deprels": ["dep", "root", "dep", "dep"],
    }
    tree = columns | {"heads": [3, 0, 2, 2], "raw_heads": [2, 1, 0, 0]}
    sentence = {"text": "абвг", "spans": [0, 1, 1, 2, 2, 3, 3, 4], "words": list("абвг"), "tree": tree}
    payload = queue_pb2.Batch(version=1, id="b", parser="p", sentences=[sentence]).SerializeToString()
    cluster.client.hset(queue.record_key("b"), "reply_to", "replies")
    app = queue.celery_app(Settings(redis_url=cluster.env["SOSTAV_REDIS_URL"]))
    for _ in range(3):
        app.send_task(queue.TASK, (payload,))
    eventually(
        lambda: converter.metric("sostav_requests_total") == 3 and evaluator.metric("sostav_sentences_total")
    )
    assert cluster.client.llen("replies") == 1 and cluster.client.ttl(queue.record_key("b")) > 0
    for name in ("sentences", "nonprojective_trees"):
        assert evaluator.metric(f"sostav_{name}_total", parser="p") == 1
    assert evaluator.metric("sostav_fallback_units_total") == 3
    for defect, count in {"cycle": 1, "multiple_roots": 1, "no_root": 0}.items():
        assert evaluator.metric("sostav_malformed_trees_total", defect=defect) == count
