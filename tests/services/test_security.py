"""Keys, TLS, and what is closed by default. Every server here listens on loopback."""

import os
import ssl
import subprocess
import sys
import time
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import grpc
import pytest
import redis
import trustme
from grpc_health.v1 import health_pb2, health_pb2_grpc
from kombu.exceptions import OperationalError

import sostav
from cluster import job_results, refused, tool
from name_server import name_server
from sostav.serving import queue
from sostav.serving.access import Keys, check_exposure
from sostav.serving.redis_check import why_away
from sostav.serving.settings import Settings
from sostav.wire.tls import Tls, open_channel
from sostav.wire.v1 import analyzer_pb2 as api
from sostav.wire.v1.analyzer_pb2_grpc import AnalyzerServiceStub
from sostav.wire.v1.evaluator_pb2_grpc import EvaluatorServiceStub
from sostav.wire.v1.parser_pb2 import ParseRequest
from sostav.wire.v1.parser_pb2_grpc import ParserServiceStub
from stack import Stack, eventually

ANNA, ANNAS_NEW, BORIS = "anna-key-0123456789", "anna-new-0123456789", "boris-key-0123456789"
TEXT = "Кошка спит."


def issue(folder, *names):
    folder.mkdir()
    authority, files = trustme.CA(), Tls(*(str(folder / name) for name in ("ca.pem", "cert.pem", "key.pem")))
    certificate = authority.issue_cert(*names)
    blobs = authority.cert_pem, certificate.cert_chain_pems[0], certificate.private_key_pem
    for blob, path in zip(blobs, files, strict=False):
        blob.write_to_path(path)
    return files


@pytest.fixture
def ours(tmp_path):
    return issue(tmp_path / "ours", "127.0.0.1")


@pytest.fixture
def foreign(tmp_path):
    return issue(tmp_path / "foreign", "127.0.0.1")


def bearer(key):
    return {"metadata": [("authorization", f"Bearer {key}")]}


def test_keys_guard_every_method_and_each_owners_jobs(tmp_path, cli, natasha):
    env = {"SOSTAV_API_KEYS": f"anna:{ANNA},anna:{ANNAS_NEW}, {BORIS}", "SOSTAV_LOG_LEVEL": "debug"}
    with Stack(tmp_path, "--parser", "natasha", "--log-text", env=env) as stack:
        stub = stack.stub
        for options in ({}, bearer(ANNA[:-1]), bearer(f"anna:{ANNA}"), bearer("")):
            for name in ("Analyze", "Convert", "SubmitJob", "GetJob", "CancelJob", "ListParsers"):
                refused("UNAUTHENTICATED", getattr(stub, name), getattr(api, f"{name}Request")(), **options)
            refused("UNAUTHENTICATED", lambda **more: list(stub.AnalyzeStream(iter([]), **more)), **options)
        assert health_pb2_grpc.HealthStub(stack.channel).Check(health_pb2.HealthCheckRequest()).status == 1

        request = api.SubmitJobRequest(text=TEXT, idempotency_key="same")
        hers, his = (stub.SubmitJob(request, **bearer(key)).job_id for key in (ANNA, BORIS))
        assert hers != his and len(bytes.fromhex(hers)) == 16
        assert job_results(stub, hers, metadata=[("x-api-key", ANNAS_NEW)])[0].sentence.text == TEXT
        unknown = refused("NOT_FOUND", stub.GetJob, api.GetJobRequest(job_id="0" * 32), **bearer(BORIS))
        assert refused("NOT_FOUND", stub.GetJob, api.GetJobRequest(job_id=hers), **bearer(BORIS)) == unknown
        assert (
            refused("NOT_FOUND", stub.CancelJob, api.CancelJobRequest(job_id=hers), **bearer(BORIS))
            == unknown
        )
        assert job_results(stub, hers, **bearer(ANNA))

        assert sostav.connect(stack.address, api_key=BORIS)(TEXT) == natasha(TEXT)
        assert "SOSTAV_API_KEY" in cli("parse", TEXT, "--server", stack.address, code=1).stderr
        assert (
            "natasha" in cli("eval", "suite", "--server", stack.address, env={"SOSTAV_API_KEY": ANNA}).stdout
        )
    log = stack.log.read_text()
    assert "UNAUTHENTICATED" in log and not any(secret in log for secret in (ANNA[:-1], BORIS, hers))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251"])
def test_a_file_of_keys(tmp_path, encoding):
    path = tmp_path / "keys"
    path.write_bytes(f"# Ключи нашего отдела\r\n\r\nanna: {ANNA}  # старый\r\n{BORIS}".encode(encoding))
    keys = Keys(Settings(api_keys_file=str(path)))
    assert keys.owner({"x-api-key": ANNA}) == "name anna" and keys.owner({"x-api-key": BORIS})
    assert keys.owner({}) is None
    for text, cause in (("# nobody\n", "no API key"), ("short", "key 1 is not")):
        path.write_text(text)
        with pytest.raises(sostav.InputError, match=cause):
            Keys(Settings(api_keys_file=str(path)))


