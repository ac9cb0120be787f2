"""The services against one process, and against a no-op Celery task: python benchmarks/services.py [PARSER...]"""

import argparse
import multiprocessing
import os
import statistics
import sys
import tempfile
import time
from collections.abc import Callable, Iterable
from itertools import islice
from pathlib import Path
from typing import Any

from celery import Celery

import sostav
from common import Report
from sostav.plugins.parsers import DEFAULT_PARSER
from sostav.punctuation.view import checked
from sostav.runtime.batching import batched
from sostav.wire.messages import read_sentence
from sostav.wire.v1.analyzer_pb2 import SPLIT_LINES, AnalyzeStreamRequest
from stack import Stack, first_sentences, model_settings, sized

LATENCY_SECONDS = 2  # for each median

Ways = dict[str, Callable[[], Iterable[object]]]  # the one named "local" is the baseline


def rate(sentences: Callable[[], Iterable[object]], expected: int) -> float:
    start = time.perf_counter()
    assert sum(1 for _ in sentences()) == expected
    return expected / (time.perf_counter() - start)


def compare(ways: Ways, count: int, rounds: int, report: Report) -> None:
    for way in ways.values():  # each loads some things at first use
        list(islice(way(), 20))
    runs = [[rate(way, count) for way in ways.values()] for _ in range(rounds)]
    rates = dict(zip(ways, map(statistics.median, zip(*runs, strict=True)), strict=True))
    baseline = rates.pop("local")
    for name, value in rates.items():
        report.ratio(name, value, baseline, "sentences/s", least=0.8)


def latency(call: Callable[[], object]) -> float:
    call()
    times: list[float] = []
    while len(times) < 20 or (len(times) < 200 and sum(times) < LATENCY_SECONDS):
        time.sleep(0.005)  # the system is idle again
        start = time.perf_counter()
        call()
        times.append(time.perf_counter() - start)
    return 1000 * statistics.median(times)


def nothing() -> None:
    pass


def no_op_app(redis_url: str) -> Any:
    """Celery as it comes, with its result backend, on another database of the same server."""
    url = f"{redis_url.replace('unix://', 'redis+socket://')}?virtual_host=1"
    app = Celery(broker=url, backend=url)
    app.task(name="nothing")(nothing)
    return app


def run_no_op_worker(redis_url: str) -> None:
    for stream in (1, 2):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    no_op_app(redis_url).worker_main(["worker", "-c", "1", "--without-gossip", "--without-mingle"])


def no_op_latency(redis_url: str) -> float:
    worker = multiprocessing.get_context("spawn").Process(target=run_no_op_worker, args=(redis_url,))
    worker.start()
    try:
        app = no_op_app(redis_url)
        return latency(lambda: app.send_task("nothing").get(timeout=20))
    finally:
        worker.terminate()
        worker.join()


def measure(parser: str, count: int, rounds: int, report: Report) -> None:
    print(f"{parser}, {count} sentences:")
    texts = first_sentences(count)
    local = sostav.load(parser)
    flags = ("--parser", parser, "--quality-interval", "0")
    with tempfile.TemporaryDirectory() as folder, Stack(Path(folder), *flags, env=model_settings()) as stack:
        remote = sostav.connect(stack.address)

        def stream(size: int, **views: Any) -> Iterable[sostav.Sentence]:
            parts = ("\n".join(texts[start : start + size]) for start in range(0, len(texts), size))
            requests = (AnalyzeStreamRequest(text=part, split=SPLIT_LINES, **views) for part in parts)
            responses = stack.stub.AnalyzeStream(requests)
            return (read_sentence(result.sentence) for response in responses for result in response.results)

        def with_views(analyzer: sostav.Analyzer) -> Iterable[object]:
            """As plain values, which is what the services send."""
            for batch in batched(analyzer.pipe(texts, split="lines")):
                for one in checked(batch):
                    yield [event.to_dict() for event in one.sentence.events()], one.to_dict()

        plain: Ways = {
            "local": lambda: local.pipe(texts, split="lines"),
            "AnalyzeStream, 100 sentences a message": lambda: stream(100),
            "AnalyzeStream, 1 sentence a message": lambda: stream(1),
            "sostav.connect().pipe": lambda: remote.pipe(texts, split="lines"),
        }
        viewed: Ways = {
            "local": lambda: with_views(local),
            "AnalyzeStream, with events and punctuation": lambda: stream(100, events=True, punctuation=True),
            "connect().pipe, with events and punctuation": lambda: with_views(remote),
        }
        for ways in (plain, viewed):
            compare(ways, len(texts), rounds, report)
        single = latency(lambda: remote("Я стал с силой стучаться в железную дверь."))
        no_op = no_op_latency(stack.redis_url())
        most = 0 if parser == "accurate" else 8  # its model alone takes longer
        report.ratio("one sentence / no-op Celery task", single, no_op, "ms", most=most)


def main() -> bool:
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument("parsers", nargs="*", default=[DEFAULT_PARSER], metavar="PARSER[=SENTENCES]")
    options.add_argument("--sentences", type=int, default=3000, help="in one round  [default: 3000]")
    options.add_argument("--rounds", type=int, default=3, help="the median is taken  [default: 3]")
    given, report = options.parse_args(), Report()
    for parser, count in sized(given.parsers, given.sentences):
        measure(parser, count, given.rounds, report)
    return report.missed


if __name__ == "__main__":
    sys.exit(main())
