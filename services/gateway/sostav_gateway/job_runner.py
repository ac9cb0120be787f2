"""Works through the stored jobs, whichever gateway accepted them."""

import asyncio
from collections.abc import Iterator
from contextlib import aclosing, suppress
from itertools import islice

from grpc import StatusCode
from prometheus_client import Counter
from redis.exceptions import RedisError

from sostav.serving.calls import as_refusal
from sostav.serving.logs import log, request_id, warn
from sostav.serving.queue import FORMAT_VERSION
from sostav.serving.replicas import Parsers
from sostav.text.segment import Segment
from sostav.wire.v1.analyzer_pb2 import SubmitJobRequest
from sostav.wire.v1.sentence_pb2 import Error, Result
from sostav_gateway.entries import Entry, text_work
from sostav_gateway.job_store import LEASE_SECONDS, Job, JobStore
from sostav_gateway.pipeline import Pipeline, just
from sostav_gateway.threads import in_thread

_AT_ONCE = 4
_RETRY_SECONDS = 2
_RENEW_SECONDS = 2  # also how soon a cancelled job stops, if none of its batches ends before
_FINAL = (StatusCode.INVALID_ARGUMENT, StatusCode.INTERNAL)  # anything else may pass, or be put right
_JOBS = Counter("sostav_jobs", "Runs of jobs, by how they ended.", ["outcome"])


def _skip_to(last: Result | None, done: int, entries: Iterator[Entry]) -> bool:
    """Pass over the sentences that have results. False if the last of them is not the one that was stored."""
    entry = next(islice(entries, done - 1, None), None)
    if last is None or entry is None or entry.position != last.index:
        return False
    if last.HasField("error"):
        return True
    found, stored = entry.segment, last.sentence
    return isinstance(found, Segment) and (found.offset, found.text) == (stored.offset, stored.text)


class JobRunner:
    def __init__(self, store: JobStore, parsers: Parsers, pipeline: Pipeline) -> None:
        self._store, self._parsers, self._pipeline = store, parsers, pipeline
        for outcome in ("done", "failed", "postponed", "cancelled"):
            _JOBS.labels(outcome)

    async def run(self) -> None:
        async with asyncio.TaskGroup() as group:
            for _ in range(_AT_ONCE):
                group.create_task(self._work())

    async def _work(self) -> None:
        while True:
            self._store.submitted.clear()
            with suppress(RedisError):  # a job stays stored, and its lease runs out
                if job := await self._store.take():
                    await self._hold_and_run(job)
                    continue
            with suppress(TimeoutError):
                async with asyncio.timeout(1):
                    await self._store.submitted.wait()

    async def _hold_and_run(self, job: Job) -> None:
        request_id.set(job.request_id)
        running = asyncio.create_task(self._run(job))
        outcome = "postponed"
        try:
            while not (await asyncio.wait([running], timeout=_RENEW_SECONDS))[0]:
                with suppress(RedisError):
                    if not await self._store.hold(job, LEASE_SECONDS):
                        return
            outcome = running.result()
        finally:
            running.cancel()
            await asyncio.wait([running])
            if outcome == "postponed":
                with suppress(RedisError):
                    if not await self._store.hold(job, _RETRY_SECONDS):
                        outcome = "cancelled"
            _JOBS.labels(outcome).inc()
            log("job", outcome=outcome)

    async def _run(self, job: Job) -> str:
        if job.version > FORMAT_VERSION:
            return "postponed"
        done, reason = job.done, None
        try:
            request = SubmitJobRequest.FromString(job.request)
            work = text_work(request, self._parsers)
            if done and not await in_thread(_skip_to, job.last, done, work.entries):
                log("a job starts again, since another release divided its text in another way")
                if not await self._store.restart(job):
                    return "postponed"
                done, work = 0, text_work(request, self._parsers)
            async with aclosing(self._pipeline.run(just(work), job.key.rpartition(":")[2], done)) as answers:
                async for _, results in answers:
                    if not await self._store.append(job, done, results):
                        return "postponed"
                    done += len(results)
        except RedisError:
            return "postponed"
        except Exception as error:
            refusal = as_refusal(error)
            warn("a job has stopped", code=refusal.code.name)
            if refusal.code not in _FINAL:
                return "postponed"
            reason = Error(code=refusal.code.value[0], message=str(refusal))
        if not await self._store.finish(job, done, reason):
            return "postponed"
        return "failed" if reason else "done"
