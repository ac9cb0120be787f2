"""Puts the gateway together."""

import asyncio

from prometheus_client import Gauge

from sostav.serving.replicas import Parsers
from sostav.serving.settings import Settings
from sostav.serving.shell import Shell
from sostav.serving.store import connect_redis, wait_for_redis
from sostav_gateway import problems
from sostav_gateway.conversions import Conversions
from sostav_gateway.evaluations import EvaluatorProxy
from sostav_gateway.job_runner import JobRunner
from sostav_gateway.job_store import JobStore
from sostav_gateway.pipeline import Pipeline
from sostav_gateway.service import AnalyzerService
from sostav_gateway.trials import Trials

_PARSER_UP = Gauge("sostav_parser_up", "1 if the gateway reaches a serving replica.", ["parser"])


async def serve(settings: Settings) -> None:
    shell = Shell("gateway", settings)
    redis, parsers = connect_redis(settings), Parsers(settings)
    conversions = Conversions(redis, settings)
    pipeline = Pipeline(parsers, conversions, settings)
    jobs = JobStore(redis, settings)
    runner = JobRunner(jobs, parsers, pipeline)
    service = AnalyzerService(parsers, pipeline, jobs, settings)
    trials = Trials(parsers, pipeline)

    async def trouble() -> str:
        return await trials.trouble() if shell.is_serving else "the gateway is starting or stopping"

    site = None
    if settings.http_port >= 0:
        from sostav_gateway.web import Site

        site = Site(service, shell.calls, settings, trouble)
    shell.add("analyzer", service)
    shell.add("evaluator", EvaluatorProxy(settings))

    async def warm_up() -> None:
        await wait_for_redis(settings)
        await conversions.warm_up()
        if settings.self_test:
            listening = asyncio.create_task(conversions.listen())
            try:
                await trials.pass_all()
            finally:
                listening.cancel()
        if site:
            await site.start()

    async def watch_parsers() -> None:
        while True:
            for name, replicas in parsers.items():
                _PARSER_UP.labels(name).set(await replicas.is_ready())
            await asyncio.sleep(2)

    try:
        await shell.serve(
            warm_up,
            conversions.listen,
            runner.run,
            watch_parsers,
            lambda: problems.pass_on(redis),
            parsers.follow_names,
            draining=[service.end_waits, *([site.stop] if site else [])],
        )
    finally:
        await conversions.close()
