"""How true a parser's confidence is, and how the parser bears changes of case and punctuation.

The argument names the parser; the default is `refined`.
"""

import sys
from collections.abc import Callable, Sequence

import numpy as np

from sostav.dependency.tree import DependencyTree
from sostav.formats.conllu_reader import ConlluSentence
from sostav.grammar.convert import to_sentence
from sostav.plugins.parsers import load_parser
from treebanks import treebanks

CHANGES: dict[str, Callable[[Sequence[str]], Sequence[str]]] = {
    "as written": lambda words: words,
    "with no final mark": lambda words: words[:-1] if words[-1] in ".!?" else words,
    "in lower case": lambda words: [word.lower() for word in words],
    "in capitals": lambda words: [word.upper() for word in words],
}


def verdicts(gold: Sequence[ConlluSentence], trees: Sequence[DependencyTree]) -> list[tuple[float, bool]]:
    """The confidence of each word but the marks, and whether its head and its relation are right."""
    return [
        (confidence, head == wanted and relation.split(":")[0] == label.split(":")[0])
        for given, tree in zip(gold, trees, strict=True)
        for confidence, head, relation, wanted, label in zip(
            tree.confidences, tree.heads, tree.deprels, given.heads, given.deprels, strict=False
        )
        if label != "punct"
    ]


def calibration_error(items: list[tuple[float, bool]]) -> float:
    confidence, right = map(np.array, zip(*items, strict=True))
    tenths = np.minimum((confidence * 10).astype(int), 9)
    return float(abs(np.bincount(tenths, confidence - right)).sum() / len(right))


def separation(name: str, items: list[tuple[float, bool]]) -> None:
    confidence, right = map(np.array, zip(*items, strict=True))
    wrong = np.sort(confidence[~right])
    area = np.mean([np.searchsorted(wrong, confidence[right], side) for side in ("left", "right")]) / len(
        wrong
    )
    error = calibration_error(items)
    print(f"{name}: area under the ROC curve {area:.3f}, expected calibration error {error:.3f}")
    for low, high in ((0.95, 2), (0.85, 0.95), (0.7, 0.85), (0.5, 0.7), (0, 0.5)):
        band = (low <= confidence) & (confidence < high)
        mean, hits = confidence[band].mean(), right[band].mean()
        print(f"  from {low:<4}: {band.mean():.0%} of them, with confidence {mean:.3f}; {hits:.1%} are right")


def main() -> None:
    gold = list(treebanks("ud/eval/pud.conllu"))
    parser = load_parser(sys.argv[1] if sys.argv[1:] else "refined")
    for name, change in CHANGES.items():
        words = verdicts(gold, parser.parse([change(given.segment.words) for given in gold]))
        print(f"LAS without punctuation, {name}: {np.mean([right for _, right in words]):.3f}")
        if name == "as written":
            separation("words", words)
    units = []
    for given, tree in zip(gold, parser.parse([given.segment.words for given in gold]), strict=True):
        expected, found = (
            [(unit, (unit.type, *(token.id for token in unit.tokens))) for unit in sentence.tree.walk()]
            for sentence in (to_sentence(given.segment, one, "") for one in (given.tree(), tree))
        )
        keys = {key for _, key in expected}
        units += [(unit.confidence or 0, key in keys) for unit, key in found if unit.head.upos != "PUNCT"]
    separation("units, against those of the gold dependencies", units)


if __name__ == "__main__":
    main()