def test_a_public_address_needs_a_key_or_a_flag(ours):
    assert Settings().host == "127.0.0.1"
    for host in ("0.0.0.0", "::", "192.0.2.1", "example.test"):  # nothing is bound here
        public = Settings(host=host)
        for service, settings in (("gateway", public), ("parser", replace(public, api_keys=ANNA))):
            with pytest.raises(sostav.InputError, match="--allow-unauthenticated"):
                check_exposure(service, settings)
        check_exposure("gateway", replace(public, api_keys=ANNA))
        check_exposure("parser", replace(public, allow_unauthenticated=True))
        check_exposure("parser", replace(public, tls_cert=ours.cert, tls_key=ours.key, tls_client_ca=ours.ca))


def test_the_commands_apply_that_rule(cli, tmp_path):
    """127.1 is loopback, but is not spelt as such, so it is taken for a public name."""
    for command in (("up", "--data-dir", tmp_path), ("serve", "parser", "natasha"), ("serve", "gateway")):
        assert "--allow-unauthenticated" in cli(*command, "--host", "127.1", "--port", 0, code=2).stderr


def test_mutual_tls_on_every_hop(cluster, cli, natasha, ours, foreign):
    cluster.redis()
    tls = {"tls_cert": ours.cert, "tls_key": ours.key, "tls_ca": ours.ca, "tls_client_ca": ours.ca}
    probed = SimpleNamespace(address=f"127.0.0.1:{(port := cluster.free_port())}")
    worker, _ = cluster.serve("parser", "natasha", health_port=port, **tls), cluster.serve("converter")
    evaluator = cluster.serve("evaluator", parsers=f"natasha={worker.address}", **tls)
    gateway = cluster.gateway(worker, evaluator=evaluator.address, **tls)

    nlp = sostav.connect(gateway.address, tls_ca=ours.ca, tls_cert=ours.cert, tls_key=ours.key)
    assert nlp(TEXT) == natasha(TEXT)
    flags = ("--tls-ca", ours.ca, "--tls-cert", ours.cert, "--tls-key", ours.key)
    assert "natasha" in cli("eval", "suite", "--server", gateway.address, *flags).stdout
    assert "TLS" in cli("parse", TEXT, "--server", gateway.address, code=1).stderr

    def check_health(channel, **options):
        return health_pb2_grpc.HealthStub(channel).Check(health_pb2.HealthCheckRequest(), **options).status

    wrong = [None, Tls(ours.ca), foreign._replace(ca=ours.ca), ours._replace(ca=foreign.ca)]
    for service in (worker, evaluator, gateway):
        assert check_health(open_channel(grpc, service.address, ours)) == 1
        for files in (*wrong, ours._replace(server_name="other.test")):
            refused("UNAVAILABLE", check_health, open_channel(grpc, service.address, files))
    assert check_health(cluster.channel(probed)) == 1
    refused("UNIMPLEMENTED", ParserServiceStub(cluster.channel(probed)).Parse, ParseRequest())


def test_tls_files_may_change_under_a_running_gateway(cluster, ours, foreign):
    """While a certificate is being renewed, it does not match its key. A name gets new channels meanwhile."""
    cluster.redis()
    tls = {"tls_cert": ours.cert, "tls_key": ours.key, "tls_ca": ours.ca}
    nowhere = f"127.0.0.1:{cluster.free_port()}"
    with name_server() as dns:
        gateway = cluster.gateway(parsers=f"natasha={dns.url}/parser.test.:1", evaluator=nowhere, **tls)
        with open_channel(grpc, gateway.address, ours) as channel:
            Path(ours.cert).write_bytes(Path(foreign.cert).read_bytes())
            evaluate = EvaluatorServiceStub(channel).Evaluate
            time.sleep(2)
            assert "the evaluator is down" in refused("UNAVAILABLE", evaluate, iter([]))
            assert gateway.says_ready()


@pytest.mark.parametrize("inside", [False, True])
def test_up_with_tls(tmp_path, cli, inside):
    files = issue(tmp_path / "tls", "sostav.test")
    flags = ["--parser", "natasha", "--tls-cert", files.cert, "--tls-key", files.key]
    flags += ["--tls-ca", files.ca, "--tls-server-name", "sostav.test"] * inside
    with Stack(tmp_path, *flags) as stack:
        env = {"SOSTAV_TLS_CA": files.ca, "SOSTAV_TLS_SERVER_NAME": "sostav.test"}
        assert "Кошка" in cli("parse", TEXT, "--server", stack.address, env=env).stdout
        refused("UNAVAILABLE", stack.stub.ListParsers, api.ListParsersRequest())


