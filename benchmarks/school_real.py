"""The school analysis on real sentences: python benchmarks/school_real.py [options of `sostav eval`]

The keys are stored without their words, so this puts them on the sentences of the corpus and scores the result.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

from common import data_folder
from sostav.scoring.standoff import Texts

KEYS = Path(__file__).parents[1] / "tests/school/keys/real.standoff"


def in_notation(line: str, texts: Texts) -> str:
    """From `FILE CHECKSUM 0-5/п 6-10/с` to `{Кошка}/п {спит}/с.`"""
    name, checksum, *marks = line.split()
    text, pieces, done = texts.line(name, checksum), [], 0
    for mark in marks:
        span, _, tag = mark.partition("/")
        start, end = map(int, span.split("-"))
        pieces += [text[done:start], f"{{{text[start:end]}}}/{tag}"]
        done = end
    return "".join([*pieces, text[done:]])


def main(*options: str) -> int:
    texts = Texts(data_folder() / "text")
    lines = [line for line in KEYS.read_text(encoding="utf-8").splitlines() if not line.startswith("#")]
    with tempfile.TemporaryDirectory() as folder:
        keys = Path(folder, "keys.txt")
        keys.write_text("".join(f"{in_notation(line, texts)}\n" for line in lines), encoding="utf-8")
        return subprocess.run(
            [sys.executable, "-m", "sostav", "eval", keys, *options], check=False
        ).returncode


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
