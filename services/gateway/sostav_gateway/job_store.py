"""Jobs in Redis. A job keeps its request until it is finished, so any gateway can take it up again."""

import asyncio
import hashlib
import secrets
import zlib
from collections.abc import Sequence
from typing import NamedTuple

from grpc import StatusCode

from sostav.errors import InputError
from sostav.serving.calls import Refusal
from sostav.serving.logs import request_id
from sostav.serving.queue import FORMAT_VERSION, JOBS
from sostav.serving.settings import Settings
from sostav.serving.store import REDIS_FULL, Redis
from sostav.wire.v1 import analyzer_pb2
from sostav.wire.v1.queue_pb2 import BatchResult
from sostav.wire.v1.sentence_pb2 import Error, Result
from sostav_gateway.conversions import HAS_ROOM

LEASE_SECONDS = 10
_RESERVED = "sostav:jobs:reserved"  # the bytes that each unfinished job's results may yet need
_RESULT_BYTES_PER_BYTE = 8  # compressed, with room to spare
_PAGE_BYTES = 1 << 20  # a response stops growing here, which keeps it under gRPC's default 4 MiB

_NOW = "local clock = redis.call('TIME'); local now = clock[1] + clock[2] / 1e6"
_SUBMIT = f"""#!lua flags=allow-oom
{HAS_ROOM}
{_NOW}
local job, jobs, reserved, repeat_key = KEYS[1], KEYS[2], KEYS[3], KEYS[4]
local id, digest, limit, needed = ARGV[1], ARGV[2], tonumber(ARGV[3]), tonumber(ARGV[4])
if repeat_key then
    local known = redis.call('HMGET', repeat_key, 'id', 'digest')
    if known[1] then return known[2] == digest and known[1] or 'conflict' end
end
if redis.call('ZCARD', jobs) >= limit then return 'too many' end
local memory = redis.call('INFO', 'memory')
if string.match(memory, 'maxmemory:[1-9]') and not string.match(memory, 'maxmemory_policy:noeviction') then
    return 'evicts'
end
local promised = needed
for _, bytes in ipairs(redis.call('HVALS', reserved)) do promised = promised + bytes end
if not has_room(promised, 0.7) then return 'full' end
redis.call('HSET', job, 'state', 'pending', 'count', 0, 'pages', 0, unpack(ARGV, 5))
if repeat_key then
    redis.call('HSET', repeat_key, 'id', id, 'digest', digest)
    redis.call('HSET', job, 'repeat_key', repeat_key)
end
redis.call('HSET', reserved, job, needed)
redis.call('ZADD', jobs, now, job)
return id
"""
_TAKE = f"""#!lua flags=allow-oom
{_NOW}
local job = redis.call('ZRANGE', KEYS[1], '-inf', now, 'BYSCORE', 'LIMIT', 0, 1)[1]
if not job then return false end
if redis.call('EXISTS', job) == 0 then  -- an operator has deleted it
    redis.call('ZREM', KEYS[1], job)
    redis.call('HDEL', KEYS[2], job)
    return false
end
redis.call('ZADD', KEYS[1], now + {LEASE_SECONDS}, job)
return {{job, unpack(redis.call('HMGET', job, 'version', 'request', 'request_id', 'count'))}}
"""
_HOLD = f"""#!lua flags=allow-oom
{_NOW}
redis.call('ZADD', KEYS[1], 'XX', now + ARGV[1], KEYS[2])
"""
# Both steps name the count that they expect, so two gateways on one job cannot store a result twice.
_IS_AT_COUNT = """
local job = KEYS[1]
local found = redis.call('HMGET', job, 'state', 'count')
if found[1] ~= 'pending' or found[2] ~= ARGV[1] then return 0 end
"""
_APPEND = f"""#!lua flags=allow-oom
{_IS_AT_COUNT}
redis.call('HSET', job, 'page:' .. (redis.call('HINCRBY', job, 'pages', 1) - 1), ARGV[3])
redis.call('HINCRBY', job, 'count', ARGV[2])
return 1
"""
_FINISH = f"""#!lua flags=allow-oom
{_IS_AT_COUNT}
redis.call('HSET', job, 'state', ARGV[3] == '' and 'done' or 'failed', 'error', ARGV[3])
redis.call('HDEL', job, 'request')
redis.call('ZREM', KEYS[2], job)
redis.call('HDEL', KEYS[3], job)
local repeat_key = redis.call('HGET', job, 'repeat_key')
if repeat_key then redis.call('EXPIRE', repeat_key, ARGV[2]) end
redis.call('EXPIRE', job, ARGV[2])
return 1
"""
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


