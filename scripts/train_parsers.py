"""Makes the shipped models of `accurate` and `refined`, and puts them into this checkout.

It needs SOSTAV_DATA. Each step keeps its result, its checkpoints and its labels in FOLDER, so to resume, give the
same command again. docs/training.md describes the steps.
"""

import argparse
import gzip
import os
import shutil
import subprocess
import sys
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import NamedTuple

from sostav.formats.conllu_reader import ConlluSentence, read_conllu
from sostav.plugins.parsers import load_parser
from sostav.plugins.trainers import Example, Lesson, Teaching, labelled_accuracy, load_trainer, split_off
from sostav.scoring.standoff import checksum
from sostav.scoring.standoff_trees import restore
from sostav.text.segment import segment

ROOT = Path(__file__).resolve().parent.parent
RELEASE = "f34bb6f"  # the commit of 0.2.0, whose models the first steps go on from
SHIPPED = {
    "accurate": "services/parser_accurate/sostav_accurate/model.safetensors",
    "biaffine": "services/parser_refined/sostav_refined/model.onnx",
}
TREEBANKS = {"gsd": 2, "poetry": 1, "taiga": 1, "taiga-2.7": 1}  # how many times each counts
TESTS = ("reviewed-test.tsv", "reviewed-gaps.tsv")  # their sentences are lines of the text
SHARES = {
    "informal-posts": 4,
    "informal-reviews": 3,
    "verse-classics": 2,
    "fiction-1900s": 2,
}  # others have 1
LINES = 30_000  # of each file, which is shuffled


class Step(NamedTuple):
    name: str
    architecture: str
    epochs: int
    rate: float
    tokens: int = 0  # of text, for the teacher to label


# Each goes on from the last model of its architecture.
STEPS = (
    Step("accurate", "accurate", epochs=2, rate=6e-4),
    # `accurate` is mixed with `refined`, so that must know the new trees too before `accurate` teaches.
    Step("refined-treebanks", "biaffine", epochs=4, rate=7e-4),
    Step("refined", "biaffine", epochs=5, rate=1.5e-3, tokens=2_500_000),
)


def examples(conllu: str, name: str) -> list[Example]:
    found = (one for one in read_conllu(conllu.split("\n"), name) if isinstance(one, ConlluSentence))
    return [Example(one.segment.words, tree, name) for one in found if not (tree := one.tree()).defects]


@cache
def treebanks(data: Path) -> tuple[list[Example], list[Example]]:
    """The sentences to train on, and those that the models of 0.2.0 held out too."""
    files = {data / f"ud/train/{name}.conllu": count for name, count in TREEBANKS.items()}
    files[ROOT / "treebanks/tricky.conllu"] = 2
    found = [examples(path.read_text("utf-8"), path.name) * count for path, count in files.items()]
    return split_off([one for own in found for one in own], 0.03)


@cache
def reviewed(data: Path) -> tuple[list[Example], list[Example]]:
    conllu = "".join(restore(ROOT / "treebanks/reviewed-train.tsv", data / "text"))
    return split_off(examples(conllu, "reviewed"), 0.08)


def lines_of(path: Path) -> list[str]:
    return gzip.decompress(path.read_bytes()).decode().splitlines()


def tokenised(lines: Iterable[str]) -> list[tuple[str, ...]]:
    return [tuple(map(sys.intern, one.words)) for one in segment("\n".join(lines), split="lines")]


def texts(data: Path, share: float) -> list[list[tuple[str, ...]]]:
    """The sentences of each file, as many times as it has shares, without those that have been reviewed."""
    labels = [(ROOT / "treebanks" / name).read_text("utf-8") for name in (*TESTS, "reviewed-train.tsv")]
    barred = {row.split("\t")[1] for own in labels for row in own.splitlines()}
    found = []
    for path in sorted(data.glob("text/*.txt.gz")):
        lines = lines_of(path)[:LINES]
        sentences = tokenised(
            line for line in lines[: int(share * len(lines))] if checksum(line) not in barred
        )
        found += [sentences] * SHARES.get(path.name.removesuffix(".txt.gz"), 1)
    return found


def lesson(step: Step, data: Path, start: Path, share: float) -> Lesson:
    training = treebanks(data)[0] + reviewed(data)[0] * 2
    validation = treebanks(data)[
        1
    ]  # confidence is calibrated on it, and the reviewed trees would flatter a model
    teaching = Teaching("accurate", texts(data, share), int(share * step.tokens)) if step.tokens else None
    return Lesson(
        training[:: round(1 / share)],
        validation[:: round(1 / share)],
        step.epochs,
        seed=STEPS.index(step),
        report=lambda line: print(f"{step.name}: {line}", flush=True),
        checkpoints=start.parent,
        teaching=teaching,
        start=str(start),
        rate=step.rate,
    )


def released(folder: Path, shipped: str) -> Path:
    path = folder / f"0.2.0{Path(shipped).suffix}"
    if not path.exists():
        shown = subprocess.run(["git", "show", f"{RELEASE}:{shipped}"], cwd=ROOT, capture_output=True)
        if shown.returncode:
            sys.exit(f"Git does not have the commit {RELEASE} here; copy {shipped} of Sostav 0.2.0 to {path}")
        path.write_bytes(shown.stdout)
    return path


def main() -> None:
    arguments = argparse.ArgumentParser(description=__doc__)
    arguments.add_argument("folder", metavar="FOLDER", type=Path)
    arguments.add_argument("--until", choices=[step.name for step in STEPS], help="stop after this step")
    arguments.add_argument(
        "--trial", action="store_true", help="use a hundredth of the data, in another FOLDER"
    )
    given = arguments.parse_args()
    if not os.environ.get("SOSTAV_DATA"):
        sys.exit("Set SOSTAV_DATA to the folder of corpora; see docs/development.md")
    data, share = Path(os.environ["SOSTAV_DATA"]), 0.01 if given.trial else 1
    given.folder.mkdir(parents=True, exist_ok=True)
    latest = {architecture: released(given.folder, shipped) for architecture, shipped in SHIPPED.items()}
    for step in STEPS:
        start = latest[step.architecture]
        result = latest[step.architecture] = start.with_name(step.name + start.suffix)
        if not result.exists():
            with (partial := result.with_name(f"{result.name}.part")).open("wb") as stream:
                load_trainer(step.architecture)(lesson(step, data, start, share), stream)
            partial.replace(result)
            held_out = reviewed(data)[1]
            parser = load_parser("accurate" if step.architecture == "accurate" else "refined", str(result))
            score = labelled_accuracy(held_out, parser.parse([one.words for one in held_out]))
            print(f"{step.name}: LAS on the reviewed sentences that were held out {score:.4f}", flush=True)
        shutil.copyfile(result, ROOT / SHIPPED[step.architecture])
        if step.name == given.until:
            break


if __name__ == "__main__":
    main()
