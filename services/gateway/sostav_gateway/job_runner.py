"""Works through the stored jobs, whichever gateway accepted them."""

import asyncio
from contextlib import aclosing, suppress
from itertools import islice

from grpc import StatusCode
from prometheus_client import Counter
from redis.exceptions import RedisError

from sostav.serving.calls import as_refusal
from sostav.serving.logs import log, request_id, warn
from sostav.serving.queue import FORMAT_VERSION
from sostav.serving.replicas import Parsers
from sostav.wire.v1.analyzer_pb2 import SubmitJobRequest
from sostav.wire.v1.sentence_pb2 import Error
from sostav_gateway.entries import text_work
from sostav_gateway.job_store import LEASE_SECONDS, Job, JobStore
from sostav_gateway.pipeline import Pipeline, just

_AT_ONCE = 4
_RETRY_SECONDS = 2
_FINAL = (StatusCode.INVALID_ARGUMENT, StatusCode.INTERNAL)  # anything else may pass, or be put right
_JOBS = Counter("sostav_jobs", "Runs of jobs, by how they ended.", ["outcome"])


class JobRunner:
    def __init__(self, store: JobStore, parsers: Parsers, pipeline: Pipeline) -> None:
        self._store, self._parsers, self._pipeline = store, parsers, pipeline
        for outcome in ("done", "failed", "postponed"):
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
        async def renew() -> None:
            while True:
                await asyncio.sleep(LEASE_SECONDS / 3)
                with suppress(RedisError):
                    await self._store.hold(job, LEASE_SECONDS)

        request_id.set(job.request_id)
        renewing = asyncio.create_task(renew())
        outcome = "postponed"
        try:
            if job.version <= FORMAT_VERSION:
                outcome = await self._run(job)
        finally:
            renewing.cancel()
            _JOBS.labels(outcome).inc()
            log("job", outcome=outcome)
            if outcome == "postponed":
                with suppress(RedisError):
                    await self._store.hold(job, _RETRY_SECONDS)

    async def _run(self, job: Job) -> str:
        done, reason = job.done, None
        try:
            work = text_work(SubmitJobRequest.FromString(job.request), self._parsers)
            rest = just(work._replace(entries=islice(work.entries, done, None)))
            async with aclosing(self._pipeline.run(rest, job.key.rpartition(":")[2], done)) as answers:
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
