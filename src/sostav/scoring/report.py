"""The result of an evaluation, and its two printed forms."""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from sostav.render.terminal import printable

HEADINGS = {
    "fully_correct": "FullyCorrect",
    "precision": "Precision",
    "recall": "Recall",
    "f1": "F1",
    "tagging": "Tagging",
    "uas": "UAS",
    "las": "LAS",
    "uem": "UEM",
    "lem": "LEM",
    "lemmas": "Lemmas",
    "converted_f1": "ConvertedF1",
    "phrase_f1": "PhraseF1",
    "noun_phrase_f1": "NounF1",
    "malformed": "Malformed",
    "bases": "Bases",
    "members": "Members",
    "traits": "Traits",
}
_COUNTS = {"sentences", "unaligned", "gold", "predicted", "words", "count", "discrepancies", "penalty"}
_FEW = 300  # sentences


@dataclass(frozen=True)
class Table:
    title: str
    columns: tuple[str, ...]
    rows: Mapping[str, tuple[float, ...]]


@dataclass(frozen=True)
class Result:
    """One parser. A headline metric `m` comes with `m_low` and `m_high`, and after the first parser with `m_p`."""

    name: str
    metrics: dict[str, float]
    tables: tuple[Table, ...]
    unaligned: tuple[str, ...]


@dataclass(frozen=True)
class Report:
    results: tuple[Result, ...]
    unreadable: tuple[str, ...]


def _number(name: str, value: float) -> float:
    return int(value) if name in _COUNTS and value == int(value) else float(value)


def _cell(name: str, value: float) -> str:
    return f"{_number(name, value)}" if name in _COUNTS and value == int(value) else f"{value:.3f}"


def _columns(rows: Sequence[Sequence[str]]) -> str:
    rows = [[printable(row[0]), *row[1:]] for row in rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "".join(
        "  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]).rstrip() + "\n"
        for row in rows
    )


def as_json(report: Report, details: bool) -> str:
    document: dict[str, dict[str, Any]] = {}
    for result in report.results:
        document[result.name] = {name: _number(name, value) for name, value in result.metrics.items()}
        if details:
            document[result.name]["details"] = {
                table.title: {
                    label: dict(zip(table.columns, map(_number, table.columns, row), strict=True))
                    for label, row in table.rows.items()
                }
                for table in result.tables
            } | {"unaligned": result.unaligned}
    return json.dumps(document, ensure_ascii=False, indent=2) + "\n"


def _summary(report: Report) -> Iterator[str]:
    first = report.results[0]
    names = [name for name in HEADINGS if name in first.metrics]
    rows = [["Parser", *(HEADINGS[name] for name in names)]]
    for result in report.results:
        own = result.metrics
        rows.append([result.name, *(f"{own[name]:.3f}" for name in names)])
        rows.append(
            ["· 95% interval", *(f"{own[f'{name}_low']:.2f}-{own[f'{name}_high']:.2f}" for name in names)]
        )
        if result is not first:
            rows.append(
                [f"· p against {first.name}", *(f"{max(own[f'{name}_p'], 0.001):.3f}" for name in names)]
            )
    yield _columns(rows)
    count = int(first.metrics["sentences"])
    notes = [f"{count} sentence{'s' * (count != 1)}."]
    if count < _FEW:
        notes.append("That is few: other sentences of the same kind could score anywhere in the intervals.")
    if len(report.results) > 1:
        notes.append("A difference with p above 0.05 may be chance.")
    yield " ".join(notes) + "\n"
    for result in report.results:
        own, name = result.metrics, printable(result.name)
        if "penalty" in own:
            found, points = (_cell(key, own[key]) for key in ("discrepancies", "penalty"))
            yield f"{name}: {found} discrepancies, {points} penalty points.\n"
        if result.unaligned:
            listed = "".join(f"  {printable(line)}\n" for line in result.unaligned)
            yield f"{name}: {len(result.unaligned)} could not be aligned, wholly or in part:\n{listed}"


def as_text(report: Report, details: bool) -> str:
    blocks = list(_summary(report))
    if details:
        names = [name for name in report.results[0].metrics if not name.endswith(("_low", "_high"))]
        rows = [
            [name, *(_cell(name, result.metrics.get(name, 0)) for result in report.results)] for name in names
        ]
        blocks.append(_columns([["metric", *(printable(result.name) for result in report.results)], *rows]))
        for result in report.results:
            for table in result.tables:
                rows = [[label, *map(_cell, table.columns, row)] for label, row in table.rows.items()]
                blocks.append(_columns([[f"{result.name}: {table.title}", *table.columns], *rows]))
    return "\n".join(blocks)
