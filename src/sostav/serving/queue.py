"""What the services keep in Redis, and how they reach it.

Celery's own delivery can lose a message: a worker pops it before recording that it holds it. So a batch also
has a record, which lives while some gateway waits for it, and that gateway sends the task again if no result comes.
Each step on a record is one script, so that repeating it is harmless.
"""

import os
from typing import Any
from urllib.parse import parse_qsl, quote, urlsplit

from sostav.serving.redis_address import find_sentinels, tls_options
from sostav.serving.settings import Settings

FORMAT_VERSION = 1  # of queued messages, stored jobs and stored results

TASK = "sostav.convert"
CONVERT = "convert"  # Celery's list of small batches
CONVERT_BULK = "convert:1"  # and of the others, which wait behind them
EVALUATE = "evaluate"
QUEUED = "sostav:queued"  # the records of unconverted batches, by the time they were queued
SET_ASIDE = "sostav:set-aside"
DROPPED = "sostav:dropped"  # how many observations the evaluator never got
JOBS = "sostav:jobs"  # unfinished jobs, by the time from which any gateway may take them
PROBLEMS = "sostav:problems"  # how many problems of punctuation the gateways have reported
NO_RULE = "none"

TIME_LIMIT = 12  # seconds for one task; below the visibility timeout, or a slow task would run twice
VISIBILITY_TIMEOUT = 15
RESEND_AFTER = 20
RECORD_TTL = 60  # after the last sign of its gateway


def record_key(batch_id: str) -> str:
    return f"sostav:batch:{batch_id}"


def problem_field(kind: str, rule: str) -> str:
    return f"{kind}:{rule}"


def _broker(settings: Settings) -> tuple[str, str | None, dict[str, Any]]:
    """Redis's address as Celery spells it, the transport if it is not the usual one, and its options."""
    if sentinels := find_sentinels(settings):  # they give the host
        return "redis://sentinels", "sostav.serving.broker:Transport", {"sentinels": sentinels}
    parts = urlsplit(settings.redis_url)
    query = dict(parse_qsl(parts.query))
    database = query.get("db") or (parts.scheme != "unix" and parts.path.strip("/")) or "0"
    password = parts.password or quote(query.get("password") or settings.redis_password, safe="")
    login = f"{parts.username or ''}:{password}@" if password else ""
    if parts.scheme == "unix":
        return f"redis+socket://{login}{parts.path}?virtual_host={database}", None, {}
    return f"redis://{login}{parts.netloc.rpartition('@')[2]}/{database}", None, {}


def celery_app(settings: Settings) -> Any:
    """It clears this process of Celery's variables, which are another application's and would win over ours."""
    for name in [name for name in os.environ if name.startswith("CELERY_")]:
        del os.environ[name]

    from celery import Celery

    url, transport, transport_options = _broker(settings)
    app = Celery("sostav", broker=url, set_as_current=False, fixups=[])
    app.conf.update(
        broker_transport=transport,
        broker_use_ssl=tls_options(settings) or False,
        task_serializer="msgpack",
        accept_content=["msgpack"],
        task_default_queue=CONVERT,
        task_ignore_result=True,
        task_publish_retry=False,
        task_acks_late=True,
        task_reject_on_worker_lost=True,
        task_acks_on_timeout=False,  # a batch that hangs comes back, and its attempts are counted
        task_time_limit=TIME_LIMIT,
        worker_prefetch_multiplier=1,
        worker_enable_remote_control=False,
        worker_redirect_stdouts=False,
        worker_lost_wait=1,
        worker_proc_alive_timeout=30,
        worker_cancel_long_running_tasks_on_connection_loss=False,
        broker_connection_retry_on_startup=True,
        broker_connection_max_retries=None,
        broker_channel_error_retry=True,
        broker_transport_options={
            "priority_steps": [0, 1],
            "sep": ":",
            "visibility_timeout": VISIBILITY_TIMEOUT,
            "unacked_restore_interval": 2,
            "unacked_restore_throttle": 1,
            "unacked_mutex_expire": 5,
            "socket_timeout": 5,
            "socket_connect_timeout": 1,
            "health_check_interval": 3,  # a primary whose machine has gone closes no connection
            **transport_options,
        },
    )
    return app
