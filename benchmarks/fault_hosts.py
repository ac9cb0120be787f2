"""The whole system with Sentinel, on hosts that are network namespaces. Linux only, with iproute2 and nftables.

All of it lives inside namespaces that `isolate` makes. They have no link to any other network, and when the
program ends, the kernel ends every process in them and drops their mounts.
"""

import os
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Mapping
from contextlib import ExitStack, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import redis
from redis.backoff import NoBackoff
from redis.retry import Retry

from stack import ROOT, SOSTAV, eventually, own_environment, read_metric

UNSHARE = ["unshare", "--map-root-user", "--net", "--mount", "--pid", "--mount-proc", "--kill-child"]
START_SCRIPT = ROOT / "deploy/options/sentinel/start.sh"
START_SECONDS = 180
SERVERS = ("redis-1", "redis-2", "redis-3")
SENTINELS = ("sentinel-1", "sentinel-2", "sentinel-3")
MACHINES = ("services-1", "services-2")
ADDRESSES = {host: f"10.99.0.{number}" for number, host in enumerate(SERVERS + SENTINELS + MACHINES, 11)}
PORTS = {"gateway": 5001, "parser": 5002, "converter": 5003, "evaluator": 5004}  # 100 more for the metrics
BRIDGE = "10.99.0.1"
_PASSWORD = "of-the-benchmark"
_INSIDE = "SOSTAV_ISOLATED"
_DISK = "512m"


def run(*command: object, stdin: str = "") -> None:
    subprocess.run(list(map(str, command)), input=stdin, text=True, check=True)


def isolate() -> None:
    """Start this program again as the first process of new namespaces, unless it is that already."""
    if not (os.environ.get(_INSIDE) and os.getpid() == 1):
        os.execvpe(UNSHARE[0], [*UNSHARE, sys.executable, *sys.argv], os.environ | {_INSIDE: "1"})
    run("ip", "link", "set", "lo", "up")


@dataclass
class Process:
    host: str
    command: list[str]
    env: dict[str, str]
    log: Path
    metrics: str = ""  # a service has them, and Redis does not
    running: subprocess.Popen[bytes] = field(init=False)

    def start(self) -> None:
        with self.log.open("a") as log:
            self.running = subprocess.Popen(
                self.command, env=self.env, stdout=log, stderr=log, process_group=0
            )

    def signal(self, number: int) -> None:
        with suppress(ProcessLookupError):
            os.killpg(self.running.pid, number)

    def kill(self) -> None:
        self.signal(signal.SIGKILL)
        self.running.wait()

    def is_ready(self) -> bool:
        if self.running.poll() is not None:
            raise RuntimeError(f"{self.log.stem} has ended: {self.log.read_text()[-2000:]}")
        return (
            read_metric(self.metrics, "sostav_ready") > 0 if self.metrics else bool(ask(self.host, "server"))
        )


def ask(host: str, section: str) -> dict[str, Any]:
    """A section of INFO from a server or a Sentinel, or nothing if it is silent."""
    port = 26379 if host in SENTINELS else 6379
    options: dict[str, Any] = {"socket_timeout": 0.5, "retry": Retry(NoBackoff(), 0), "password": _PASSWORD}
    with suppress(redis.RedisError), redis.Redis(ADDRESSES[host], port, **options) as client:
        info: Any = client.info(section)
        return dict(info)
    return {}


