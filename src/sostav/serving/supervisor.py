"""`sostav up`: the whole system on one machine, as real processes."""

import http.client
import os
import signal
import sys
import tempfile
import time
from collections.abc import Mapping
from contextlib import ExitStack, closing
from dataclasses import replace
from functools import partial
from itertools import combinations
from pathlib import Path
from typing import Any

from sostav.errors import InputError, SostavError
from sostav.serving.access import check_exposure
from sostav.serving.discovery import remove_targets, write_configuration, write_targets
from sostav.serving.embedded import claim_folder, valkey_command
from sostav.serving.logs import set_up_logs
from sostav.serving.ports import reserve
from sostav.serving.processes import Child, stop
from sostav.serving.redis_check import why_away
from sostav.serving.settings import Settings, variable
from sostav.wire.channels import join_address

LOOPBACK = "127.0.0.1"
_START_SECONDS = 300  # for one stage; a large model may be read from a slow disk


def _says_ready(host: str, port: int) -> bool:
    try:
        with closing(http.client.HTTPConnection(host, port, timeout=2)) as connection:
            connection.request("GET", "/ready")
            return connection.getresponse().status == http.client.OK
    except (OSError, http.client.HTTPException):
        return False


class Supervisor:
    def __init__(self, settings: Settings, data: Path, parsers: Mapping[str, int], converters: int) -> None:
        self._settings, self._data, self._parsers, self._converters = settings, data, parsers, converters
        self._stages: list[list[Child]] = []  # started in this order, and stopped in the reverse
        self._held = ExitStack()
        self._signals = 0

    def run(self) -> None:
        check_exposure("gateway", self._settings)
        set_up_logs("supervisor", self._settings)
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            signal.signal(number, self._on_signal)
        with self._held:
            plan, addresses = self._plan()
            try:
                if all(map(self._start, plan)):
                    self._announce(addresses)
                while not self._signals:
                    if [child for child in self._children() if child.revive()]:
                        write_targets(self._data, self._children())
                    time.sleep(0.1)
            finally:
                for stage in reversed(self._stages):
                    stop(stage, self._settings.drain_seconds + 5, lambda: self._signals > 1)
                remove_targets(self._data)

    def _children(self) -> list[Child]:
        return [child for stage in self._stages for child in stage]

    def _announce(self, addresses: list[tuple[str, object]]) -> None:
        for child in self._children():  # a gateway that restarts must not wait for a parser that is down
            child.environment.pop(variable("self_test"), None)
        write_targets(self._data, self._children())
        lines = (f"  {name:<10} {value}" for name, value in addresses)
        print("Sostav is ready.", *lines, sep="\n", flush=True)

    def _on_signal(self, number: int, frame: object) -> None:
        self._signals += 1

    def _free_port(self) -> int:
        return reserve(LOOPBACK, 0, "--port", self._held)

    def _plan(self) -> tuple[list[list[Child]], list[tuple[str, object]]]:
        settings, host = self._settings, self._settings.host
        if settings.tls_ca and not settings.tls_cert:
            raise InputError("--tls-ca turns on TLS between the services; give --tls-cert and --tls-key too")
        chosen = {
            "--port": settings.port,
            "--metrics-port": settings.metrics_port,
            "--http-port": settings.http_port,
        }
        for one, other in combinations(chosen, 2):
            if chosen[one] == chosen[other] > 0:
                raise SostavError(f"{one} and {other} are both {chosen[one]}; give each its own")
        if settings.http_port >= 0:
            settings = replace(
                settings, http_port=reserve(host, settings.http_port, "--http-port", self._held)
            )
        port = reserve(host, settings.port, "--port", self._held)
        metrics_host = settings.metrics_host or host
        metrics_port = reserve(metrics_host, settings.metrics_port, "--metrics-port", self._held)
        claim_folder(self._data, self._held)
        self._scratch = self._held.enter_context(tempfile.TemporaryDirectory(prefix="sostav-"))

        store = []
        if not settings.redis_url:
            socket = Path(self._scratch) / "valkey.sock"
            settings = replace(settings, redis_url=f"unix://{socket}", redis_password="")
            command = valkey_command(self._data, socket)
            store = [Child("valkey", command, dict(os.environ), lambda: not why_away(settings))]
        elif cause := why_away(settings):
            raise SostavError(
                f"the Redis at SOSTAV_REDIS_URL does not answer: {cause} Start it, or unset the variable"
            )

        ports = {name: [self._free_port() for _ in range(count)] for name, count in self._parsers.items()}
        workers = (f"{name}={','.join(f'{LOOPBACK}:{port}' for port in own)}" for name, own in ports.items())
        evaluator = self._free_port()
        self._settings = replace(
            settings, parsers=" ".join(workers), extra_parsers="", evaluator=f"{LOOPBACK}:{evaluator}"
        )
        inner = [self._service("parser", name, port=port) for name, own in ports.items() for port in own]
        inner += [self._service("converter") for _ in range(self._converters)]
        outer = [
            self._service("gateway", host=host, port=port, self_test=True),
            self._service("evaluator", port=evaluator, metrics_host=metrics_host, metrics_port=metrics_port),
        ]
        addresses: list[tuple[str, object]] = [
            ("gRPC", join_address(host, port)),
            ("metrics", f"http://{join_address(metrics_host, metrics_port)}/metrics"),
            ("parsers", ", ".join(f"{name}={count}" for name, count in self._parsers.items())),
            ("prometheus", write_configuration(self._data)),
            ("data", self._data),
        ]
        if settings.http_port > 0:
            scheme = "https" if settings.tls_cert else "http"
            addresses.insert(1, ("page", f"{scheme}://{join_address(host, settings.http_port)}/"))
        return [store, inner, outer], addresses

    def _service(self, *words: str, **changes: Any) -> Child:
        changes = {"host": LOOPBACK, "metrics_host": LOOPBACK, "metrics_port": self._free_port(), **changes}
        if words != ("gateway",):  # behind the gateway there is mutual TLS, or none
            changes |= {"api_keys": "", "tls_client_ca": self._settings.tls_ca}
            changes |= {} if self._settings.tls_ca else {"tls_cert": "", "tls_key": ""}
        settings = replace(self._settings, health_port=0, **changes)
        return Child(
            "-".join(words),
            [sys.executable, "-P", "-m", "sostav", "serve", *words],
            settings.environment() | {"TMPDIR": self._scratch},
            partial(_says_ready, settings.metrics_host, settings.metrics_port),
            join_address(settings.metrics_host, settings.metrics_port),
        )

    def _start(self, stage: list[Child]) -> bool:
        """Wait until all are ready; false if a signal came first."""
        self._stages.append([])
        for child in stage:
            child.start()
            self._stages[-1].append(child)
        waiting, deadline = stage, time.monotonic() + _START_SECONDS
        while (waiting := [child for child in waiting if not child.is_ready()]) and not self._signals:
            for child in waiting:
                where = f"in {self._data}/queue/valkey.log" if child.name == "valkey" else "above"
                if child.process.poll() is not None:
                    raise SostavError(f"{child.name} could not start; its message is {where}")
                if time.monotonic() > deadline:
                    raise SostavError(
                        f"{child.name} is not ready after {_START_SECONDS} s; its log is {where}"
                    )
            time.sleep(0.05)
        return not self._signals
