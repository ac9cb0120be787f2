"""Scores of arcs, tags and lemmas: as in the CoNLL 2018 shared task, F1 over the words that both sides have."""

from collections import Counter
from collections.abc import Sequence
from itertools import product

from sostav.dependency.defects import DEFECTS
from sostav.scoring.alignment import Group, hangs_on_phantom
from sostav.scoring.corpus import Annotated, Word
from sostav.scoring.tally import Tally
from sostav.text.normalize import fold

RELATIONS = "relations"


def base(relation: str) -> str:
    return relation.partition(":")[0]


def counts_sentences(metric: str) -> bool:
    """Whether it is the share of sentences with every arc right."""
    return metric.partition("_")[0] in ("uem", "lem")


def score_dependencies(gold: Annotated, predicted: Annotated, groups: Sequence[Group], tally: Tally) -> None:
    same = {
        group.predicted[0]: group.gold[0] for group in groups if len(group.gold) == len(group.predicted) == 1
    }
    wanted = {id: word for id, word in enumerate(gold.words, 1) if word.text}
    # The predicted words and heads get gold ids, or ids that match nothing.
    found = {
        same.get(id, -id): word._replace(head=same.get(word.head, -2) if word.head else 0)
        for id, word in enumerate(predicted.words, 1)
        if word.text
    }
    _score_words(wanted, found, tally)
    for id in [id for id in wanted.keys() & found.keys() if hangs_on_phantom(wanted[id], gold.words)]:
        del wanted[id], found[id]  # no tree without that node could have this arc
    marks = {id for id, word in (found | wanted).items() if word.upos == "PUNCT"}

    for (score, whole, subtypes), left_out in product(
        (("uas", "uem", ""), ("las", "lem", ""), ("las", "lem", "_subtypes")), ("", "_nopunct")
    ):
        arcs = [
            {
                (id, word.head, word.relation if subtypes else base(word.relation) if score == "las" else "")
                for id, word in side.items()
                if not (left_out and id in marks)
            }
            for side in (wanted, found)
        ]
        right, total = 2 * len(arcs[0] & arcs[1]), len(arcs[0]) + len(arcs[1])
        variant = subtypes + left_out
        tally.ratios[score + variant] = right, total
        tally.ratios[f"{score}{variant}_macro"] = (right / total, 1) if total else (0, 0)
        tally.ratios[whole + variant] = right == total and bool(predicted.words), 1

    tally.compare_by_label(RELATIONS, _by_relation(wanted), _by_relation(found))
    tally.ratios["malformed"] = bool(predicted.defects), 1
    for defect in DEFECTS:
        tally.ratios[f"malformed_{defect}"] = defect in predicted.defects, 1


def _score_words(wanted: dict[int, Word], found: dict[int, Word], tally: Tally) -> None:
    """Where the gold has no lemma, any is right, as in the official scorer."""
    pairs = [(wanted[id], found[id]) for id in wanted.keys() & found.keys()]
    right = {
        "tokens": len(pairs),
        "upos": sum(gold.upos == own.upos for gold, own in pairs),
        "lemmas": sum(gold.lemma in ("_", own.lemma) for gold, own in pairs),
        "lemmas_folded": sum(fold(gold.lemma) in ("_", fold(own.lemma)) for gold, own in pairs),
    }
    for name, count in right.items():
        tally.ratios[name] = 2 * count, len(wanted) + len(found)


def _by_relation(words: dict[int, Word]) -> Counter[tuple[str, tuple[int, int]]]:
    return Counter((base(word.relation), (id, word.head)) for id, word in words.items())