class System(ExitStack):
    """This process is on the hosts' bridge, and no partition cuts it off."""

    def __init__(self, logs: Path | None = None) -> None:
        super().__init__()
        self.processes: dict[str, Process] = {}
        self.folder = self._mount(Path(self.enter_context(tempfile.TemporaryDirectory())))
        self._logs = logs or self.folder
        run("ip", "-batch", "-", stdin=f"link add lan up type bridge\naddress add {BRIDGE}/24 dev lan")
        self.callback(run, "ip", "link", "delete", "lan")
        for host, address in ADDRESSES.items():
            (place := self.folder / f"{host}.net").touch()
            run("unshare", f"--net={place}", "true")
            run(
                "ip",
                "link",
                "add",
                host,
                "up",
                "master",
                "lan",
                "type",
                "veth",
                "peer",
                "wire",
                "netns",
                place,
            )
            self.callback(run, "ip", "link", "delete", host)
            steps = f"link set lo up\nlink set wire up\naddress add {address}/24 dev wire"
            run(*self._on(host), "ip", "-batch", "-", stdin=steps)

    def _mount(self, folder: Path) -> Path:
        folder.mkdir(exist_ok=True)
        run("mount", "-t", "tmpfs", "-o", f"size={_DISK}", "disk", folder)
        self.callback(run, "umount", "--lazy", folder)
        return folder

    def _on(self, host: str) -> list[str]:
        return ["nsenter", f"--net={self.folder}/{host}.net"]

    def _launch(
        self, name: str, host: str, command: Iterable[str], env: Mapping[str, str], metrics: str = ""
    ) -> None:
        log = self._logs / f"{name}.log"
        process = Process(host, [*self._on(host), *command], own_environment(env), log, metrics)
        process.start()
        self.callback(process.kill)
        self.processes[name] = process

    def start_redis(self, names: Mapping[str, str] = ADDRESSES) -> None:
        """With the script of deploy/. Each host has a disk of its own, and calls itself as `names` says."""
        for host in SERVERS + SENTINELS:
            env = {"SELF": names[host], "FIRST": names[SERVERS[0]], "PASSWORD": _PASSWORD}
            env["DATA"] = str(self._mount(self.folder / host))
            words = ["redis", "--repl-diskless-sync-delay", "0"] if host in SERVERS else ["sentinel"]
            self._launch(host, host, ["sh", str(START_SCRIPT), *words], env)
            eventually(self.processes[host].is_ready, START_SECONDS)

    def start_services(self, path: str = "") -> None:
        """Two of each, and one evaluator. `path` is the PYTHONPATH of another release."""
        sentinels = ",".join(ADDRESSES[host] for host in SENTINELS)
        parsers = ",".join(f"{ADDRESSES[host]}:{PORTS['parser']}" for host in MACHINES)
        for number, host in enumerate(MACHINES, 1):
            for kind, port in PORTS.items():
                settings = {
                    "HOST": ADDRESSES[host],
                    "PORT": port,
                    "METRICS_PORT": port + 100,
                    "ALLOW_UNAUTHENTICATED": 1,
                    "REDIS_URL": f"redis+sentinel://{sentinels}/sostav",
                    "REDIS_PASSWORD": _PASSWORD,
                    "SENTINEL_PASSWORD": _PASSWORD,
                    "PARSERS": f"natasha={parsers}",
                    "QUALITY_INTERVAL": 0,
                    "LOG_LEVEL": "warning",
                }
                env = {f"SOSTAV_{name}": str(value) for name, value in settings.items()}
                env |= {"TMPDIR": str(self.folder)} | ({"PYTHONPATH": path} if path else {})
                command = [*SOSTAV, "serve", kind, *["natasha"] * (kind == "parser")]
                if (kind, number) != ("evaluator", 2):
                    self._launch(f"{kind}-{number}", host, command, env, f"{ADDRESSES[host]}:{port + 100}")
        self.wait_for(self.processes)

    def wait_for(self, names: Iterable[str]) -> None:
        for name in names:
            eventually(self.processes[name].is_ready, START_SECONDS)

    def cut(self, side: Iterable[str], other: Iterable[str]) -> None:
        """Drop every packet between the two groups of hosts, in silence."""
        for hosts, strangers in ((side, other), (other, side)):
            listed = ", ".join(ADDRESSES[host] for host in strangers)
            chain = f"chain in {{ type filter hook input priority 0; ip saddr {{ {listed} }} drop; }};"
            for host in hosts:
                run(*self._on(host), "nft", "-f", "-", stdin=f"table ip cut {{ {chain} }}")

    def heal(self, hosts: Iterable[str]) -> None:
        for host in hosts:
            run(*self._on(host), "nft", "flush", "ruleset")

    def fill_disk(self, host: str) -> None:
        """It shrinks to what is on it."""
        disk = os.statvfs(self.folder / host)
        size = (disk.f_blocks - disk.f_bfree + 16) * disk.f_frsize  # Redis is writing meanwhile
        run("mount", "-o", f"remount,size={size}", self.folder / host)
        with suppress(OSError):
            (self.folder / host / "ballast").write_bytes(bytes(size))

    def clear_disk(self, host: str) -> None:
        (self.folder / host / "ballast").unlink(missing_ok=True)
        run("mount", "-o", f"remount,size={_DISK}", self.folder / host)

    def primary(self, sentinels: Iterable[str] = SENTINELS) -> str:
        """The address or name of the server that most of these Sentinels name, if they agree on a live one."""
        views = [ask(host, "sentinel").get("master0", {}) for host in sentinels]
        named = [view["address"].rpartition(":")[0] for view in views if view.get("status") == "ok"]
        return next((name for name in named if 2 * named.count(name) > len(views)), "")

    def is_whole(self) -> bool:
        """Whether there is one primary with two replicas, and every Sentinel knows them all."""
        views = [ask(host, "sentinel").get("master0", {}) for host in SENTINELS]
        if any(view != views[0] | {"status": "ok", "slaves": 2, "sentinels": 3} for view in views):
            return False
        states = [ask(host, "replication") for host in SERVERS]
        return sorted(state.get("master_link_status", state.get("role", "")) for state in states) == [
            "master",
            "up",
            "up",
        ]
