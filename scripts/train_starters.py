"""Learn from plain prose which words have a capital only at the start of a sentence, and write their list.

    python scripts/train_starters.py TEXT.gz...

The files have a sentence on each line. Those named `verse*` are passed over, since verse has a capital on each of its
own lines. So are the last lines of those named `informal*`, on which `benchmarks/boundaries.py` measures.
"""

import gzip
import re
import sys
import textwrap
from collections import Counter
from pathlib import Path

from sostav.text.unmarked import STARTERS_FILE
from sostav.text.vocabulary import is_name, is_nominal

HELD_OUT = 4000  # lines
FEWEST_STARTS = 3
FEWEST_NOMINAL_STARTS = 5  # a noun or an adjective may be a part of a name, so it needs more proof
MOST_INSIDE = 0.08  # capitals inside a sentence, for each one at its start

FIRST = re.compile(r"\W*([А-ЯЁ][а-яё]*(?:-[а-яё]+)?)[ ,!]")
INSIDE = re.compile(r"(?<=[а-яё] )[А-ЯЁ][а-яё]*(?:-[а-яё]+)?\b(?!\.)")


def prose(path: Path) -> list[str]:
    if path.name.startswith("verse"):
        return []
    lines = gzip.decompress(path.read_bytes()).decode().splitlines()
    return lines[:-HELD_OUT] if path.name.startswith("informal") else lines


def main(paths: list[str]) -> None:
    first: Counter[str] = Counter()
    inside: Counter[str] = Counter()
    for path in map(Path, paths):
        for line in prose(path):
            if match := FIRST.match(line):
                first[match[1]] += 1
            inside.update(INSIDE.findall(line))
    starters = sorted(
        word
        for word, count in first.items()
        if count >= FEWEST_STARTS and inside[word] <= MOST_INSIDE * count and not is_name(word)
        if count >= FEWEST_NOMINAL_STARTS or not is_nominal(word)
    )
    text = textwrap.fill(" ".join(starters), 120, break_on_hyphens=False)
    STARTERS_FILE.write_text(text + "\n", encoding="utf-8")
    print(f"{len(starters)} words in {STARTERS_FILE}")


if __name__ == "__main__":
    main(sys.argv[1:])
