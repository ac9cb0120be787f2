"""Chomsky normal form: every rule is A → B C or A → word."""

from collections import defaultdict
from math import log

import numpy as np

from sostav.classic.pcfg import Grammar, Symbol, Word


class NormalForm:
    """Symbols are numbers: first the grammar's own labels, then helpers. Weights are log-probabilities.

    `binary` and `unary` hold the rules after the first step, from which a parse is restored. `rules` and `lift`
    are the normal form itself, in which each chain of unary rules is folded into the rule below it.
    """

    def __init__(self, grammar: Grammar) -> None:
        used = (
            symbol for rule in grammar.rules for symbol in (rule.left, *rule.right) if isinstance(symbol, str)
        )
        self.labels = list(dict.fromkeys([grammar.start, *used]))
        self.numbers: dict[Symbol | tuple[int, int], int] = {label: n for n, label in enumerate(self.labels)}
        self.words: dict[str, dict[int, float]] = defaultdict(dict)
        self.unary: dict[int, list[tuple[int, float]]] = defaultdict(list)
        self._binary: list[tuple[int, int, int, float]] = []

        merged: dict[tuple[str, tuple[Symbol, ...]], float] = defaultdict(float)
        for left, right, probability in grammar.rules:
            merged[left, right] += probability
        for (left, right), probability in merged.items():
            if probability:
                self._add(self.numbers[left], right, log(probability))

        self.lift = self._best_chains()
        kinds = [("left", int), ("first", int), ("second", int), ("weight", float)]
        self.binary = np.array(sorted(self._binary), kinds)
        folded = [
            (int(above), first, second, weight + self.lift[above, left])
            for left, first, second, weight in self._binary
            if left < len(self.labels)
            for above in np.flatnonzero(np.isfinite(self.lift[:, left]))
            if above != left
        ]
        self.rules = np.array(self._binary + folded, kinds)
        sides = np.array([self.rules["first"], self.rules["second"]])  # many rules have the same right side
        self.pairs, self.pair_of_rule = np.unique(sides, axis=1, return_inverse=True)

    def _add(self, left: int, right: tuple[Symbol, ...], weight: float) -> None:
        """A → B C D becomes A → B <C D> and <C D> → C D. A word beside other symbols gets a helper too."""
        if len(right) > 1:
            first, *middle, rest = map(self._symbol, right)
            for symbol in reversed(middle):
                if (pair := (symbol, rest)) not in self.numbers:
                    self.numbers[pair] = len(self.numbers)
                    self._binary.append((self.numbers[pair], *pair, 0.0))
                rest = self.numbers[pair]
            self._binary.append((left, first, rest, weight))
        elif isinstance(right[0], Word):
            self.words[right[0].text][left] = weight
        else:
            self.unary[left].append((self.numbers[right[0]], weight))

    def _symbol(self, symbol: Symbol) -> int:
        number = self.numbers.setdefault(symbol, len(self.numbers))
        if isinstance(symbol, Word):
            self.words[symbol.text][number] = 0.0
        return number

    def _best_chains(self) -> np.ndarray[tuple[int, ...], np.dtype[np.float64]]:
        """The weight of the best chain of unary rules from each label down to each other, by Floyd-Warshall."""
        chains = np.full((len(self.labels),) * 2, -np.inf)
        for left, rules in self.unary.items():
            for below, weight in rules:
                chains[left, below] = weight
        for through in self.unary:
            chains = np.maximum(chains, chains[:, through, None] + chains[through])
        np.fill_diagonal(chains, 0)
        return chains
