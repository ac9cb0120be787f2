"""Redis with replicas and Sentinels, started by the script that deploy/ uses."""

import asyncio
import signal
import socket
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace
from types import SimpleNamespace

import grpc
import pytest
import redis

from cluster import job_results, refused, sentences, tool
from containers import DEPLOY
from sostav import InputError
from sostav.serving import queue
from sostav.serving.redis_address import find_sentinels
from sostav.serving.redis_check import UnsuitableRedisError, why_away
from sostav.serving.settings import Settings
from sostav.serving.store import connect_redis, is_replicated
from sostav.wire.v1 import analyzer_pb2 as api
from stack import eventually

PASSWORD = 'p@ss/"w:rd; #1'


def quietly(look):
    """A server that is not there yet counts as a false value."""

    def guarded():
        with suppress(redis.RedisError):
            return look()

    return eventually(guarded)


@pytest.fixture
def group(cluster):
    tool("redis-server")
    ports = [cluster.free_port() for _ in range(6)]

    def start(role, port):
        (data := cluster.folder / str(port)).mkdir()
        env = {"SELF": "127.0.0.1", "PORT": port, "FIRST": "127.0.0.1", "FIRST_PORT": ports[0], "DATA": data}
        options = ["--repl-diskless-sync-delay", "0"] * (role == "redis")
        node = cluster.launch(
            ["sh", DEPLOY / "options/sentinel/start.sh", role, "--bind", "127.0.0.1", *options],
            {name: str(value) for name, value in env.items()} | {"PASSWORD": PASSWORD},
            address=f"127.0.0.1:{port}",
        )
        node.client = cluster.enter_context(
            redis.Redis.from_url(f"redis://{node.address}", password=PASSWORD)
        )
        quietly(node.client.ping)
        return node

    servers = [start("redis", port) for port in ports[:3]]
    quietly(lambda: str(servers[0].client.info("replication")).count("online") == 2)
    sentinels = [start("sentinel", port) for port in ports[3:]]

    def knows_all(sentinel):
        state = sentinel.client.sentinel_master("sostav")
        return state["num-slaves"] == state["num-other-sentinels"] == 2

    quietly(lambda: all(map(knows_all, sentinels)))
    url = f"redis+sentinel://{','.join(one.address for one in sentinels)}/sostav"
    settings = Settings(redis_url=url, redis_password=PASSWORD, sentinel_password=PASSWORD)
    cluster.env |= {
        f"SOSTAV_{name.upper()}": getattr(settings, name)
        for name in ("redis_url", "redis_password", "sentinel_password")
    }
    return SimpleNamespace(servers=servers, sentinels=sentinels, settings=settings)


@pytest.mark.parametrize("fault", [signal.SIGKILL, signal.SIGSTOP], ids=["killed", "silent"])
def test_the_primary_is_lost_under_load(cluster, group, natasha, texts, fault):
    worker = cluster.serve("parser", "natasha", wait=False)
    converter, evaluator = (
        cluster.serve("converter", rigged=True, wait=False),
        cluster.serve("evaluator", wait=False),
    )
    stub = cluster.gateway(worker.wait_until_ready()).stub
    converter.wait_until_ready(), evaluator.wait_until_ready()
    primary, accepted, hold = group.servers[0], {}, cluster.hold()

    def submit(text):
        request = api.SubmitJobRequest(text=text, split=api.SPLIT_LINES, idempotency_key=str(hash(text)))
        while True:
            try:
                accepted[stub.SubmitJob(request, timeout=30).job_id] = text
                return
            except grpc.RpcError as error:
                assert error.code().name == "UNAVAILABLE" and time.monotonic() < deadline
                time.sleep(0.2)

    deadline = time.monotonic() + 90
    submit("\n".join([*texts, "Тут ПАУЗА идёт.", *texts]))  # a part of it is stored, and a part is in hand
    (first,) = accepted
    eventually(lambda: hold.read_text() and stub.GetJob(api.GetJobRequest(job_id=first)).done)
    with ThreadPoolExecutor(3) as pool:
        submissions = pool.map(submit, ("\n".join(texts[start : start + 5]) for start in range(60)))
        while len(accepted) < 20:
            assert time.monotonic() < deadline
            time.sleep(0.001)
        primary.process.send_signal(fault)
        group.sentinels[0].process.send_signal(fault)  # as if the two shared a machine
        lost_at = time.monotonic()
        hold.unlink()

        def converts():
            with suppress(grpc.RpcError):
                return stub.Analyze(api.AnalyzeRequest(text="Да."), timeout=3).results

        eventually(converts, 30)
        eventually(
            lambda: stub.GetJob(api.GetJobRequest(job_id=first)).done > 128, lost_at + 30 - time.monotonic()
        )
        list(submissions)

    assert len(accepted) == 61
    for job, text in accepted.items():
        assert sentences(job_results(stub, job)) == natasha(text, split="lines")
    (promoted,) = (one.client for one in group.servers[1:] if one.client.role()[0] == b"master")
    assert len(promoted.keys("sostav:job:*")) == 61 and not promoted.zcard(queue.JOBS)
    eventually(lambda: evaluator.metric("sostav_redis_up") and not promoted.exists(queue.EVALUATE))
    assert converter.says_ready() and "DeprecationWarning" not in converter.log.read_text()

    if fault == signal.SIGKILL:  # after a restart, each keeps the role that it had
        heir = next(one for one in group.servers if one.client is promoted)
        watcher = group.sentinels[1].restart()
        assert quietly(lambda: watcher.client.sentinel_master("sostav"))["port"] == int(heir.env["PORT"])
        assert quietly(heir.restart().client.role)[0] == b"master"


