"""Clients that keep the system under a light load, and what their history must show."""

import itertools
import threading
import time
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import grpc

from sostav.serving.calls import REQUEST_ID
from sostav.wire.channels import CHANNEL_OPTIONS
from sostav.wire.v1 import analyzer_pb2 as api
from sostav.wire.v1.analyzer_pb2_grpc import AnalyzerServiceStub
from sostav.wire.v1.sentence_pb2 import Result
from stack import job_results

_MOST_ROUNDS = 3000  # of each client, which makes at most two a second
_DEADLINE = 100  # seconds; no call may need it
_JOB_SIZES = (3, 3, 10, 3, 3, 3, 140)  # sentences; the last makes two batches


@dataclass
class Work:
    """A call or a job. Each of its sentences has a number that no other has."""

    gateway: str
    lines: list[str]
    began: float = field(default_factory=time.monotonic)
    job_id: str = ""
    outcome: str = ""  # answered, refused or lost

    def fields(self) -> dict[str, Any]:
        return {"text": "\n".join(self.lines), "split": api.SPLIT_LINES}

    def as_job(self) -> api.SubmitJobRequest:
        return api.SubmitJobRequest(**self.fields(), idempotency_key=self.lines[0])

    def is_answered_by(self, results: Iterable[Result]) -> bool:
        return [result.sentence.text for result in results] == self.lines


class Clients(ExitStack):
    """For each gateway, one client makes calls, and one submits jobs and watches them."""

    def __init__(self, gateways: Mapping[str, str], seed: int) -> None:
        super().__init__()
        self.calls: list[Work] = []
        self.jobs: list[Work] = []  # the accepted ones
        self.problems: list[str] = []
        self.refusals: Counter[str] = Counter()
        self.struck: set[str] = set()  # what has been killed or paused, and could not say why it refused
        self._numbers = itertools.count(seed * 1_000_000)
        self._stubs = {
            name: AnalyzerServiceStub(self.enter_context(grpc.insecure_channel(address, CHANNEL_OPTIONS)))
            for name, address in gateways.items()
        }
        self._ended, pool = threading.Event(), self.enter_context(ThreadPoolExecutor(2 * len(gateways)))
        self._running = [pool.submit(work, name) for name in gateways for work in (self._call, self._submit)]
        self.callback(self._ended.set)

    def _rounds(self, pause: float) -> Iterator[int]:
        return itertools.takewhile(lambda _: not self._ended.wait(pause), range(_MOST_ROUNDS))

    def _new(self, gateway: str, size: int) -> Work:
        return Work(gateway, [f"Едет автобус {next(self._numbers)}." for _ in range(size)])

    def _call(self, gateway: str) -> None:
        for _ in self._rounds(0.7):
            self.calls.append(work := self._new(gateway, 2))
            call = self._stubs[gateway].Analyze.future(api.AnalyzeRequest(**work.fields()), timeout=_DEADLINE)
            call.add_done_callback(partial(self._call_ended, work))

    def _call_ended(self, work: Work, call: Any) -> None:
        response = self._attempt(work.gateway, call.result)
        if response and not work.is_answered_by(response.results):
            self.problems.append(f"a call got a wrong answer: {work.lines[0]}")
        work.outcome = "answered" if response else "refused"

    def _submit(self, gateway: str) -> None:
        """A job that is refused is submitted again with the same key."""
        stub, sizes, work = self._stubs[gateway], itertools.cycle(_JOB_SIZES), None
        for _ in self._rounds(1):
            work = work or self._new(gateway, next(sizes))
            work.began = time.monotonic()
            if response := self._attempt(gateway, partial(stub.SubmitJob, work.as_job(), timeout=_DEADLINE)):
                work.job_id = response.job_id
                self.jobs.append(work)
                work = None
            for job in [job for job in self.jobs if job.gateway == gateway and not job.outcome]:
                if not self._attempt(gateway, partial(self._look_at, job)):
                    break

    def _look_at(self, job: Work) -> bool:
        try:
            page = self._stubs[job.gateway].GetJob(api.GetJobRequest(job_id=job.job_id), timeout=_DEADLINE)
        except grpc.RpcError as error:
            if error.code() != grpc.StatusCode.NOT_FOUND:
                raise
            self.problems.append(f"an accepted job was not found: {job.lines[0]}")
            job.outcome = "lost"
        else:
            job.outcome = "" if page.state == api.JOB_STATE_PENDING else "answered"
        return True

    def _attempt(self, gateway: str, call: Callable[[], Any]) -> Any:
        """A refusal is clear if its code means "later" and the gateway has given the cause and the remedy."""
        try:
            return call()
        except grpc.RpcError as error:
            if self._ended.is_set():  # its channel may have been closed
                return None
            code, message = error.code().name, str(error.details())
            is_own = REQUEST_ID in dict(error.trailing_metadata() or ())  # type: ignore[arg-type]
            is_clear = "; " in message if is_own else gateway in self.struck
            if not (is_clear and code in ("UNAVAILABLE", "RESOURCE_EXHAUSTED")):
                self.problems.append(f"an unclear refusal by {gateway}: {code} {message[:100]}")
            self.refusals[message if is_own else "the gateway is away"] += 1
            return None

    def awaited(self, moment: float) -> list[str]:
        """What is still missing for work to have resumed since that moment."""
        missing = []
        for kind, history in (("call", self.calls), ("job", self.jobs)):
            if any(work.began < moment and not work.outcome for work in history):
                missing.append(f"the end of an earlier {kind}")
            served = {work.gateway for work in history if work.began >= moment and work.outcome == "answered"}
            missing += [f"a new {kind} through {name}" for name in self._stubs if name not in served]
        return missing

    def audit(self) -> None:
        """Stop, and read every accepted job through another gateway. Its key must still lead to it alone."""
        self._ended.set()
        for client in self._running:
            client.result()
        for job in self.jobs:
            stub = next(stub for name, stub in self._stubs.items() if name != job.gateway)
            try:
                if not job.is_answered_by(job_results(stub, job.job_id)):
                    self.problems.append(f"a job's results are not its sentences in order: {job.lines[0]}")
                if stub.SubmitJob(job.as_job(), timeout=_DEADLINE).job_id != job.job_id:
                    self.problems.append(f"a job was stored twice: {job.lines[0]}")
            except grpc.RpcError as error:
                self.problems.append(f"a job cannot be read at the end: {error.code().name} {job.lines[0]}")