def test_bad_tls_files_are_named(ours, foreign):
    for settings, cause in (
        ({"tls_cert": ours.cert}, "go together"),
        ({"tls_cert": ours.cert, "tls_key": foreign.key}, "not a certificate and its key"),
        ({"tls_ca": ours.key}, "holds no certificate"),
        ({"tls_ca": ours.ca + "x"}, "No such file"),
        ({"tls_client_ca": ours.ca}, "needs TLS"),
        ({"redis_ca": ours.ca, "redis_url": "redis://localhost"}, "rediss://"),
    ):
        with pytest.raises(sostav.InputError, match=cause):
            Settings(**settings)


def test_redis_with_a_password_and_tls(cluster, tmp_path, cli, natasha, ours, foreign):
    cluster.server, port, password = tool("redis-server"), cluster.free_port(), "p@ss/w:rd#1"
    files = ("--tls-cert-file", ours.cert, "--tls-key-file", ours.key, "--tls-auth-clients", "no")
    cluster.redis("--bind", "127.0.0.1", "--tls-port", port, *files, "--requirepass", password)
    good = Settings(redis_url=f"rediss://127.0.0.1:{port}/2", redis_password=password, redis_ca=ours.ca)
    env = {
        f"SOSTAV_REDIS_{name.upper()}": getattr(good, f"redis_{name}") for name in ("url", "password", "ca")
    }
    with Stack(tmp_path / "up", "--parser", "natasha", env=env) as stack:
        assert sostav.connect(stack.address)(TEXT) == natasha(TEXT)
        assert eventually(lambda: stack.metric("evaluator", "sostav_sentences_total"))
    assert password not in stack.log.read_text()
    for change in ({"SOSTAV_REDIS_PASSWORD": "wrong"}, {"SOSTAV_REDIS_CA": foreign.ca}):
        assert (
            "does not answer"
            in cli("up", "--port", 0, "--data-dir", tmp_path, env=env | change, code=1).stderr
        )
    for settings in (
        replace(good, redis_ca=foreign.ca),
        replace(good, redis_url=f"rediss://localhost:{port}"),
    ):
        with pytest.raises(
            (OperationalError, ssl.SSLError), match="CERTIFICATE_VERIFY_FAILED"
        ):  # Celery checks too
            queue.celery_app(settings).connection().ensure_connection(max_retries=0)


def test_sentinel_with_tls(cluster, ours, foreign):
    cluster.server, port, sentinel_port = tool("redis-server"), cluster.free_port(), cluster.free_port()
    tls = ["--bind", "127.0.0.1", "--tls-cert-file", ours.cert, "--tls-key-file", ours.key]
    tls += ["--tls-ca-cert-file", ours.ca, "--tls-replication", "yes", "--port", "0", "--tls-port"]
    cluster.redis(*tls, port)
    (path := cluster.folder / "sentinel.conf").write_text(f"sentinel monitor main 127.0.0.1 {port} 1\n")
    cluster.launch([cluster.server, path, "--sentinel", *tls, str(sentinel_port)], {})
    url = f"rediss+sentinel://127.0.0.1:{sentinel_port}/main/2"
    settings = {"redis_url": url, "redis_ca": ours.ca, "tls_cert": ours.cert, "tls_key": ours.key}
    converter, gateway = cluster.serve("converter", wait=False, **settings), cluster.gateway(**settings)
    converter.wait_until_ready()
    with open_channel(grpc, gateway.address, ours) as channel:
        request = api.ConvertRequest(sentences=[{"tokens": [{"text": "да"}]}])
        assert AnalyzerServiceStub(channel).Convert(request, timeout=30).results[0].sentence.text == "да"
    assert cluster.client.info("keyspace").keys() == {"db2"}
    assert "CERTIFICATE_VERIFY_FAILED" in why_away(Settings(**settings | {"redis_ca": foreign.ca}))


def test_the_embedded_server_is_closed_to_other_users(stack):
    socket = Path(stack.redis_url().removeprefix("unix://"))
    assert redis.Redis.from_url(stack.redis_url()).config_get("port") == {"port": "0"}
    for path in (socket, socket.parent, stack.data / "queue"):
        assert path.stat().st_mode & 0o077 == 0
    if os.geteuid() == 0:
        program = (
            f"import os, socket; os.setuid(65534); socket.socket(socket.AF_UNIX).connect({str(socket)!r})"
        )
        assert (
            b"PermissionError" in subprocess.run([sys.executable, "-c", program], capture_output=True).stderr
        )


def test_a_fault_shows_the_client_no_traceback(cluster):
    cluster.redis()
    gateway = cluster.gateway(cluster.serve("parser", "natasha"))
    job = gateway.stub.SubmitJob(api.SubmitJobRequest(text=TEXT)).job_id
    cluster.client.hset(cluster.client.keys("sostav:job:*")[0], "version", "damaged")
    message = refused("INTERNAL", gateway.stub.GetJob, api.GetJobRequest(job_id=job))
    assert message.startswith("internal error; give the operator") and "damaged" not in message
    assert message.split()[-1] in gateway.log.read_text()
