"""Puts the evaluator together."""

from sostav.serving.replicas import Parsers
from sostav.serving.settings import Settings
from sostav.serving.shell import Shell
from sostav.serving.store import connect_redis, wait_for_redis
from sostav_evaluator.backlog import watch_backlog
from sostav_evaluator.observer import Observer
from sostav_evaluator.problems import watch_problems
from sostav_evaluator.quality import Quality
from sostav_evaluator.service import EvaluatorService


async def serve(settings: Settings) -> None:
    shell, redis = Shell("evaluator", settings), connect_redis(settings)
    parsers = Parsers(settings)
    observer, quality = Observer(redis, list(parsers)), Quality(parsers, settings)
    shell.add("evaluator", EvaluatorService(parsers, settings))
    await shell.serve(
        lambda: wait_for_redis(settings),
        observer.consume,
        lambda: watch_backlog(redis),
        lambda: watch_problems(redis),
        quality.watch,
        parsers.follow_names,
    )
