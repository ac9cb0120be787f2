"""One task: claim a batch, convert it, and store its result once, however often it is delivered."""

import logging
import time
from collections.abc import Callable
from typing import Any

import redis
from celery.exceptions import Reject

from sostav.serving import queue
from sostav.serving.blocking import blocking_client
from sostav.serving.logs import log, request_id, warn
from sostav.serving.metrics import FAILED_SENTENCES, LATENCY, REQUESTS, SET_ASIDE
from sostav.serving.settings import Settings
from sostav.wire.messages import INTERNAL
from sostav.wire.v1.queue_pb2 import Batch, BatchResult
from sostav.wire.v1.sentence_pb2 import Error, Result
from sostav_converter.grammar import convert_batch

MAX_ATTEMPTS = 3
_REDIS_PATIENCE = 4  # seconds for each of a task's two steps, within its time limit
_SET_ASIDE_KEPT, _SET_ASIDE_TTL = 20, 7 * 86400

# The count is in Redis because Celery's own does not see the death of a whole worker.
_CLAIM = """#!lua flags=allow-oom
if redis.call('EXISTS', KEYS[1]) == 0 or redis.call('HEXISTS', KEYS[1], 'result') == 1 then return 0 end
return redis.call('HINCRBY', KEYS[1], 'attempts', 1)
"""
# The item goes to a list of bounded length: the evaluator's queue, or the batches set aside.
_STORE = f"""#!lua flags=allow-oom
local record, queued, list, dropped = KEYS[1], KEYS[2], KEYS[3], KEYS[4]
local result, item, kept, list_ttl = ARGV[1], ARGV[2], tonumber(ARGV[3]), ARGV[4]
redis.call('ZREM', queued, record)
local reply_to = redis.call('HGET', record, 'reply_to')
if not reply_to or redis.call('HSETNX', record, 'result', result) == 0 then return 0 end
redis.call('EXPIRE', record, {queue.RECORD_TTL})
redis.call('RPUSH', reply_to, record)
redis.call('EXPIRE', reply_to, {queue.RECORD_TTL})
if not list then return 1 end
local excess = redis.call('RPUSH', list, item) - kept
if excess > 0 then
    redis.call('LTRIM', list, excess, -1)
    if dropped then redis.call('INCRBY', dropped, excess) end
end
if list_ttl then redis.call('EXPIRE', list, list_ttl) end
return 1
"""


class Converter:
    def __init__(self, settings: Settings) -> None:
        client = blocking_client(settings)
        self._claim, self._store = client.register_script(_CLAIM), client.register_script(_STORE)
        self._max_observations = settings.max_observations
        FAILED_SENTENCES.labels("converter")
        for code in ("OK", "INTERNAL", "UNAVAILABLE"):
            REQUESTS.labels("converter", "convert", code)

    def run(self, payload: bytes) -> None:
        start, code, batch = time.perf_counter(), "INTERNAL", Batch()
        try:
            batch.ParseFromString(payload)
            code = self._run(batch, payload)
        except redis.RedisError as error:
            warn("Redis failed", error=error)
            code = "UNAVAILABLE"
        finally:
            seconds = time.perf_counter() - start
            if not batch.probe:
                REQUESTS.labels("converter", "convert", code).inc()
                LATENCY.labels("converter", "convert").observe(seconds)
            log(
                "task", logging.DEBUG if batch.probe else logging.INFO, code=code, ms=round(seconds * 1000, 1)
            )
            request_id.set("")
        if code == "UNAVAILABLE":  # a task that merely raises is acknowledged, and so lost
            raise Reject(requeue=True)

    def _run(self, batch: Batch, payload: bytes) -> str:
        request_id.set(batch.request_id)
        if batch.version > queue.FORMAT_VERSION:
            warn("a batch is left for a later release", version=batch.version)
            time.sleep(0.5)
            return "UNAVAILABLE"
        keys = [queue.record_key(batch.id), queue.QUEUED]
        attempt = _patiently(self._claim, keys[:1], [])
        if not attempt:  # already converted, or no longer wanted
            return "CANCELLED"
        if attempt > MAX_ATTEMPTS:
            self._set_aside(batch, payload, keys)
            return "INTERNAL"
        start = time.time()
        result, seen = convert_batch(batch)
        seen.queued_at = time.time()
        seen.parse_seconds, seen.convert_seconds = batch.parse_seconds, seen.queued_at - start
        seen.queue_seconds = max(start - batch.queued_at, 0)
        values = [result.SerializeToString(), seen.SerializeToString(), self._max_observations]
        _patiently(self._store, keys if batch.probe else [*keys, queue.EVALUATE, queue.DROPPED], values)
        return "OK"

    def _set_aside(self, batch: Batch, payload: bytes, keys: list[str]) -> None:
        message = (
            f"this sentence's batch ended its converter {MAX_ATTEMPTS} times and was set aside;"
            f" send the sentence alone, or give the operator the request id {batch.request_id}"
        )
        failed = [Result(error=Error(code=INTERNAL, message=message))] * len(batch.sentences)
        result = BatchResult(version=queue.FORMAT_VERSION, results=failed).SerializeToString()
        if _patiently(
            self._store, [*keys, queue.SET_ASIDE], [result, payload, _SET_ASIDE_KEPT, _SET_ASIDE_TTL]
        ):
            SET_ASIDE.inc()
            log("a batch was set aside", logging.ERROR, batch=batch.id)


def _patiently(script: Callable[..., Any], keys: list[str], values: list[Any]) -> int:
    deadline = time.monotonic() + _REDIS_PATIENCE
    while True:
        try:
            return int(script(keys, values))
        except redis.RedisError:
            if time.monotonic() > deadline:
                raise
            time.sleep(0.2)
