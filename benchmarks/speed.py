"""Speed, start-up and memory of the library and the command, beside stock Natasha's.

The arguments name the parsers to measure. The default is all three, which needs `sostav models download accurate`.
With `--avx2`, every process is held to AVX2, stock Natasha's too. That needs Linux and a C compiler.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

from common import Report, held_to_avx2, pud_sentences

ROUNDS = 5
LEAST = {"natasha": 3, "refined": 2.8, "accurate": 0.12}  # times the speed of stock Natasha
ONE_THREAD = os.environ | dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"), "1")
SENTENCE = "Старый рыбак чинит сеть у самой воды."


def first_pass(name: str) -> float:
    """Sentences a second over PUD, once: the models are loaded, and no cache has seen the text."""
    texts = pud_sentences()
    if name == "stock":
        import stock

        analyse = stock.load()
        analyse(SENTENCE)
        start = time.perf_counter()
        analyse("\n".join(texts))  # one document, so that it can work in batches
    else:
        import sostav

        nlp = sostav.load(name)
        nlp(SENTENCE)
        start = time.perf_counter()
        for sentence in nlp.pipe(texts):
            sostav.dumps(sentence)
    return len(texts) / (time.perf_counter() - start)


def run(*arguments: str | Path) -> tuple[float, float]:
    """The seconds and the peak megabytes of a Python process."""
    start = time.perf_counter()
    process = subprocess.Popen([sys.executable, *arguments], env=ONE_THREAD, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"{arguments} failed")
    return time.perf_counter() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024)


def command(name: str) -> list[str]:
    return (
        [str(Path(__file__).with_name("stock.py"))]
        if name == "stock"
        else ["-m", "sostav", "parse", "--parser", name]
    )


def medians(names: Sequence[str]) -> tuple[dict[str, float], dict[str, float]]:
    """The rate and the start-up time of each. They take turns, so that a change in the machine's load hits all."""
    rates: dict[str, list[float]] = {name: [] for name in names}
    starts: dict[str, list[float]] = {name: [] for name in names}
    for _ in range(ROUNDS):
        for name in names:
            rates[name].append(
                float(subprocess.check_output([sys.executable, __file__, "--pass", name], env=ONE_THREAD))
            )
            starts[name].append(run(*command(name), SENTENCE)[0])
    rate, start = ({name: statistics.median(own[name]) for name in names} for own in (rates, starts))
    return rate, start


def long_runs(report: Report, name: str, folder: Path) -> None:
    small, large = folder / "small.txt", folder / "large.txt"
    small.write_text("\n".join(pud_sentences() * 2), encoding="utf-8")
    parse = [*command(name), "--format", "json", "-i"]
    short, light = run(*parse, small)
    if name == "accurate":
        report.ratio(f"{name}: peak memory / limit", light, 1000, "MB", most=1)
        return
    large.write_text("\n".join(pud_sentences() * 20), encoding="utf-8")
    long, heavy = run(*parse, large)
    report.ratio(f"{name}: one job / --jobs 2", long, run(*parse, large, "--jobs", "2")[0], "s", least=1.6)
    report.ratio(f"{name}: peak memory / limit", heavy, 300, "MB", most=1)
    report.ratio(f"{name}: memory, ten times the input", heavy, light, "MB", most=1.1)
    report.ratio(f"{name}: time, ten times the input", long, short, "s", most=11)


def against_stock(parsers: Sequence[str]) -> Report:
    report, (rate, start) = Report(), medians(list(dict.fromkeys(["stock", "refined", *parsers])))
    for name in parsers:
        report.ratio(
            f"{name}: text to JSON / stock", rate[name], rate["stock"], "sentences/s", least=LEAST[name]
        )
        base, most = ("refined", 5) if name == "accurate" else ("stock", 1)
        report.ratio(f"{name}: one sentence from start / {base}", start[name], start[base], "s", most=most)
    return report


def main(parsers: Sequence[str]) -> None:
    report = against_stock(parsers)
    for name in parsers:
        with tempfile.TemporaryDirectory() as folder:
            long_runs(report, name, Path(folder))
    sys.exit(report.missed)


if __name__ == "__main__":
    if sys.argv[1:2] == ["--pass"]:
        print(first_pass(sys.argv[2]))
    else:
        with tempfile.TemporaryDirectory() as own:
            if "--avx2" in sys.argv:
                sys.argv.remove("--avx2")
                ONE_THREAD |= held_to_avx2(Path(own))
            main(sys.argv[1:] or list(LEAST))