def test_wrong_settings_are_named(group):
    good = group.settings
    assert why_away(good) == ""
    for change, cause in (
        ({"sentinel_password": "wrong"}, "SOSTAV_SENTINEL_PASSWORD"),
        ({"sentinel_password": ""}, "SOSTAV_SENTINEL_PASSWORD"),
        ({"redis_password": "wrong"}, "SOSTAV_REDIS_PASSWORD"),
        ({"redis_url": good.redis_url + "x"}, "one of: sostav"),
        ({"redis_url": f"redis://{group.sentinels[0].address}"}, r"write redis\+sentinel://"),
    ):
        with pytest.raises(UnsuitableRedisError, match=cause):
            why_away(replace(good, **change))

    for sentinel in group.sentinels:
        sentinel.kill()
    cause = why_away(good)
    assert group.sentinels[0].address in cause and "password" not in cause


def test_no_sentinel_is_forgotten(group):
    first, second, _ = group.sentinels
    settings = replace(group.settings, redis_url=f"redis+sentinel://{first.address},{second.address}/sostav")

    async def connect_while_each_is_away():
        client = connect_redis(settings)
        first.kill()
        await asyncio.gather(*(client.ping() for _ in range(4)))
        quietly(first.start().client.ping)
        second.kill()
        await client.connection_pool.disconnect()
        return await client.ping()

    assert asyncio.run(connect_while_each_is_away())


def test_no_job_is_confirmed_while_a_failover_is_under_way(group):
    """The replica that has the job may not be the one that is promoted."""
    leader = group.sentinels[0].client
    leader.execute_command("SENTINEL SET", "sostav", "rename-command", "SLAVEOF", "so-that-it-never-ends")

    async def confirm_before_and_during():
        client = connect_redis(group.settings)
        await client.set("job", 1)
        assert await is_replicated(client, "job", exists=True)
        quietly(lambda: leader.execute_command("SENTINEL FAILOVER", "sostav"))
        with pytest.raises(redis.ConnectionError, match="no Sentinel names a live primary"):
            await is_replicated(client, "job", exists=True)

    asyncio.run(confirm_before_and_during())


def test_a_placeholder_is_not_waited_for(cluster):
    """A managed Redis may list a replica with the port 0. This one takes the data and confirms nothing."""
    port = cluster.free_port()
    cluster.redis("--bind", "127.0.0.1", "--port", port, "--repl-diskless-sync", "no")
    cluster.client.set("job", 1)
    with socket.create_connection(("127.0.0.1", port)) as placeholder:
        placeholder.sendall(b"SYNC\r\n")
        listed = {"port": 0, "state": "online"}
        eventually(lambda: listed.items() <= cluster.client.info("replication").get("slave0", {}).items())
        client = connect_redis(Settings(redis_url=cluster.env["SOSTAV_REDIS_URL"]))
        assert asyncio.run(is_replicated(client, "job", exists=True))


def test_the_url():
    found = find_sentinels(Settings(redis_url="rediss+sentinel://anna:p%40ss@a.test:1,b.test,[::1]:3/main/2"))
    assert (found.nodes, found.primary) == ([("a.test", 1), ("b.test", 26379), ("::1", 3)], "main")
    assert found.login == {"db": 2, "username": "anna", "password": "p@ss"} and found.options["ssl"]
    for url in ("redis+sentinel://a.test:1", "redis+sentinel://a.test:x/main", "redis+sentinel:///main"):
        with pytest.raises(InputError, match="HOST:PORT/NAME"):
            find_sentinels(Settings(redis_url=url))


def test_a_job_is_acknowledged_only_once_a_replica_has_it(cluster):
    port, copy_port = cluster.free_port(), cluster.free_port()
    primary = cluster.redis("--bind", "127.0.0.1", "--port", port, "--repl-diskless-sync-delay", 0)
    (data := cluster.folder / "replica").mkdir()
    options = ("--bind", "127.0.0.1", "--port", copy_port, "--dir", data, "--replicaof", "127.0.0.1", port)
    replica = cluster.launch([primary.command[0], *map(str, options)], {})
    stub = cluster.gateway(cluster.serve("parser", "natasha")).stub
    eventually(lambda: "online" in str(cluster.client.info("replication")))

    replica.process.send_signal(signal.SIGSTOP)
    keyed = api.SubmitJobRequest(text="Да.", idempotency_key="a")
    for call in [stub.SubmitJob.future(one) for one in (keyed, keyed, api.SubmitJobRequest(text="Нет."))]:
        assert "no replica" in refused("UNAVAILABLE", call.result)
    assert cluster.client.zcard(queue.JOBS) == 1  # the one that its client can ask for again
    replica.process.send_signal(signal.SIGCONT)
    stub.SubmitJob(keyed)
    stub.SubmitJob(api.SubmitJobRequest(text="Нет."))
    with redis.Redis("127.0.0.1", copy_port) as copy:
        assert copy.zcard(queue.JOBS) == 2

    replica.kill()
    eventually(lambda: not cluster.client.info("replication")["connected_slaves"])
    assert stub.SubmitJob(api.SubmitJobRequest(text="Может быть.")).job_id
