"""Jobs in Redis. A job keeps its request until it is finished, so any gateway can take it up again."""

import asyncio
import hashlib
import secrets
import zlib
from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

from grpc import StatusCode

from sostav.errors import InputError
from sostav.serving.calls import Refusal
from sostav.serving.logs import request_id, warn
from sostav.serving.queue import FORMAT_VERSION, JOBS
from sostav.serving.settings import Settings
from sostav.serving.store import REDIS_FULL, Redis, is_replicated
from sostav.wire.v1 import analyzer_pb2
from sostav.wire.v1.queue_pb2 import BatchResult
from sostav.wire.v1.sentence_pb2 import Error, Result
from sostav_gateway import job_scripts as scripts
from sostav_gateway.entries import Options
from sostav_gateway.views import with_views

LEASE_SECONDS = 10
_RESERVED = "sostav:jobs:reserved"  # the bytes that each unfinished job's results may yet need
_RESULT_BYTES_PER_BYTE = 8  # compressed, with room to spare
_PAGE_BYTES = 1 << 20  # a response stops growing here, which keeps it under gRPC's default 4 MiB

_REFUSALS = {
    "conflict": (
        StatusCode.ALREADY_EXISTS,
        "this idempotency key was used for another request; use a new key",
    ),
    "too many": (
        StatusCode.RESOURCE_EXHAUSTED,
        "too many jobs are unfinished (SOSTAV_MAX_JOBS); retry later",
    ),
    "evicts": (
        StatusCode.FAILED_PRECONDITION,
        "Redis may evict jobs; set its maxmemory-policy to noeviction",
    ),
    "full": (StatusCode.RESOURCE_EXHAUSTED, REDIS_FULL),
}


class Job(NamedTuple):
    key: str
    version: int
    request: bytes
    request_id: str
    done: int  # results stored so far
    last: Result | None  # the last of them, unless release 0.1.0 has left an empty page after it


def _digest(*parts: str) -> str:
    return hashlib.sha256("\0".join(parts).encode()).hexdigest()[:32]


def _job_key(owner: str, id: str) -> str:
    """Neither Redis's keys nor the logs give an id away, and another owner's id leads nowhere."""
    return f"sostav:job:{_digest(owner, id)}"


def _gone() -> Refusal:
    message = "there is no such job, or it was cancelled, or its results have expired; submit it again"
    return Refusal(StatusCode.NOT_FOUND, message)


def _unpacked(page: bytes) -> Sequence[Result]:
    return BatchResult.FromString(zlib.decompress(page)).results


