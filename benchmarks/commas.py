"""How well commas are restored and checked, and how long a check takes.

    python benchmarks/commas.py              PUD, and the tasks of commas.txt
    python benchmarks/commas.py --held-out   the sentences of the open text that training holds out

Thresholds are tuned on the second only. It needs the extra `train`, for the kinds of needless commas.
"""

import argparse
import gzip
import random
import re
import sys
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import sostav
from common import Report, data_folder, pud_sentences
from sostav.analyzers.base import Analyzer
from sostav.neural.training.labelled import Word, without
from sostav.punctuation.checker import check
from sostav.punctuation.gaps import COMMA, gaps_of
from sostav.punctuation.training import mistakes
from sostav.punctuation.training.text import is_held_out
from sostav.punctuation.values import Problem, corrected
from sostav.text.segment import segment_sentence
from sostav.units.sentence import Sentence

USUAL_PLACES = (
    mistakes.after_opening_adverbial,
    mistakes.between_subject_and_predicate,
    mistakes.before_single_conjunction,
    mistakes.before_any_kak,
)
MODERN = "wiki-*", "news-*", "mixed-*"


class Slip(NamedTuple):
    text: str
    kind: str
    start: int


def held_out(patterns: Sequence[str] = MODERN) -> list[str]:
    paths = [path for pattern in patterns for path in sorted((data_folder() / "text").glob(pattern))]
    lines = (line for path in paths for line in gzip.decompress(path.read_bytes()).decode().splitlines())
    return [line for line in lines if is_held_out(next(segment_sentence(line)).words)]


def parsed(analyzer: Analyzer, texts: Sequence[str]) -> list[Sentence]:
    sentences = list(analyzer.pipe(texts, split="lines"))
    assert len(sentences) == len(texts)
    return sentences


def commas_of(sentence: Sentence) -> list[int]:
    return [token.start for token in sentence.tokens if token.text == COMMA]


def restored(analyzer: Analyzer, sentences: Sequence[Sentence]) -> Iterator[tuple[set[int], set[int]]]:
    """The commas of each sentence, and those that are put once they are all taken out, by the letters before them."""

    def places(text: str, starts: Sequence[int]) -> set[int]:
        return {len(re.sub(r"[\s,]", "", text[:start])) for start in starts}

    bare = parsed(analyzer, [taken_out(sentence, commas_of(sentence)) for sentence in sentences])
    for sentence, own, problems in zip(sentences, bare, check(bare, restore=True), strict=True):
        yield places(sentence.text, commas_of(sentence)), places(own.text, [one.start for one in problems])


def taken_out(sentence: Sentence, starts: Sequence[int]) -> str:
    return corrected(sentence.text, [Problem("needless", start, COMMA, (), "", 1) for start in starts])


def left_out(sentence: Sentence, chance: random.Random) -> Iterator[Slip]:
    if starts := commas_of(sentence):
        start = chance.choice(starts)
        yield Slip(taken_out(sentence, [start]), "missing", len(sentence.text[:start].rstrip()))


def put_in(sentence: Sentence, chance: random.Random) -> Iterator[Slip]:
    """One of the usual kinds that the sentence has a place for, and then one such place."""
    tree = [Word(token.text, token.upos, "", token.head, token.deprel) for token in sentence.tokens]
    bare, gaps = without(tree, lambda _, word: word.form == COMMA), gaps_of([word.form for word in tree])
    if len(bare) != len(gaps.words):  # the parser hung a word on a comma
        return
    if kinds := [choices for kind in USUAL_PLACES if (choices := mistakes.needless(kind, bare, gaps.commas))]:
        (gap,) = chance.choice(chance.choice(kinds))
        start = [token for token in sentence.tokens if token.text != COMMA][gap].end
        yield Slip(sentence.text[:start] + COMMA + sentence.text[start:], "needless", start)


def found(analyzer: Analyzer, slips: Sequence[Slip]) -> int:
    checked = zip(slips, check(parsed(analyzer, [slip.text for slip in slips])), strict=True)
    return sum(slip[1:] in [one[:2] for one in problems] for slip, problems in checked)


def tasks() -> dict[str, list[str]]:
    text = Path(__file__).with_suffix(".txt").read_text(encoding="utf-8")
    return {name: lines.strip().splitlines() for name, lines in re.findall(r"\[(.+)\]\n([^[]+)", text)}


def solved(analyzer: Analyzer, marked: Sequence[str]) -> int:
    """A task is solved if all its commas are put, and none at a place that is marked as having none."""
    results = restored(analyzer, parsed(analyzer, [task.replace(" _", "") for task in marked]))
    traps = (
        {len(re.sub(r"[\s,_]", "", task[: at.start()])) for at in re.finditer("_", task)} for task in marked
    )
    return sum(right <= put and not put & own for (right, put), own in zip(results, traps, strict=True))


def main() -> int:
    options = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    options.add_argument("--held-out", action="store_true")
    is_tuning = options.parse_args().held_out
    texts = held_out() if is_tuning else pud_sentences()
    analyzer, report, chance = sostav.load(), Report(), random.Random(0)
    sentences = parsed(analyzer, texts)
    pairs = list(restored(analyzer, sentences))
    hits, both = (
        sum(len(right & put) for right, put in pairs),
        sum(len(right) + len(put) for right, put in pairs),
    )
    report.ratio("F1 of restored commas", 2 * hits, both, "commas", least=0.925)
    alarms = sum(map(len, check(sentences)))
    report.ratio("false alarms in 100 sentences", alarms, len(texts) / 100, "hundreds", most=2)
    for name, spoil in (("one comma taken out: found", left_out), ("one comma put in: found", put_in)):
        slips = [slip for sentence in sentences for slip in spoil(sentence, chance)]
        report.ratio(name, found(analyzer, slips), len(slips), "sentences", least=0.85)
    if not is_tuning:
        scores = {name: (solved(analyzer, marked), len(marked)) for name, marked in tasks().items()}
        for name, score in scores.items():
            report.ratio(f"task {name}", *score, "tasks")
        right, asked = map(sum, zip(*scores.values(), strict=True))
        report.ratio("all tasks, every place right", right, asked, "tasks", least=0.85)
    started = time.process_time()
    sentences = parsed(analyzer, texts)
    parsing = time.process_time() - started
    check(sentences)
    report.ratio(
        "parsing and checking, against parsing", time.process_time() - started, parsing, "s", most=2.5
    )
    return report.missed


if __name__ == "__main__":
    sys.exit(main())
