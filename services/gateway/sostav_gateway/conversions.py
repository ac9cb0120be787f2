"""The gateway's side of the queue: it sends batches to the converters and waits for their results."""

import asyncio
import secrets
import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

from grpc import StatusCode
from kombu.exceptions import OperationalError
from prometheus_client import Counter
from redis.exceptions import RedisError

from sostav.serving import queue
from sostav.serving.calls import Refusal
from sostav.serving.logs import warn
from sostav.serving.settings import Settings
from sostav.serving.store import REDIS_FULL, Redis, redis_refusal
from sostav.wire.v1.queue_pb2 import Batch, BatchResult
from sostav.wire.v1.sentence_pb2 import Result

_BULK_SHARE = 0.75  # of the queue; the rest is kept for small requests
_RESENT = Counter("sostav_resent_batches", "Batches sent again because no result came.")

# New work stops at a share of Redis's memory, so that accepted work has room to finish.
HAS_ROOM = """
local function has_room(needed, share)
    local info = redis.call('INFO', 'memory')
    local limit = tonumber(string.match(info, 'maxmemory:(%d+)') or 0)
    return limit == 0 or tonumber(string.match(info, 'used_memory:(%d+)')) + needed <= share * limit
end
"""
_NEW, _WAITING, _QUEUE_FULL, _MEMORY_FULL = range(4)
_VISIT = f"""#!lua flags=allow-oom
{HAS_ROOM}
local record, queued = KEYS[1], KEYS[2]
local reply_to, limit, size = ARGV[1], tonumber(ARGV[2]), tonumber(ARGV[3])
local result = redis.call('HGET', record, 'result')
if result then
    redis.call('DEL', record)
    return result
end
local state = {_WAITING}
if redis.call('EXISTS', record) == 0 then
    for _, oldest in ipairs(redis.call('ZRANGE', queued, 0, 3)) do  -- left by a gateway that died
        if redis.call('EXISTS', oldest) == 0 then redis.call('ZREM', queued, oldest) end
    end
    local messages = redis.call('LLEN', KEYS[3]) + redis.call('LLEN', KEYS[4])
    if math.max(redis.call('ZCARD', queued), messages) >= limit then return {_QUEUE_FULL} end
    if not has_room(5 * size, 0.85) then return {_MEMORY_FULL} end
    redis.call('ZADD', queued, redis.call('TIME')[1], record)
    state = {_NEW}
end
redis.call('HSET', record, 'reply_to', reply_to)
redis.call('EXPIRE', record, {queue.RECORD_TTL})
return state
"""


class Conversions:
    def __init__(self, redis: Redis, settings: Settings) -> None:
        self._redis, self._limit = redis, settings.max_queued_batches
        self._visit = redis.register_script(_VISIT)
        self._celery = queue.celery_app(settings)
        self._sender = ThreadPoolExecutor(1)  # Celery has no asyncio client
        self._reply_to = f"sostav:replies:{secrets.token_hex(8)}"
        self._waiting: dict[bytes, asyncio.Event] = {}
        self._withdrawals: set[asyncio.Task[None]] = set()

    async def warm_up(self) -> None:
        await asyncio.wrap_future(self._sender.submit(lambda: self._celery.amqp.producer_pool))

    async def listen(self) -> None:
        """Wake the waiter of each finished batch. One that misses its notice looks again within a second."""
        while True:
            try:
                notice = await self._redis.blpop([self._reply_to], timeout=2)
                if notice and notice[1] in self._waiting:
                    self._waiting[notice[1]].set()
            except RedisError:
                await asyncio.sleep(0.2)

    async def convert(self, batch: Batch, bulk: bool, accepted: bool) -> Sequence[Result]:
        """Until work is accepted, any obstacle refuses it. After that it waits, until it is cancelled."""
        record = queue.record_key(batch.id)
        finished = self._waiting[record.encode()] = asyncio.Event()
        try:
            stored = await self._wait(batch, record, finished, bulk, accepted)
        except BaseException:
            self._withdrawals.add(task := asyncio.create_task(self._withdraw(record)))
            task.add_done_callback(self._withdrawals.discard)
            raise
        finally:
            self._waiting.pop(record.encode(), None)
        return BatchResult.FromString(stored).results

    async def _wait(
        self, batch: Batch, record: str, finished: asyncio.Event, bulk: bool, accepted: bool
    ) -> bytes:
        payload = batch.SerializeToString()
        keys = [record, queue.QUEUED, queue.CONVERT, queue.CONVERT_BULK]
        limit = max(int(self._limit * _BULK_SHARE), 1) if bulk else self._limit
        resend_at, interval = 0.0, queue.RESEND_AFTER
        while True:
            pause = 1.0
            finished.clear()
            try:
                state = await self._visit(keys, [self._reply_to, limit, len(payload)])
                if isinstance(state, bytes):
                    return state
                if state in (_QUEUE_FULL, _MEMORY_FULL):
                    if not accepted:
                        full = "the queue is full (SOSTAV_MAX_QUEUED_BATCHES); retry later, or add converters"
                        raise Refusal(
                            StatusCode.RESOURCE_EXHAUSTED, full if state == _QUEUE_FULL else REDIS_FULL
                        )
                    pause = 0.1
                elif state == _NEW or time.monotonic() >= resend_at:
                    if resend_at:
                        _RESENT.inc()
                        warn("sending a batch again", batch=batch.id)
                        interval *= 2
                    resend_at = 0  # stays so if the sending fails
                    await asyncio.wrap_future(self._sender.submit(self._send, payload, bulk))
                    accepted, resend_at = True, time.monotonic() + interval
            except (RedisError, OperationalError) as error:
                if not accepted:
                    raise redis_refusal(error) from None
                pause = 0.3
            with suppress(TimeoutError):
                async with asyncio.timeout(pause):
                    await finished.wait()

    def _send(self, payload: bytes, bulk: bool) -> None:
        self._celery.send_task(queue.TASK, (payload,), priority=int(bulk), argsrepr="", ignore_result=True)

    async def _withdraw(self, record: str) -> None:
        """A converter skips a task that has no record."""
        with suppress(RedisError):  # then the record expires
            await self._redis.pipeline(transaction=False).delete(record).zrem(queue.QUEUED, record).execute()

    async def close(self) -> None:
        await asyncio.gather(*self._withdrawals)
