"""Starts the Celery worker."""

import gc
import logging
import os
import signal
import sys
import threading
import time
import warnings
from typing import Any

from celery import signals
from celery.exceptions import CPendingDeprecationWarning, SecurityWarning
from celery.worker.consumer import Consumer
from celery.worker.state import maybe_shutdown
from kombu.transport import redis, virtual
from prometheus_client import CollectorRegistry, multiprocess

from sostav.serving import queue
from sostav.serving.logs import log, set_up_logs, warn
from sostav.serving.metrics import READY, serve_metrics
from sostav.serving.redis_check import why_away
from sostav.serving.settings import Settings
from sostav_converter import child

_TRIAL_SECONDS = 60


class _Slots(redis.QoS):
    """Frees a task's slot even if Redis is away when the task ends. Otherwise the worker would never take another.

    The message then stays unacknowledged in Redis, and is delivered again.
    """

    def ack(self, delivery_tag: str) -> None:
        try:
            super().ack(delivery_tag)  # type: ignore[no-untyped-call]
        finally:
            virtual.QoS.ack(self, delivery_tag)

    def reject(self, delivery_tag: str, *args: Any, **options: Any) -> None:
        try:
            super().reject(delivery_tag, *args, **options)  # type: ignore[no-untyped-call]
        finally:
            virtual.QoS.ack(self, delivery_tag)


class _Readiness:
    """A converter is ready while it is connected to Redis, once a child has converted a sentence."""

    def __init__(self) -> None:
        self._gauge = READY.labels("converter", "")
        self._facts = {"connected": False, "tried": False, "running": True}

    def note(self, **facts: bool) -> None:
        self._facts |= facts
        self._gauge.set(all(self._facts.values()))


class _Consumer(Consumer):  # type: ignore[misc]
    """Celery would wait up to 30 s between attempts to reach Redis, and would stay ready meanwhile."""

    readiness: _Readiness

    def ensure_connected(self, conn: Any) -> Any:
        def complain(error: Exception, pause: float) -> None:
            warn("waiting for Redis", error=error)

        self.readiness.note(connected=False)
        conn.ensure_connection(complain, interval_start=1, interval_step=0, callback=maybe_shutdown)
        self.first_connection_attempt = False
        return conn

    def on_ready(self) -> None:
        """Called each time that it starts to take tasks."""
        self.readiness.note(connected=True)
        # A page of advice at each lost connection. Celery turns it on as it starts.
        warnings.simplefilter("ignore", CPendingDeprecationWarning)
        super().on_ready()


def _wait_for_redis(settings: Settings) -> None:
    pause = 0.1
    while cause := why_away(settings):
        warn("waiting for Redis", cause=cause)
        time.sleep(pause := min(pause * 2, 3))


def serve(settings: Settings) -> None:
    set_up_logs("converter", settings)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))  # until Celery installs its own handler
    warnings.simplefilter("ignore", SecurityWarning)  # about pickle as root; no pickle is accepted
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # Celery prints there, past the logs
    redis.Channel.QoS = _Slots
    app = queue.celery_app(settings)
    app.conf.imports = [child.__name__]
    registry = CollectorRegistry()
    multiprocess.MultiProcessCollector(registry)  # type: ignore[no-untyped-call]
    metrics_port = serve_metrics(settings, registry)
    readiness = _Consumer.readiness = _Readiness()
    _wait_for_redis(settings)
    child.prepare()

    def on_tried(result: object) -> None:
        patience.cancel()
        readiness.note(tried=True)
        log("ready", metrics_port=metrics_port)

    def give_up(cause: object) -> None:
        log("a child could not convert a sentence", logging.ERROR, cause=str(cause))
        os._exit(1)  # it has done no work, and Celery's shutdown would wait for that child

    def try_a_child(sender: Consumer, **_: object) -> None:
        patience.start()
        sender.pool.apply_async(child.try_out, callback=on_tried, error_callback=give_up)

    patience = threading.Timer(_TRIAL_SECONDS, give_up, [f"no answer in {_TRIAL_SECONDS} s"])
    patience.daemon = True
    signals.worker_ready.connect(try_a_child, weak=False)
    signals.worker_shutting_down.connect(lambda **_: readiness.note(running=False), weak=False)
    gc.freeze()
    worker = app.Worker(
        pool_cls="prefork",
        consumer_cls=_Consumer,
        concurrency=settings.concurrency,
        quiet=True,
        without_gossip=True,
        without_mingle=True,
        without_heartbeat=True,
    )
    worker.start()
    raise SystemExit(worker.exitcode)
