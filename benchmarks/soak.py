"""A long run through the services: python benchmarks/soak.py [PARSER [SENTENCES]]

Streams, single calls and jobs take turns. Every result is compared with the local one, memory at the end with
memory after the first fifth, and each process's processor time is divided by the sentences. Linux only.
"""

import os
import sys
import tempfile
import time
from collections.abc import Iterable
from pathlib import Path

import redis

import sostav
from common import Report, pud_sentences
from sostav.wire.messages import read_sentence
from sostav.wire.v1 import analyzer_pb2 as api
from sostav.wire.v1.sentence_pb2 import Result
from stack import Stack, children_of, eventually, memory_of

RESULT_TTL = 3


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
        responses = [finished(stack, job) for job in jobs]
    return (result for response in responses for result in response.results)


def finished(stack: Stack, job: str) -> api.GetJobResponse:
    request = api.GetJobRequest(job_id=job)
    while (response := stack.stub.GetJob(request)).state == api.JOB_STATE_PENDING:
        time.sleep(0.05)
    page: api.GetJobResponse = response
    return page


def main(parser: str = "natasha", count: str = "100000") -> bool:
    texts, report = pud_sentences(), Report()
    parts = ["\n".join(texts[start : start + 100]) for start in range(0, len(texts), 100)]
    expected, turns = list(sostav.load(parser).pipe(parts, split="lines")), int(count) // len(texts)
    flags = ("--parser", parser, "--result-ttl", str(RESULT_TTL), "--quality-interval", "0")
    with tempfile.TemporaryDirectory() as folder, Stack(Path(folder), *flags) as stack:
        store = redis.Redis.from_url(stack.redis_url())
        names = ("gateway", "parser", "converter", "evaluator", "valkey")
        pids = {name: [pid, *children_of(pid)] for name in names for pid, _ in stack.children(name)}

        def memory() -> dict[str, float]:
            eventually(lambda: not store.keys("sostav:job:*"))
            used = {"Redis's data": store.info("memory")["used_memory"] / 1e6}
            return {name: sum(map(memory_of, own)) for name, own in pids.items()} | used

        busy = {name: sum(map(processor_seconds, own)) for name, own in pids.items()}
        right, fifths = 0, []
        for turn in range(turns):
            found = (read_sentence(result.sentence) for result in send(stack, turn, parts))
            right += sum(one == other for one, other in zip(found, expected, strict=True))
            if (turn + 1) % max(turns // 5, 1) == 0:
                fifths.append(memory())
        total = turns * len(texts)
        report.ratio("right and in order / sent", right, total, "sentences", least=1)
        for name, late in fifths[-1].items():
            print(f"{name}: MB after each fifth:", *(f"{fifth[name]:.1f}" for fifth in fifths))
            report.ratio(f"{name}: memory at the end / after a fifth", late, fifths[0][name], "MB", most=1.1)
        for name, own in pids.items():
            spent = sum(map(processor_seconds, own)) - busy[name]
            print(f"{name}: {1000 * spent / total:.3f} ms of processor a sentence")
        traffic = store.info("stats")["total_net_input_bytes"]
        print(f"Redis: {traffic / total:.0f} bytes written a sentence, and {store.dbsize()} keys left")
        finished(stack, stack.stub.SubmitJob(api.SubmitJobRequest(text=parts[0])).job_id)
        size = store.memory_usage(store.keys("sostav:job:*")[0], 0) or 0
        print(f"a stored job: {size / 100:.0f} bytes a sentence")
    return report.missed


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
