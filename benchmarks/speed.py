"""Speed, start-up and memory of the library and the command, beside stock Natasha's."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from common import Report, pud_sentences

ROUNDS = 5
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


def main() -> None:
    report, parsers = Report(), {"natasha": 2.5, "refined": 1.2}
    rates: dict[str, list[float]] = {name: [] for name in ("stock", *parsers)}
    starts: dict[str, list[float]] = {name: [] for name in rates}
    for _ in range(ROUNDS):
        for name in rates:
            rates[name].append(
                float(subprocess.check_output([sys.executable, __file__, name], env=ONE_THREAD))
            )
            command = (
                ["-m", "sostav", "parse", "--parser", name]
                if name in parsers
                else [str(Path(__file__).with_name("stock.py"))]
            )
            starts[name].append(run(*command, SENTENCE)[0])
    rate, start = (
        {name: statistics.median(values) for name, values in kind.items()} for kind in (rates, starts)
    )
    with tempfile.TemporaryDirectory() as folder:
        small, large = Path(folder, "small.txt"), Path(folder, "large.txt")
        small.write_text("\n".join(pud_sentences() * 2), encoding="utf-8")
        large.write_text("\n".join(pud_sentences() * 20), encoding="utf-8")
        for name, least in parsers.items():
            command = ["-m", "sostav", "parse", "--parser", name, "--format", "json", "-i"]
            (short, light), (long, heavy) = run(*command, small), run(*command, large)
            shared = run(*command, large, "--jobs", "2")[0]
            report.ratio(
                f"{name}: text to JSON / stock", rate[name], rate["stock"], "sentences/s", least=least
            )
            report.ratio(f"{name}: one sentence from start / stock", start[name], start["stock"], "s", most=1)
            report.ratio(f"{name}: one job / --jobs 2", long, shared, "s", least=1.6)
            report.ratio(f"{name}: peak memory / limit", heavy, 400, "MB", most=1)
            report.ratio(f"{name}: memory, ten times the input", heavy, light, "MB", most=1.1)
            report.ratio(f"{name}: time, ten times the input", long, short, "s", most=11)
    sys.exit(report.missed)


if __name__ == "__main__":
    print(first_pass(sys.argv[1])) if sys.argv[1:] else main()
