"""A rolling upgrade under load: python benchmarks/upgrade.py

The services of the last release are taken from the repository's history, and replaced one at a time by those of this
checkout. Meanwhile a client makes calls and submits jobs. The two releases may analyse a sentence in different ways,
so what is checked is that no call fails, and that each answer spells its whole text, once and in order.
"""

import argparse
import itertools
import subprocess
import sys
import tempfile
import threading
import time
from collections import Counter
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path

import grpc

from common import Report
from sostav.serving.embedded import valkey_command
from sostav.serving.ports import reserve
from sostav.wire.channels import CHANNEL_OPTIONS
from sostav.wire.v1 import analyzer_pb2 as api
from sostav.wire.v1.analyzer_pb2_grpc import AnalyzerServiceStub
from sostav.wire.v1.sentence_pb2 import Result
from stack import (
    RELEASES,
    SOSTAV,
    eventually,
    first_sentences,
    job_results,
    own_environment,
    read_metric,
    unpack_release,
)

START_SECONDS = 180  # a service starts beside the load
# Old and new converters meet old and new gateways, and each kind of gateway takes over the other's jobs.
SERVICES = ("converter", "gateway", "parser", "evaluator", "parser", "gateway", "converter")


@dataclass
class Service:
    name: str
    command: list[str]
    settings: dict[str, str]
    process: subprocess.Popen[bytes] = field(init=False)

    def start(self, path: str) -> None:
        """`path` is the PYTHONPATH of a release, or nothing for this checkout."""
        env = own_environment(self.settings | ({"PYTHONPATH": path} if path else {}))
        self.process = subprocess.Popen(self.command, env=env)

    def is_ready(self) -> bool:
        if self.process.poll() is not None:
            sys.exit(f"The {self.name} has ended with {self.process.returncode}")
        return read_metric(f"127.0.0.1:{self.settings['SOSTAV_METRICS_PORT']}", "sostav_ready") > 0

    def stop(self) -> None:
        self.process.terminate()
        self.process.wait(60)


def plan(folder: Path, parser: str, held: ExitStack) -> tuple[list[Service], str]:
    """The services, not yet started, and the address of both gateways."""
    ports = [
        (name, reserve("127.0.0.1", 0, "", held), reserve("127.0.0.1", 0, "", held)) for name in SERVICES
    ]

    def addresses(kind: str) -> str:
        return ",".join(f"127.0.0.1:{port}" for name, port, _ in ports if name == kind)

    def service(name: str, port: int, metrics_port: int) -> Service:
        settings = {
            "SOSTAV_PORT": str(port),
            "SOSTAV_METRICS_PORT": str(metrics_port),
            "SOSTAV_REDIS_URL": f"unix://{folder}/redis.sock",
            "SOSTAV_PARSERS": f"{parser}={addresses('parser')}",
            "SOSTAV_QUALITY_INTERVAL": "0",
            "SOSTAV_LOG_LEVEL": "error",
        }
        return Service(name, [*SOSTAV, "serve", name, *[parser] * (name == "parser")], settings)

    return list(itertools.starmap(service, ports)), f"ipv4:{addresses('gateway')}"


def spells(results: Iterable[Result], text: str) -> bool:
    tokens = "".join(token.text for result in results for token in result.sentence.tokens)
    return "".join(tokens.split()) == "".join(text.split())


@dataclass
class Load:
    stub: AnalyzerServiceStub
    texts: list[str]
    ended: threading.Event

    def call(self) -> Counter[str]:
        outcomes: Counter[str] = Counter()
        for text in itertools.cycle(self.texts):
            if self.ended.wait(0.05):
                break
            try:
                results = self.stub.Analyze(api.AnalyzeRequest(text=text), timeout=60).results
                outcomes["right" if spells(results, text) else "wrong"] += 1
            except grpc.RpcError as error:
                outcomes[error.code().name] += 1
        return outcomes

    def submit(self) -> Counter[str]:
        """Two jobs are unfinished at any time, so a gateway always stops with one in hand."""
        outcomes: Counter[str] = Counter()
        text, jobs = " ".join(self.texts), list[str]()
        while jobs or not self.ended.is_set():
            try:
                while len(jobs) < 2 and not self.ended.is_set():
                    jobs.append(self.stub.SubmitJob(api.SubmitJobRequest(text=text), timeout=60).job_id)
                outcomes["right" if spells(job_results(self.stub, jobs.pop(0)), text) else "wrong"] += 1
            except grpc.RpcError as error:
                outcomes[error.code().name] += 1
        return outcomes


def is_released(stub: AnalyzerServiceStub) -> bool:
    """Whether the gateway that answers is a release's, which knows nothing of events."""
    (result,) = stub.Analyze(api.AnalyzeRequest(text="Кошка спит.", events=True), timeout=60).results
    return not result.sentence.events


def roll(services: list[Service], path: str, pause: float) -> None:
    for service in services:
        service.stop()
        service.start(path)
        eventually(service.is_ready, START_SECONDS)
        print(f"replaced: {service.name}", flush=True)
        time.sleep(pause)


def main() -> bool:
    options = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    options.add_argument(
        "--parser", default="natasha", help="one that both releases have  [default: natasha]"
    )
    options.add_argument("--sentences", type=int, default=1000, help="in each job  [default: 1000]")
    options.add_argument(
        "--pause", type=float, default=3, help="seconds after each step, 1 or more  [default: 3]"
    )
    options.add_argument("--release", choices=RELEASES, default="0.2.0", help="[default: 0.2.0]")
    options.add_argument("--back", action="store_true", help="then roll back to the release")
    given, report = options.parse_args(), Report()
    with ExitStack() as held:
        folder = Path(held.enter_context(tempfile.TemporaryDirectory()))
        released = unpack_release(given.release, folder / "release")
        services, address = plan(folder, given.parser, held)
        store = Service("valkey", valkey_command(folder, folder / "redis.sock"), {})
        for service in (store, *services):
            service.start(released)
            held.callback(service.stop)
        eventually(lambda: all(service.is_ready() for service in services), START_SECONDS)

        channel = held.enter_context(grpc.insecure_channel(address, CHANNEL_OPTIONS))
        load = Load(AnalyzerServiceStub(channel), first_sentences(given.sentences), threading.Event())
        with ThreadPoolExecutor() as pool:
            running = {"calls": pool.submit(load.call), "jobs": pool.submit(load.submit)}
            try:
                time.sleep(given.pause)
                for path in ["", released] if given.back else [""]:
                    if is_released(load.stub) == (path == released):
                        sys.exit(
                            "The services run the wrong code; PYTHONPATH does not hide the installed Sostav"
                        )
                    roll(services, path, given.pause)
            finally:
                load.ended.set()
        for name, future in running.items():
            outcomes = future.result()
            report.ratio(
                f"{name}: whole and in order / all", outcomes["right"], outcomes.total(), name, least=1
            )
            if others := {outcome: count for outcome, count in outcomes.items() if outcome != "right"}:
                print(f"{name} that failed: {others}")
    return report.missed


if __name__ == "__main__":
    sys.exit(main())
