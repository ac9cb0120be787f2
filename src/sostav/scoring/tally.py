"""What one sentence adds to the scores."""

from collections import Counter, defaultdict
from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import TypeVar

H = TypeVar("H", bound=Hashable)


@dataclass
class Tally:
    """Every metric is a sum of numerators over a sum of denominators, so sentences can be resampled."""

    ratios: dict[str, tuple[float, float]] = field(default_factory=dict)
    cells: defaultdict[tuple[str, str, str], float] = field(
        default_factory=lambda: defaultdict(float)
    )  # by table, row and column

    def compare(self, prefix: str, gold: Counter[H], predicted: Counter[H]) -> None:
        matched = (gold & predicted).total()
        self.ratios[f"{prefix}precision"] = matched, predicted.total()
        self.ratios[f"{prefix}recall"] = matched, gold.total()
        self.ratios[f"{prefix}f1"] = 2 * matched, gold.total() + predicted.total()

    def compare_by_label(
        self, table: str, gold: Counter[tuple[str, H]], predicted: Counter[tuple[str, H]]
    ) -> None:
        for column, items in (("gold", gold), ("predicted", predicted), ("matched", gold & predicted)):
            for (label, _), count in items.items():
                self.cells[table, label, column] += count
