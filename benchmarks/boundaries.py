"""Sentence boundaries beside razdel's, on the treebanks' sentences joined into paragraphs of five."""

import gzip
import textwrap
import time
from collections.abc import Callable, Iterable
from itertools import accumulate

import razdel

from common import Report, data_folder, pud_sentences
from sostav.text.segment import segment
from treebanks import treebanks

BLOCK = 5
LINE_WIDTH = 60
CORPORA = {
    "Taiga": "ud/train/taiga*.conllu",
    "Poetry": "ud/train/poetry.conllu",
    "GSD, training part": "ud/train/gsd.conllu",
    "GSD test": "ud/eval/gsd.conllu",
    "PUD": "ud/eval/pud.conllu",
}
# The list of words that start a sentence was learnt without the last 4,000 lines of these, and no rule has seen them.
INFORMAL = {"posts": "text/informal-posts.txt.gz", "reviews": "text/informal-reviews.txt.gz"}
HELD_OUT = slice(-4000, -1500)

Splitter = Callable[[str], Iterable[str]]


def by_sostav(text: str) -> list[str]:
    return [found.text for found in segment(text)]


def by_razdel(text: str) -> list[str]:
    return [found.text for found in razdel.sentenize(text)]


def blocks(sentences: list[str]) -> list[list[str]]:
    return [sentences[start : start + BLOCK] for start in range(0, len(sentences), BLOCK)]


def wrapped(sentences: list[str]) -> str:
    return textwrap.fill(" ".join(sentences), LINE_WIDTH, break_long_words=False, break_on_hyphens=False)


LAYOUTS: dict[str, Callable[[list[str]], str]] = {
    "in one line": " ".join,
    "hard-wrapped": wrapped,
    "a line each": "\n".join,
}


def boundaries(sentences: Iterable[str]) -> set[int]:
    """Counted in visible characters. The end of the paragraph is no boundary, since it is given."""
    return set(list(accumulate(len("".join(sentence.split())) for sentence in sentences))[:-1])


def f1(split: Splitter, lay_out: Callable[[list[str]], str], paragraphs: list[list[str]]) -> float:
    pairs = [(boundaries(gold), boundaries(split(lay_out(gold)))) for gold in paragraphs]
    right = sum(len(gold & found) for gold, found in pairs)
    return 2 * right / sum(len(gold) + len(found) for gold, found in pairs)


def seconds(work: Callable[[str], object], texts: list[str]) -> float:
    started = time.process_time()
    for text in texts:
        work(text)
    return time.process_time() - started


def razdel_tokens(text: str) -> list[list[object]]:
    return [list(razdel.tokenize(sentence)) for sentence in by_razdel(text)]


def main() -> None:
    report = Report()
    # First, while the caches are cold.
    texts = list(map(" ".join, blocks(pud_sentences())))
    report.ratio(
        "time for sentences and tokens", seconds(by_sostav, texts), seconds(razdel_tokens, texts), "s", most=1
    )
    corpora = {name: [given.segment.text for given in treebanks(files)] for name, files in CORPORA.items()}
    for name, file in INFORMAL.items():
        corpora[name] = gzip.decompress((data_folder() / file).read_bytes()).decode().splitlines()[HELD_OUT]
    for name, sentences in corpora.items():
        paragraphs = blocks(sentences)
        for layout, lay_out in LAYOUTS.items():
            ours, theirs = (f1(split, lay_out, paragraphs) for split in (by_sostav, by_razdel))
            least = round(1 + 0.03 / theirs, 4) if name == "Taiga" else 0
            report.ratio(f"{name}, {layout}", ours, theirs, "F1", least=least)
    raise SystemExit(report.missed)


if __name__ == "__main__":
    main()
