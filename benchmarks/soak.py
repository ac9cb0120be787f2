"""A long run through the services, which gives the rows of the sizing table: python benchmarks/soak.py [PARSER...]

Streams, single calls and jobs take turns. Every result is compared with the local one, memory at the end with
memory after the first fifth, and each process's processor time is divided by the sentences. Linux only.
"""

import argparse
import math
import os
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path

import redis

import sostav
from common import Report
from sostav.wire.messages import read_sentence
from sostav.wire.v1 import analyzer_pb2 as api
from sostav.wire.v1.sentence_pb2 import Result
from stack import (
    Stack,
    children_of,
    eventually,
    first_sentences,
    job_results,
    memory_of,
    model_settings,
    sized,
)

LEAST_TURNS = 15  # each of the three ways, in each fifth
REQUEST = 100  # sentences; a turn has up to ten requests
LOAD, USE = 10_000, 0.7  # sentences a second and the share of a core, for the last column


def processor_seconds(pid: int) -> float:
    user, system = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[11:13]
    return (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")


def send(stack: Stack, turn: int, parts: list[str]) -> Iterable[Result]:
    stub, lines = stack.stub, api.SPLIT_LINES
    if turn % 3 == 0:
        responses = list(
            stub.AnalyzeStream(api.AnalyzeStreamRequest(text=part, split=lines) for part in parts)
        )
    elif turn % 3 == 1:
        calls = [stub.Analyze.future(api.AnalyzeRequest(text=part, split=lines)) for part in parts]
        responses = [call.result() for call in calls]
    else:
        jobs = [stub.SubmitJob(api.SubmitJobRequest(text=part, split=lines)).job_id for part in parts]
        results = [result for job in jobs for result in job_results(stub, job)]
        for job in jobs:
            stub.CancelJob(api.CancelJobRequest(job_id=job))
        return results
    return (result for response in responses for result in response.results)


def print_row(name: str, milliseconds: float, memory: float) -> None:
    """The memory is for docs/performance.md, and the rest for docs/operations.md."""
    cores = LOAD * milliseconds / 1000
    replicas = f"1, at {cores:.2f} of a core" if name == "Redis" else math.ceil(cores / USE)
    print(f"| {name} | {milliseconds:.3g} | {memory:.0f} | {replicas} |")


def soak(parser: str, count: int, report: Report) -> None:
    texts = first_sentences(REQUEST * min(max(count // (LEAST_TURNS * REQUEST), 1), 10))
    parts = ["\n".join(texts[start : start + REQUEST]) for start in range(0, len(texts), REQUEST)]
    turns = max(count // len(texts), 1)
    expected, total = list(sostav.load(parser).pipe(parts, split="lines")), turns * len(texts)
    print(f"{parser}, {total} sentences:")
    flags = ("--parser", parser, "--quality-interval", "0")
    with tempfile.TemporaryDirectory() as folder, Stack(Path(folder), *flags, env=model_settings()) as stack:
        store = redis.Redis.from_url(stack.redis_url())
        names = {"gateway": "gateway", "parser": f"parser `{parser}`"}
        names |= {"converter": "converter", "evaluator": "evaluator", "valkey": "Redis"}
        pids = {
            name: [pid, *children_of(pid)] for job, name in names.items() for pid, _ in stack.children(job)
        }

        def memory() -> dict[str, float]:
            eventually(lambda: not store.keys("sostav:job:*"))
            used = {"Redis's data": store.info("memory")["used_memory"] / 1e6}
            return {name: sum(map(memory_of, own)) for name, own in pids.items()} | used

        send(stack, 0, parts[:1])  # what is loaded at first use is no cost of a sentence
        busy = {name: sum(map(processor_seconds, own)) for name, own in pids.items()}
        whole, same, fifths = 0, 0, []
        for turn in range(turns):
            found = (read_sentence(result.sentence) for result in send(stack, turn, parts))
            for one, other in zip(found, expected, strict=True):
                whole += one.text == other.text
                same += one == other
            if (turn + 1) % max(turns // 5, 1) == 0:
                fifths.append(memory())
        report.ratio("back and in order / sent", whole, total, "sentences", least=1)
        report.ratio("the same as the local result / sent", same, total, "sentences", least=1)
        for name, late in fifths[-1].items():
            print(f"{name}: MB after each fifth:", *(f"{fifth[name]:.1f}" for fifth in fifths))
            most = 0 if name == "Redis" else 1.1  # its allocator wavers by megabytes, so its data is judged
            report.ratio(f"{name}: memory, last / first fifth", late, fifths[0][name], "MB", most=most)
        print(
            f"| replica | processor ms a sentence | memory, MB | replicas for {LOAD:,} sentences a second |"
        )
        for name, own in pids.items():
            print_row(name, 1000 * (sum(map(processor_seconds, own)) - busy[name]) / total, fifths[-1][name])
        traffic = store.info("stats")["total_net_input_bytes"]
        print(f"Redis: {traffic / total:.0f} bytes written a sentence, and {store.dbsize()} keys left")
        job = stack.stub.SubmitJob(api.SubmitJobRequest(text=parts[0], split=api.SPLIT_LINES))
        stored = len(job_results(stack.stub, job.job_id))
        used = store.memory_usage(store.keys("sostav:job:*")[0], 0) or 0
        print(f"a stored job: {used / stored:.0f} bytes a sentence")


def main() -> bool:
    options = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    options.add_argument("parsers", nargs="*", default=["natasha"], metavar="PARSER[=SENTENCES]")
    options.add_argument("--sentences", type=int, default=100_000, help="for each parser  [default: 100000]")
    given, report = options.parse_args(), Report()
    for parser, count in sized(given.parsers, given.sentences):
        soak(parser, count, report)
    return report.missed


if __name__ == "__main__":
    sys.exit(main())