class JobStore:
    def __init__(self, redis: Redis, settings: Settings) -> None:
        self._redis, self._settings = redis, settings
        self._submit = redis.register_script(scripts.SUBMIT)
        self._cancel = redis.register_script(scripts.CANCEL)
        self._take = redis.register_script(scripts.TAKE)
        self._hold = redis.register_script(scripts.HOLD)
        self._restart = redis.register_script(scripts.RESTART)
        self._append = redis.register_script(scripts.APPEND)
        self._finish = redis.register_script(scripts.FINISH)
        self.submitted = asyncio.Event()

    async def submit(self, request: analyzer_pb2.SubmitJobRequest, owner: str, total: int) -> str:
        id, payload = secrets.token_hex(16), request.SerializeToString(deterministic=True)
        keys = [_job_key(owner, id), JOBS, _RESERVED]
        if request.idempotency_key:
            keys.append(f"sostav:repeat:{_digest(owner, request.idempotency_key)}")
        limits = (self._settings.max_jobs, len(payload) * _RESULT_BYTES_PER_BYTE + 2000)
        fields = {
            "version": FORMAT_VERSION,
            "request": payload,
            "request_id": request_id.get(),
            "total": total,
            "options": " ".join(name for name, is_on in Options.of(request)._asdict().items() if is_on),
        }
        values = [id, hashlib.sha256(payload).digest(), *limits, *chain(*fields.items())]
        answer: str = (await self._submit(keys, values)).decode()
        if answer in _REFUSALS:
            raise Refusal(*_REFUSALS[answer])
        self.submitted.set()
        if not await is_replicated(self._redis, _job_key(owner, answer), exists=True):
            if not request.idempotency_key:  # nobody will ever ask for it
                await self._cancel(keys)
            raise Refusal(
                StatusCode.UNAVAILABLE, "no replica of Redis has confirmed the job; submit it again"
            )
        return answer

    async def cancel(self, id: str, owner: str) -> None:
        key = _job_key(owner, id)
        if not await self._cancel([key, JOBS, _RESERVED]):
            raise _gone()
        if not await is_replicated(self._redis, key, exists=False):
            warn("no replica of Redis has confirmed a job's deletion")

    async def is_pending(self, id: str, owner: str) -> bool:
        return bool(await self._redis.hget(_job_key(owner, id), "state") == b"pending")

    async def get(self, request: analyzer_pb2.GetJobRequest, owner: str) -> analyzer_pb2.GetJobResponse:
        key = _job_key(owner, request.job_id)
        version, state, count, staged, total, pages, options, error = await self._redis.hmget(
            key, ["version", "state", "count", "staged_count", "total", "pages", "options", "error"]
        )
        if state is None:
            raise _gone()
        if int(version) > FORMAT_VERSION:
            raise Refusal(
                StatusCode.UNAVAILABLE, "a later release stored this job; retry once the upgrade is done"
            )
        if state == b"pending" and request.page_token:  # an empty answer would pass for the last page
            message = "Redis has lost the end of this job, which is being done again; retry with the same page token"
            raise Refusal(StatusCode.UNAVAILABLE, message)
        done = int(count) or int(staged or 0)
        response = analyzer_pb2.GetJobResponse(
            state=f"JOB_STATE_{state.decode().upper()}",
            result_count=done,
            done=done,
            total=total and int(total),
        )
        if error:
            response.error.ParseFromString(error)
        if state == b"done":
            response.total = done
            wanted = Options(*(name.encode() in (options or b"").split() for name in Options._fields))
            await self._read_page(key, request.page_token or "0", int(pages), wanted, response)
        return response

    async def _read_page(
        self, key: str, token: str, pages: int, options: Options, response: analyzer_pb2.GetJobResponse
    ) -> None:
        if not (token.isdecimal() and len(token) < 10 and int(token) <= pages):
            raise InputError("this is not a page token of this job; give the last `next_page_token`, or none")
        size = 0
        for page in range(int(token), pages):
            if (packed := await self._redis.hget(key, f"page:{page}")) is None:
                raise _gone()
            results = await with_views(_unpacked(packed), options)
            added = sum(result.ByteSize() for result in results)
            if size and size + added > _PAGE_BYTES:
                response.next_page_token = str(page)
                break
            size += added
            response.results.extend(results)
            if size + added > _PAGE_BYTES and page + 1 < pages:  # the next one's views would be made in vain
                response.next_page_token = str(page + 1)
                break

    async def take(self) -> Job | None:
        """Lease the job that has waited longest."""
        if not (found := await self._take([JOBS, _RESERVED], [LEASE_SECONDS, FORMAT_VERSION])):
            return None
        key, version, request, id, count, last_page = found
        results = _unpacked(last_page) if last_page else ()
        return Job(
            key.decode(), int(version), request, id.decode(), int(count), results[-1] if results else None
        )

    async def hold(self, job: Job, seconds: float) -> bool:
        """Keep other gateways off a job for this long from now. False if it has been cancelled."""
        return bool(await self._hold([JOBS, job.key], [seconds]))

    async def restart(self, job: Job) -> bool:
        return bool(await self._restart([job.key], [job.done]))

    async def append(self, job: Job, done: int, results: Sequence[Result]) -> bool:
        if not results:
            return True
        page = zlib.compress(BatchResult(version=FORMAT_VERSION, results=results).SerializeToString(), 1)
        return bool(await self._append([job.key], [done, len(results), page]))

    async def finish(self, job: Job, done: int, error: Error | None = None) -> bool:
        reason = error.SerializeToString() if error else b""
        return bool(await self._finish([job.key, JOBS, _RESERVED], [done, self._settings.result_ttl, reason]))
