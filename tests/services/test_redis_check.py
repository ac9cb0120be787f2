"""A Redis that cannot serve is named at start, and the documented ACL is enough."""

import re
import socket
import socketserver
import threading
from contextlib import suppress
from pathlib import Path

import pytest
import redis

import sostav
from cluster import Cluster, job_results, refused, tool
from sostav.serving import redis_check
from sostav.serving.redis_check import UnsuitableRedisError, why_away
from sostav.serving.settings import Settings
from sostav.wire.v1 import analyzer_pb2 as api
from stack import Stack, eventually

PAGE = (Path(__file__).parents[2] / "docs/redis.md").read_text("utf-8")
ACL = re.search(r"ACL SETUSER sostav (.*?)```", PAGE, re.DOTALL)[1].replace(">PASSWORD", ">secret").split()


@pytest.fixture(params=["valkey", "redis-server"])
def either(request, tmp_path):
    with Cluster(tmp_path, None if request.param == "valkey" else tool(request.param)) as made:
        yield made


def with_user(cluster, *changes, options=()):
    """The URL of a server whose user `sostav` has the documented ACL, with these changes."""
    port = cluster.free_port()
    cluster.redis("--bind", "127.0.0.1", "--port", port, *options)
    cluster.client.execute_command("ACL SETUSER", "sostav", *ACL, *changes)
    cluster.env["SOSTAV_REDIS_URL"] = f"redis://sostav:secret@127.0.0.1:{port}/1"
    return cluster.env["SOSTAV_REDIS_URL"]


def complaint(url):
    with pytest.raises(UnsuitableRedisError) as caught:
        why_away(Settings(redis_url=url))
    return str(caught.value)


def test_the_documented_acl_is_what_is_checked():
    commands = {
        f"+{redis_check.acl_name(one)}" for one in (*redis_check.COMMANDS, redis_check.WAIT, "select")
    }
    assert set(ACL) == {"on", ">secret", *commands, *(f"~{key}" for key in redis_check.KEYS.values())}


def test_up_uses_a_given_redis_and_the_documented_acl_is_enough(cluster, tmp_path, natasha):
    with_user(cluster)
    with Stack(tmp_path / "up", "--parser", "natasha", env=cluster.env) as stack:
        assert sostav.connect(stack.address)("Кошка спит.") == natasha("Кошка спит.")
        job = stack.stub.SubmitJob(api.SubmitJobRequest(text="Да.", idempotency_key="a")).job_id
        assert job_results(stack.stub, job) and not stack.children("valkey")
        with redis.Redis.from_url(f"unix://{cluster.scratch}/redis.sock?db=1") as database:
            (key,) = database.keys("sostav:job:*")
            assert 0 < database.ttl(key) <= Settings.result_ttl
        stack.stub.CancelJob(api.CancelJobRequest(job_id=job))
        assert eventually(lambda: stack.metric("evaluator", "sostav_sentences_total") == 2)
        assert stack.metric("evaluator", "sostav_redis_up")
        denied = {entry["object"] for entry in cluster.client.acl_log()}
        assert not {name for name in denied if not name.startswith("client|")}  # redis-py does without these

        cluster.client.execute_command("ACL SETUSER", "sostav", "-evalsha")
        assert "its ACL" in refused("FAILED_PRECONDITION", stack.stub.Analyze, api.AnalyzeRequest(text="Да."))
    assert stack.process.returncode == 0


def test_each_missing_right_is_named(either):
    url = with_user(either)
    assert why_away(Settings(redis_url=url)) == ""
    for rule in ACL[2:]:
        if rule not in ("+wait", "+select"):
            either.client.execute_command(
                "ACL SETUSER", "sostav", "reset", *(one for one in ACL if one != rule)
            )
            assert f"ACL: {rule} (" in complaint(url)
    either.client.execute_command("ACL SETUSER", "sostav", "reset", *ACL, "-select")
    assert "database" in complaint(url)


def test_a_renamed_command_is_named(cluster):
    cluster.redis("--rename-command", "TIME", "hidden")
    assert "ACL: +time (" in complaint(cluster.env["SOSTAV_REDIS_URL"])


def test_a_wrong_password_database_or_role_is_named(either):
    url = with_user(either)
    message = complaint(url.replace("secret", "hunter2"))
    assert "SOSTAV_REDIS_PASSWORD" in message and "hunter2" not in message
    assert "database" in complaint(url + "00")
    either.client.replicaof("127.0.0.1", either.free_port())
    assert "is a replica" in complaint(url)


def test_an_old_version_is_named(cluster):
    """A relay in front of the real server changes the version that it reports."""
    cluster.redis()

    def relay(source, target):
        with suppress(OSError):
            while data := source.recv(1 << 16):
                target.sendall(re.sub(rb"redis_version:\d", b"redis_version:6", data))

    class Relay(socketserver.BaseRequestHandler):
        def handle(self):
            with socket.socket(socket.AF_UNIX) as server:
                server.connect(cluster.env["SOSTAV_REDIS_URL"].removeprefix("unix://"))
                threading.Thread(target=relay, args=(server, self.request), daemon=True).start()
                relay(self.request, server)

    with socketserver.TCPServer(("127.0.0.1", 0), Relay) as server:
        threading.Thread(target=server.handle_request, daemon=True).start()
        message = complaint(f"redis://127.0.0.1:{server.server_address[1]}")
    assert "version 6." in message and "needs 7 or newer" in message


def test_a_server_from_before_the_third_protocol_is_named(cluster):
    cluster.redis("--rename-command", "HELLO", "hidden")
    assert "needs 7 or newer" in complaint(cluster.env["SOSTAV_REDIS_URL"] + "?protocol=3")


def test_no_service_starts_on_an_unsuitable_redis(cluster, cli, tmp_path):
    with_user(cluster, "-info")
    for service in [cluster.serve(name, wait=False) for name in ("gateway", "converter", "evaluator")]:
        assert service.process.wait(60) == 1
        assert "ACL: +info" in service.log.read_text() and '"ready"' not in service.log.read_text()
    assert "ACL: +info" in cli("up", "--port", 0, "--data-dir", tmp_path, env=cluster.env, code=1).stderr


def test_a_converter_is_ready_only_while_its_password_is_right(cluster):
    url = with_user(cluster)
    wrong = cluster.serve("converter", wait=False, redis_url=url.replace("secret", "hunter2"))
    converter = cluster.serve("converter")
    assert wrong.process.wait(60) == 1 and "SOSTAV_REDIS_PASSWORD" in wrong.log.read_text()
    assert converter.says_ready()
    cluster.client.execute_command("ACL SETUSER", "sostav", "resetpass", ">another")
    cluster.client.client_kill_filter(user="sostav")
    eventually(lambda: not converter.says_ready())
    cluster.client.execute_command("ACL SETUSER", "sostav", ">secret")
    eventually(converter.says_ready)
