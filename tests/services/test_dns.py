"""Replicas come and go behind a name, as behind a headless Service. The only resolver asked is the one made here."""

import time
from contextlib import suppress

import grpc
import pytest

from cluster import refused
from name_server import name_server
from sostav.wire.v1 import analyzer_pb2 as api
from stack import eventually

ONE = api.AnalyzeRequest(text="Кошка спит.")


@pytest.fixture
def dns():
    with name_server() as server:
        yield server


def test_a_name_is_followed(cluster, dns):
    cluster.redis()
    port = cluster.free_port()
    first, second = (
        cluster.serve("parser", "natasha", wait=False, host=host, port=port, metrics_host="127.0.0.1")
        for host in ("127.0.0.2", "127.0.0.3")
    )
    converter = cluster.serve("converter", wait=False)
    stub = cluster.gateway(parsers=f"natasha={dns.url}/parser.test.:{port}").stub

    def answers():
        with suppress(grpc.RpcError):
            return stub.Analyze(ONE, timeout=10).results

    # Left to itself, gRPC looks a missing name up after about 1, 3, 5, 9, 16 and 26 s.
    assert "is down" in refused("UNAVAILABLE", stub.Analyze, ONE)
    time.sleep(18)
    for service in (first, second, converter):
        service.wait_until_ready()
    dns.addresses = ["127.0.0.2"]
    eventually(answers, 5)

    dns.addresses = ["127.0.0.2", "127.0.0.3"]  # a new replica gets work, and no call fails meanwhile
    eventually(lambda: stub.Analyze(ONE).results and second.metric("sostav_requests_total", code="OK"), 5)

    dns.addresses = []  # the known replicas serve while the name is lost
    for _ in range(20):
        assert stub.Analyze(ONE).results
        time.sleep(0.2)


def test_a_call_outlasts_its_channel(cluster, dns):
    cluster.redis()
    worker, converter = (
        cluster.serve("parser", "natasha", rigged=True),
        cluster.serve("converter", wait=False),
    )
    dns.addresses, port = ["127.0.0.1"], worker.address.partition(":")[2]
    stub = cluster.gateway(parsers=f"natasha={dns.url}/parser.test.:{port}").stub
    hold = cluster.hold()
    call = stub.Analyze.future(api.AnalyzeRequest(text="ПАРСЕР-ПАУЗА"), timeout=60)
    eventually(hold.read_text)
    time.sleep(4)
    converter.wait_until_ready()
    hold.unlink()
    assert call.result().results[0].sentence.text == "ПАРСЕР-ПАУЗА"
    assert worker.metric("sostav_requests_total") == 1
