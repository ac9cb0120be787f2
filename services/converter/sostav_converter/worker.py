"""Starts the Celery worker."""

import gc
import os
import warnings
from typing import Any

from celery import signals
from celery.exceptions import SecurityWarning
from kombu.transport import redis, virtual
from prometheus_client import CollectorRegistry, multiprocess

from sostav.serving import queue
from sostav.serving.logs import log, set_up_logs
from sostav.serving.metrics import READY, serve_metrics
from sostav.serving.settings import Settings
from sostav_converter.task import Converter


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


def serve(settings: Settings) -> None:
    set_up_logs("converter", settings)
    warnings.simplefilter("ignore", SecurityWarning)  # about pickle as root; no pickle is accepted
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # Celery prints there, past the logs
    redis.Channel.QoS = _Slots
    app, converter = queue.celery_app(settings), Converter(settings)
    registry = CollectorRegistry()
    multiprocess.MultiProcessCollector(registry)  # type: ignore[no-untyped-call]
    metrics_port = serve_metrics(settings, registry)
    ready = READY.labels("converter", "")

    def convert(payload: bytes) -> None:
        converter.run(payload)

    def on_ready(**_: object) -> None:
        ready.set(1)
        log("ready", metrics_port=metrics_port)

    app.task(name=queue.TASK)(convert)
    signals.setup_logging.connect(lambda **_: None, weak=False)  # or Celery installs its own handlers
    signals.worker_ready.connect(on_ready, weak=False)
    signals.worker_shutting_down.connect(lambda **_: ready.set(0), weak=False)
    gc.freeze()
    worker = app.Worker(
        pool_cls="prefork",
        concurrency=settings.concurrency,
        quiet=True,
        without_gossip=True,
        without_mingle=True,
        without_heartbeat=True,
    )
    worker.start()
    raise SystemExit(worker.exitcode)
