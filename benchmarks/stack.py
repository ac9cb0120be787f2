"""A running `sostav up`, for the benchmarks and the tests."""

import io
import json
import os
import re
import subprocess
import sys
import tarfile
import time
from collections.abc import Callable, Iterable, Mapping
from itertools import cycle, islice
from pathlib import Path
from typing import Any, Self, TypeVar
from urllib.request import ProxyHandler, build_opener

import grpc
from prometheus_client.parser import text_string_to_metric_families

from common import pud_sentences
from sostav.wire.channels import CHANNEL_OPTIONS
from sostav.wire.v1.analyzer_pb2 import JOB_STATE_PENDING, GetJobRequest, GetJobResponse
from sostav.wire.v1.analyzer_pb2_grpc import AnalyzerServiceStub
from sostav.wire.v1.sentence_pb2 import Result

T = TypeVar("T")
SOSTAV = (sys.executable, "-m", "sostav")
ROOT = Path(__file__).parents[1]
RELEASES = {"0.1.0": "205a27b", "0.2.0": "f34bb6f"}
fetch = build_opener(ProxyHandler({})).open


def own_environment(changes: Mapping[str, str] | None = None) -> dict[str, str]:
    """Without the caller's settings, which could point at a Redis that is in use. Downloaded models stay."""
    kept = {
        name: value
        for name, value in os.environ.items()
        if not name.startswith("SOSTAV_") or name == "SOSTAV_CACHE"
    }
    return kept | dict(changes or {})


def model_settings() -> dict[str, str]:
    """The caller's choices of models, which the services must share to give the same results."""
    return {
        name: value
        for name, value in os.environ.items()
        if re.fullmatch(r"SOSTAV_\w+_(MODEL|DECODER|THREADS)", name)
    }


def unpack_release(version: str, folder: Path) -> str:
    """Its packages, as a PYTHONPATH that hides the installed ones."""
    commit = RELEASES[version]
    archive = subprocess.run(["git", "archive", commit, "src", "services"], cwd=ROOT, capture_output=True)
    if archive.returncode:
        sys.exit(f"This needs the repository's history, with commit {commit}; run `git fetch --unshallow`")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder, filter="data")
    return ":".join(map(str, [folder / "src", *folder.glob("services/*")]))


def sized(choices: Iterable[str], default: int) -> list[tuple[str, int]]:
    """Each `PARSER` or `PARSER=SENTENCES` of a command line."""
    return [(name, int(count or default)) for name, _, count in (choice.partition("=") for choice in choices)]


def first_sentences(count: int) -> list[str]:
    return list(islice(cycle(pud_sentences()), count))


def job_results(stub: AnalyzerServiceStub, job_id: str, **options: Any) -> list[Result]:
    """All the pages, once the job has ended."""

    def get(token: str = "") -> GetJobResponse:
        request = GetJobRequest(job_id=job_id, page_token=token, wait_seconds=5)
        response: GetJobResponse = stub.GetJob(request, timeout=30, **options)
        return response

    pages = eventually(lambda: [page for page in [get()] if page.state != JOB_STATE_PENDING], 90)
    while pages[-1].next_page_token:
        pages.append(get(pages[-1].next_page_token))
    return [result for page in pages for result in page.results]


def eventually(look: Callable[[], T], seconds: float = 60) -> T:
    """The first true value. A server that is not listening yet counts as a false one."""
    deadline = time.monotonic() + seconds
    while True:
        try:
            if found := look():
                return found
        except OSError:
            pass
        if time.monotonic() > deadline:
            raise TimeoutError(f"still false after {seconds} s")
        time.sleep(0.1)


def read_metric(address: str, name: str, /, **labels: str) -> float:
    """The sum of the samples that have these labels."""
    with fetch(f"http://{address}/metrics", timeout=10) as response:
        families = text_string_to_metric_families(response.read().decode())
    samples = (sample for family in families for sample in family.samples)
    return sum(item.value for item in samples if item.name == name and labels.items() <= item.labels.items())


def memory_of(pid: int) -> float:
    """Resident megabytes. Linux only."""
    return int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 1e6


def children_of(pid: int) -> list[int]:
    rows = subprocess.check_output(["ps", "-A", "-o", "pid=,ppid="], text=True).splitlines()
    return [int(child) for child, parent in map(str.split, rows) if int(parent) == pid]


class Stack:
    def __init__(self, folder: Path, *flags: str, env: Mapping[str, str] | None = None) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        self.data, self.log = folder / "data", folder / "log"
        command = [*SOSTAV, "up", "--port", "0", "--metrics-port", "0", "--data-dir", str(self.data), *flags]
        with self.log.open("a") as log:
            self.process = subprocess.Popen(
                command, stdout=subprocess.PIPE, stderr=log, text=True, env=own_environment(env)
            )
        assert self.process.stdout
        self.printed: dict[str, str] = {}
        for line in self.process.stdout:
            name, _, value = line.strip().partition(" ")
            self.printed[name] = value.strip()
            if name == "data":
                break
        else:
            raise RuntimeError(f"`sostav up` ended with {self.process.wait()}: {self.log.read_text()}")
        self.address = self.printed["gRPC"]
        self.channel = grpc.insecure_channel(self.address, CHANNEL_OPTIONS)
        self.stub = AnalyzerServiceStub(self.channel)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.channel.close()
        self.process.terminate()
        self.process.communicate(timeout=90)

    def children(self, job: str = "") -> list[tuple[int, str]]:
        """The process id and the metrics address of each child whose name starts so."""
        targets = json.loads((self.data / "targets.json").read_text())
        own = (target for target in targets if target["labels"]["job"].startswith(job))
        return [(int(target["labels"]["__meta_pid"]), "".join(target["targets"])) for target in own]

    def metric(self, job: str, name: str, /, **labels: str) -> float:
        return sum(read_metric(address, name, **labels) for _, address in self.children(job))

    def redis_url(self) -> str:
        """Of the embedded server. Linux only."""
        environment = Path(f"/proc/{self.children('gateway')[0][0]}/environ").read_text()
        return str(re.findall("SOSTAV_REDIS_URL=([^\0]*)", environment)[0])
