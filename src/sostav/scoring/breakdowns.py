"""The tables behind a parser's scores."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from sostav.scoring.corpus import Annotated
from sostav.scoring.dependencies import RELATIONS
from sostav.scoring.discrepancies import DISCREPANCIES, ERROR_COUNTS, MOST_ERRORS
from sostav.scoring.penalties import HIERARCHY, KINDS
from sostav.scoring.phrases import PHRASES
from sostav.scoring.report import Table
from sostav.scoring.tally import Tally
from sostav.scoring.units import PARTS, ROLES, TYPES
from sostav.text.tokens import tokenize

Cells = dict[str, defaultdict[str, float]]  # by row and column
_LENGTHS = ((10, "1-10"), (20, "11-20"), (30, "21-30"), (1 << 30, "31+"))


def share(part: float, whole: float) -> float:
    return part / whole if whole else 0.0


def _by_label(title: str, cells: Cells) -> Table:
    rows = {}
    for label, row in sorted(cells.items(), key=lambda item: (-item[1]["gold"], item[0])):
        gold, predicted, matched = row["gold"], row["predicted"], row["matched"]
        scores = share(matched, predicted), share(matched, gold), share(2 * matched, gold + predicted)
        rows[label] = (gold, predicted, *scores)
    return Table(title, ("gold", "predicted", "precision", "recall", "f1"), rows)


def _confusion(cells: Cells) -> Table:
    pairs = sorted((-count, gold, found) for gold, row in cells.items() for found, count in row.items())
    rows = {f"{gold} → {found}": (-count, -count / sum(cells[gold].values())) for count, gold, found in pairs}
    return Table("sentence parts, gold → predicted", ("words", "share"), rows)


def _discrepancies(cells: Cells, sentences: float) -> Table:
    levels = {"all": KINDS}
    for family, kinds in HIERARCHY.items():
        levels |= {family: kinds} | {f"{family}.{kind}": (kind,) for kind in kinds}
    rows = {}
    for label, kinds in levels.items():
        count, penalty = (sum(cells[kind][column] for kind in kinds) for column in ("count", "penalty"))
        rows[label] = (count, share(count, sentences), share(count, cells[""]["words"]), penalty)
    return Table(DISCREPANCIES, ("count", "per sentence", "per word", "penalty"), rows)


def _error_counts(cells: Cells, sentences: float) -> Table:
    counts = {
        f"{errors}{'+' * (errors == MOST_ERRORS)}": cells[str(errors)]["sentences"]
        for errors in range(MOST_ERRORS + 1)
    }
    return Table(
        ERROR_COUNTS,
        ("sentences", "share"),
        {label: (count, count / sentences) for label, count in counts.items()},
    )


def _by_group(title: str, groups: dict[str, list[Tally]], metrics: Sequence[str]) -> Table:
    def score(tallies: list[Tally], metric: str) -> float:
        return share(*(sum(tally.ratios[metric][side] for tally in tallies) for side in (0, 1)))

    rows = {
        name: (len(own), *(score(own, metric) for metric in metrics)) for name, own in groups.items() if own
    }
    return Table(title, ("sentences", *metrics), rows)


def breakdowns(
    gold: Sequence[Annotated], tallies: Sequence[Tally], metrics: Sequence[str]
) -> Iterator[Table]:
    lengths: dict[str, list[Tally]] = {name: [] for _, name in _LENGTHS}
    sections: dict[str, list[Tally]] = {}
    tables: defaultdict[str, Cells] = defaultdict(lambda: defaultdict(lambda: defaultdict(float)))
    for sentence, tally in zip(gold, tallies, strict=True):
        size = len(sentence.words or tokenize(sentence.text).words)
        lengths[next(name for most, name in _LENGTHS if size <= most)].append(tally)
        sections.setdefault(sentence.section or "(none)", []).append(tally)
        for (table, row, column), count in tally.cells.items():
            tables[table][row][column] += count
    yield _by_group("length in tokens", lengths, metrics)
    if any(sentence.section for sentence in gold):
        yield _by_group("section", sections, metrics)
    yield from (
        _by_label(title, tables[title]) for title in (TYPES, ROLES, RELATIONS, PHRASES) if title in tables
    )
    if PARTS in tables:
        yield _confusion(tables[PARTS])
    if DISCREPANCIES in tables:
        compared = sum(row["sentences"] for row in tables[ERROR_COUNTS].values())
        yield _discrepancies(tables[DISCREPANCIES], compared)
        yield _error_counts(tables[ERROR_COUNTS], compared)
