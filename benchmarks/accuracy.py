"""The scores of `accurate` and `refined` beside those of release 0.2.0, and whether each meets its target.

FOLDER holds that release's models as `0.2.0.onnx` and `0.2.0.safetensors`; scripts/train_parsers.py leaves them there.
"""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

import speed
import tricky
from common import data_folder
from confidence import calibration_error, verdicts
from sostav.analyzers.local import LocalAnalyzer, Settings
from sostav.dependency.tree import DependencyTree, Parser
from sostav.formats.conllu_reader import ConlluSentence
from sostav.plugins.trainers import Example, labelled_accuracy
from sostav.scoring.evaluation import from_parser, headline_scores, parser_input
from sostav.scoring.readers import as_gold, read_corpus
from sostav_accurate import AccurateParser
from sostav_refined import RefinedParser
from treebanks import reviewed, treebanks

PARSERS = ("accurate", "refined")


class Target(NamedTuple):
    bounds: tuple[float, float]  # for each of `PARSERS`
    is_change: bool = False  # from the release's score
    sign: int = 1  # -1 where less is better


NO_WORSE = Target((0, 0), is_change=True)
TARGETS = {
    "LAS, PUD": Target((0.914, 0.906)),
    "LAS, GSD test": Target((0.908, 0.895)),
    "LAS, reviewed test": Target((0.015, 0.025), is_change=True),
    "LAS of its words lost without commas": Target((0.02, 0.02), sign=-1),
    "F1 of having a gap": Target((0.92, 0.88)),
    "F1, expert trees": NO_WORSE,
    "tricky sentences": NO_WORSE,
    "calibration error, PUD": NO_WORSE._replace(sign=-1),
}


def parsed(parser: Parser, gold: Sequence[ConlluSentence]) -> list[DependencyTree]:
    return parser.parse([given.segment.words for given in gold])


def las(gold: Sequence[ConlluSentence], trees: Sequence[DependencyTree]) -> float:
    return labelled_accuracy([Example(given.segment.words, given.tree()) for given in gold], trees)


def las_of_words(parser: Parser, gold: Sequence[ConlluSentence], left_out: str = "") -> float:
    """Without punctuation. The parser does not see the token `left_out`."""
    kept = [[id for id, word in enumerate(given.segment.words, 1) if word != left_out] for given in gold]
    seen = [[given.segment.words[id - 1] for id in ids] for given, ids in zip(gold, kept, strict=True)]
    hits = [
        [0, *ids][head] == given.heads[id - 1]
        and relation.split(":")[0] == given.deprels[id - 1].split(":")[0]
        for given, ids, tree in zip(gold, kept, parser.parse(seen), strict=True)
        for id, head, relation in zip(ids, tree.heads, tree.deprels, strict=True)
        if given.deprels[id - 1] != "punct"
    ]
    return float(np.mean(hits))


def gap_f1(parser: Parser, gold: Sequence[ConlluSentence]) -> float:
    wanted = np.array(["orphan" in given.deprels for given in gold])
    found = np.array(["orphan" in tree.deprels for tree in parsed(parser, gold)])
    return float(2 * (wanted & found).sum() / (wanted.sum() + found.sum()))


def scores(name: str, parser: Parser) -> list[float]:
    """In the order of `TARGETS`."""
    pud, gsd = (list(treebanks(f"ud/eval/{own}.conllu")) for own in ("pud", "gsd"))
    test, of_pud, cases = reviewed("test"), parsed(parser, pud), tricky.read_cases()
    nlp = LocalAnalyzer(Settings(name, None, None), parser)
    expert = as_gold(
        read_corpus((data_folder() / "gold/opencorpora-50.json").read_text("utf-8"), "the expert trees")
    )
    (outcomes,) = nlp._analyze([parser_input(expert, raw=False)])
    return [
        las(pud, of_pud),
        las(gsd, parsed(parser, gsd)),
        las(test, parsed(parser, test)),
        las_of_words(parser, test) - las_of_words(parser, test, ","),
        gap_f1(parser, reviewed("gaps")),
        headline_scores(expert, from_parser(outcomes))["f1"],
        sum(map(tricky.is_right, cases, nlp.pipe([case.text for case in cases], split="lines"))) / len(cases),
        calibration_error(verdicts(pud, of_pud)),
    ]


def load(name: str, folder: Path | None = None) -> Parser:
    small, large = (str(folder / f"0.2.0.{end}") if folder else None for end in ("onnx", "safetensors"))
    if name == "refined":
        return RefinedParser(small)
    AccurateParser.download(large)
    return AccurateParser(large, mixed_with=small)


def main() -> None:
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument("folder", metavar="FOLDER", type=Path)
    options.add_argument("--parser", choices=PARSERS, help="only this one")
    options.add_argument("--no-speed", action="store_true", help="leave out what needs a quiet machine")
    given, missed = options.parse_args(), False
    names = [given.parser] if given.parser else PARSERS
    for name in names:
        rows = zip(
            TARGETS.items(), scores(name, load(name, given.folder)), scores(name, load(name)), strict=True
        )
        print(f"{name:<40}{'0.2.0':>8}{'now':>8}{'target':>8}")
        for (row, target), old, new in rows:
            bound = target.bounds[PARSERS.index(name)] + old * target.is_change
            is_met = target.sign * (round(new, 3) - round(bound, 3)) >= 0
            missed |= not is_met
            print(f"  {row:<38}{old:8.3f}{new:8.3f}{bound:8.3f}  {'met' if is_met else 'MISSED'}", flush=True)
    sys.exit(missed | (not given.no_speed and speed.against_stock(names).missed))


if __name__ == "__main__":
    main()