def _digest(*parts: str) -> str:
    return hashlib.sha256("\0".join(parts).encode()).hexdigest()[:32]


def _job_key(owner: str, id: str) -> str:
    """Neither Redis's keys nor the logs give an id away, and another owner's id leads nowhere."""
    return f"sostav:job:{_digest(owner, id)}"


class JobStore:
    def __init__(self, redis: Redis, settings: Settings) -> None:
        self._redis, self._settings = redis, settings
        self._submit, self._take, self._hold, self._append, self._finish = map(
            redis.register_script, (_SUBMIT, _TAKE, _HOLD, _APPEND, _FINISH)
        )
        self.submitted = asyncio.Event()

    async def submit(self, request: analyzer_pb2.SubmitJobRequest, owner: str) -> str:
        id, payload = secrets.token_hex(16), request.SerializeToString(deterministic=True)
        keys = [_job_key(owner, id), JOBS, _RESERVED]
        if request.idempotency_key:
            keys.append(f"sostav:repeat:{_digest(owner, request.idempotency_key)}")
        limits = (self._settings.max_jobs, len(payload) * _RESULT_BYTES_PER_BYTE + 2000)
        fields = ("version", FORMAT_VERSION, "request", payload, "request_id", request_id.get())
        answer: str = (
            await self._submit(keys, [id, hashlib.sha256(payload).digest(), *limits, *fields])
        ).decode()
        if answer in _REFUSALS:
            raise Refusal(*_REFUSALS[answer])
        self.submitted.set()
        return answer

    async def get(self, request: analyzer_pb2.GetJobRequest, owner: str) -> analyzer_pb2.GetJobResponse:
        key = _job_key(owner, request.job_id)
        gone = Refusal(
            StatusCode.NOT_FOUND, "there is no such job, or its results have expired; submit it again"
        )
        version, state, count, pages, error = await self._redis.hmget(
            key, ["version", "state", "count", "pages", "error"]
        )
        if state is None:
            raise gone
        if int(version) > FORMAT_VERSION:
            raise Refusal(
                StatusCode.UNAVAILABLE, "a later release stored this job; retry once the upgrade is done"
            )
        response = analyzer_pb2.GetJobResponse(
            state=f"JOB_STATE_{state.decode().upper()}", result_count=int(count)
        )
        if error:
            response.error.ParseFromString(error)
        if state != b"done":
            return response
        token = request.page_token or "0"
        if not (token.isdecimal() and len(token) < 10 and int(token) <= int(pages)):
            raise InputError("this is not a page token of this job; give the last `next_page_token`, or none")
        size = 0
        for page in range(int(token), int(pages)):
            if (packed := await self._redis.hget(key, f"page:{page}")) is None:
                raise gone
            stored = zlib.decompress(packed)
            if size and size + len(stored) > _PAGE_BYTES:
                response.next_page_token = str(page)
                break
            size += len(stored)
            response.results.extend(BatchResult.FromString(stored).results)
        return response

    async def take(self) -> Job | None:
        """Lease the job that has waited longest."""
        if not (found := await self._take([JOBS, _RESERVED])):
            return None
        key, version, request, id, count = found
        return Job(key.decode(), int(version), request, id.decode(), int(count))

    async def hold(self, job: Job, seconds: float) -> None:
        """Keep other gateways off a job for this long from now."""
        await self._hold([JOBS, job.key], [seconds])

    async def append(self, job: Job, done: int, results: Sequence[Result]) -> bool:
        page = zlib.compress(BatchResult(version=FORMAT_VERSION, results=results).SerializeToString(), 1)
        return bool(await self._append([job.key], [done, len(results), page]))

    async def finish(self, job: Job, done: int, error: Error | None = None) -> bool:
        reason = error.SerializeToString() if error else b""
        return bool(await self._finish([job.key, JOBS, _RESERVED], [done, self._settings.result_ttl, reason]))
