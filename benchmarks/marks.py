"""How many marks get a rule, and how many get the right one. `--errors` lists the labelled marks that do not.

`marks.tsv` has the inner commas, dashes, colons and semicolons of random sentences, each with its possible rules.
"""

import gzip
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

import sostav
from common import Report, data_folder, pud_sentences
from sostav.punctuation.training.text import is_held_out
from sostav.scoring.standoff import Texts
from sostav.text.segment import segment

FICTION = ("fiction-1900s", "fiction-classics")


def held_out_fiction() -> Iterator[str]:
    for name in FICTION:
        with gzip.open(data_folder() / f"text/{name}.txt.gz", "rt", encoding="utf-8") as lines:
            yield from (
                line for line in lines if any(is_held_out(one.words) for one in segment(line, split="lines"))
            )


def coverage(name: str, sentences: Iterable[sostav.Sentence], report: Report) -> None:
    marks = [mark for sentence in sentences for mark in sentence.punctuation().marks]
    inner = [mark for mark in marks if mark.start and mark.mark in ",:;—–--"]
    report.ratio(
        f"{name}: marks with a rule", sum(bool(m.rules) for m in marks), len(marks), "marks", least=0.97
    )
    report.ratio(
        "  inner commas, dashes, colons, semicolons", sum(bool(m.rules) for m in inner), len(inner), "marks"
    )


def accuracy(nlp: sostav.Analyzer, report: Report) -> None:
    texts, verdicts = Texts(data_folder() / "text"), []
    for row in Path(__file__).with_suffix(".tsv").read_text(encoding="utf-8").splitlines():
        if row.startswith("#"):
            continue
        name, checksum, labels = row.split("\t")
        (sentence,) = nlp(texts.line(name, checksum), split="lines")
        found = {mark.start: set(mark.rules) for mark in sentence.punctuation().marks}
        for place, _, right in (label.partition(":") for label in labels.split()):
            start = int(place)
            rules = found.get(start) or {"none"}
            allowed = set(right.split("/"))
            verdicts.append((rules <= allowed, bool(rules & allowed)))
            if "--errors" in sys.argv and not rules <= allowed:
                print(
                    f"{'+'.join(sorted(rules))}, not {right}: {sentence.text[:start]}▸{sentence.text[start:]}"
                )
    every, some = map(sum, zip(*verdicts, strict=True))
    report.ratio("labelled marks whose rules are all right", every, len(verdicts), "marks", least=0.92)
    report.ratio("  with at least one right rule", some, len(verdicts), "marks")


def main() -> None:
    nlp, report = sostav.load(), Report()
    coverage("PUD", nlp.pipe(pud_sentences(), split="lines"), report)
    coverage("held-out fiction", nlp.pipe(held_out_fiction(), split="lines"), report)
    accuracy(nlp, report)
    sys.exit(report.missed)


if __name__ == "__main__":
    main()
