"""Puts the evaluator together."""

from sostav.serving.settings import Settings
from sostav.serving.shell import Shell
from sostav.serving.store import connect_redis, wait_for_redis
from sostav_evaluator.backlog import watch_backlog
from sostav_evaluator.observer import Observer


async def serve(settings: Settings) -> None:
    shell, redis = Shell("evaluator", settings), connect_redis(settings)
    observer = Observer(redis, list(settings.workers()))
    await shell.serve(lambda: wait_for_redis(redis), observer.consume, lambda: watch_backlog(redis))
