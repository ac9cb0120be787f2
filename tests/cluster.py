"""Services started one by one, with nothing to restart them, for tests that break or misconfigure them."""

import resource
import shutil
import subprocess
import sys
import tempfile
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from urllib.error import HTTPError

import grpc
import pytest
import redis

from sostav.serving.embedded import valkey_command
from sostav.serving.ports import reserve
from sostav.wire.channels import CHANNEL_OPTIONS
from sostav.wire.messages import read_sentence
from sostav.wire.v1.analyzer_pb2_grpc import AnalyzerServiceStub
from stack import SOSTAV, eventually, fetch, memory_of, own_environment, read_metric
from stack import job_results as job_results

RIGGED = Path(__file__).with_name("rigged.py")
MEMORY_CAP = 1 << 30


def tool(name):
    return shutil.which(name) or pytest.skip(f"{name} is not installed; see docs/development.md")


def refused(code, call, *args, **options):
    """The message with which a call ends, if its status is this one."""
    with pytest.raises(grpc.RpcError) as caught:
        call(*args, **{"timeout": 30} | options)
    assert caught.value.code().name == code, caught.value
    return caught.value.details()


def sentences(results):
    return [read_sentence(result.sentence) for result in results]


@dataclass
class Service:
    command: list
    env: dict
    log: Path
    address: str = ""
    metrics: str = ""
    process: subprocess.Popen = None

    def start(self):
        with self.log.open("a") as log:
            self.process = subprocess.Popen(self.command, env=self.env, stdout=log, stderr=log)
        return self

    def wait_until_ready(self):
        eventually(lambda: self.process.poll() is not None or self.says_ready())
        assert self.process.poll() is None, self.log.read_text()
        return self

    def metric(self, name, /, **labels):
        return read_metric(self.metrics, name, **labels)

    def says_ready(self):
        """As the probes of Docker and Kubernetes see it."""
        try:
            fetch(f"http://{self.metrics}/ready", timeout=10).close()
        except HTTPError as error:
            assert error.code == 503
            return False
        return True

    def memory(self):
        return memory_of(self.process.pid)

    def cap_memory(self):
        """Past this, an allocation fails. The limit counts reserved stacks too, and is well above what is used."""
        resource.prlimit(self.process.pid, resource.RLIMIT_DATA, (MEMORY_CAP, MEMORY_CAP))
        return self

    def restart(self):
        self.kill()
        return self.start()

    def kill(self):
        self.process.kill()
        self.process.wait()


class Cluster(ExitStack):
    def __init__(self, folder, server=None):
        """`server` is a Redis to use in place of the embedded one."""
        super().__init__()
        self.server = server
        self.folder, self.services, self.env = folder, [], {}
        # Not in `folder`, since a socket's path must be short.
        self.scratch = Path(self.enter_context(tempfile.TemporaryDirectory()))
        self.env["HOLD"] = str(self.scratch / "hold")

    def free_port(self):
        return reserve("127.0.0.1", 0, "", self)

    def launch(self, command, env, **addresses):
        log = self.folder / f"{len(self.services)}.log"
        service = Service(command, own_environment(env), log, **addresses).start()
        self.services.append(service)
        self.callback(service.kill)
        return service

    def redis(self, *options):
        """With the embedded server's settings."""
        socket = self.scratch / "redis.sock"
        embedded, *settings = valkey_command(self.folder, socket)
        server = self.launch([self.server or embedded, *settings, *map(str, options)], {})
        self.env["SOSTAV_REDIS_URL"] = f"unix://{socket}"
        self.client = self.enter_context(redis.Redis(unix_socket_path=str(socket)))
        eventually(socket.exists)
        return server

    def serve(self, *words, rigged=False, wait=True, **settings):
        """`rigged` runs the service through tests/rigged.py."""
        settings = {"port": self.free_port(), "metrics_port": self.free_port()} | settings
        env = {f"SOSTAV_{name.upper()}": str(value) for name, value in settings.items()}
        command = [sys.executable, RIGGED, *words] if rigged else [*SOSTAV, "serve", *words]
        if not rigged and len(words) == 1:  # `sostav serve` would only start this, a third of a second later
            command = [sys.executable, "-m", f"sostav_{words[0]}"]
        service = self.launch(
            command,
            self.env | env | {"TMPDIR": str(self.scratch)},
            address=f"127.0.0.1:{settings['port']}",
            metrics=f"127.0.0.1:{settings['metrics_port']}",
        )
        return service.wait_until_ready() if wait else service

    def gateway(self, *workers, **settings):
        addresses = ",".join(worker.address for worker in workers)
        gateway = self.serve("gateway", **{"parsers": (workers and f"natasha={addresses}") or ""} | settings)
        gateway.stub = AnalyzerServiceStub(self.channel(gateway))
        return gateway

    def hold(self):
        """While this file exists, a rigged service stops at ПАУЗА and writes its process id there."""
        (path := Path(self.env["HOLD"])).touch()
        self.callback(path.unlink, missing_ok=True)
        return path

    def channel(self, service):
        return self.enter_context(grpc.insecure_channel(service.address, CHANNEL_OPTIONS))
