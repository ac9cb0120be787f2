"""The Cocke-Younger-Kasami algorithm, and the parses in its chart from the best one down."""

import heapq
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import count
from typing import Any, NamedTuple

import numpy as np

from sostav.classic.normal_form import NormalForm
from sostav.classic.pcfg import Grammar
from sostav.classic.trees import Tree
from sostav.errors import InputError
from sostav.text.normalize import normalize

MAX_WORDS = 100  # time grows with the cube, and memory with the square

Item = tuple[int, int, int]  # a symbol over the words from one position up to another
Chart = dict[tuple[int, int], Any]  # by span: the best weight of each symbol
Linked = tuple[Any, "Linked"] | None  # a list that shares its tail with others


class Parse(NamedTuple):
    tree: Tree
    probability: Decimal  # a float would round a long sentence's to zero


class ChartParser:
    def __init__(self, grammar: Grammar) -> None:
        self._form = form = NormalForm(grammar)
        self._rarest: dict[int, float] = {}  # the weight of each tag's rarest word
        for readings in form.words.values():
            for tag, weight in readings.items():
                if tag < len(form.labels):
                    self._rarest[tag] = min(weight, self._rarest.get(tag, 0))

    @property
    def tags(self) -> set[str]:
        """The labels that stand directly above words."""
        return {self._form.labels[tag] for tag in self._rarest}

    def _known(self, word: str) -> dict[int, float]:
        word = normalize(word)
        return self._form.words.get(word) or self._form.words.get(word.lower(), {})

    def parse(self, words: Sequence[str], tags: Sequence[str] | None = None) -> Iterator[Parse]:
        """All the parses, the most probable first. None of them goes round a cycle of unary rules.

        An unknown word counts as the rarest word of its tag, or of any tag if it has none that the grammar knows.
        If that gives no parse, the known words may have their given tags too.
        """
        if isinstance(words, str) or (tags is not None and len(tags) != len(words)):
            raise InputError(
                "parse() takes a list of words, and a tag for each or none; split the text first"
            )
        if len(words) > MAX_WORDS:
            raise InputError(f"the sentence has {len(words)} tokens and CYK's limit is {MAX_WORDS}; split it")
        numbers = [self._form.numbers.get(tag, -1) for tag in tags or [""] * len(words)]
        guesses = [{tag: self._rarest[tag]} if tag in self._rarest else {} for tag in numbers]
        strict = [
            self._known(word) or guess or self._rarest for word, guess in zip(words, guesses, strict=True)
        ]
        wider = [guess | own for guess, own in zip(guesses, strict, strict=True)]
        for readings in [strict, wider][: 1 + (wider != strict)] if words else []:
            chart = self._fill(readings)
            if np.isfinite(chart[0, len(words)][0]):
                return self._parses(chart, readings, words)
        return iter(())

    def _fill(self, readings: list[dict[int, float]]) -> Chart:
        form, size, chart = self._form, len(readings), Chart()
        firsts, seconds = form.pairs
        lefts, weights = form.rules["left"].copy(), form.rules["weight"].copy()
        for start, own in enumerate(readings):
            cell = chart[start, start + 1] = np.full(len(form.numbers), -np.inf)
            cell[list(own)] = list(own.values())
            cell[: len(form.labels)] = (form.lift + cell[: len(form.labels)]).max(1)
        for width in range(2, size + 1):
            for start in range(size - width + 1):
                end = start + width
                before = np.array([chart[start, middle] for middle in range(start + 1, end)])
                after = np.array([chart[middle, end] for middle in range(start + 1, end)])
                live = np.flatnonzero(np.isfinite(before.max(0))[firsts] & np.isfinite(after.max(0))[seconds])
                best = np.full(len(firsts), -np.inf)
                best[live] = (before.take(firsts[live], 1) + after.take(seconds[live], 1)).max(0)
                cell = chart[start, end] = np.full(len(form.numbers), -np.inf)
                np.maximum.at(cell, lefts, best[form.pair_of_rule] + weights)
        return chart

    def _ways(
        self, item: Item, chart: Chart, readings: list[dict[int, float]]
    ) -> list[tuple[float, list[Item]]]:
        """Each rule and split that gives an item, with how much worse it is than the best one."""
        form, (symbol, start, end) = self._form, item
        ways: list[tuple[float, list[Item]]] = []
        if end == start + 1 and symbol in readings[start]:
            ways.append((readings[start][symbol], []))
        rules = form.binary[form.binary["left"] == symbol]
        for middle in range(start + 1, end):
            weights = (
                rules["weight"] + chart[start, middle][rules["first"]] + chart[middle, end][rules["second"]]
            )
            found = np.isfinite(weights)
            ways += (
                (weight, [(first, start, middle), (second, middle, end)])
                for weight, (_, first, second, _) in zip(
                    weights[found].tolist(), rules[found].tolist(), strict=True
                )
            )
        ways += (
            (weight + chart[start, end][below], [(below, start, end)])
            for below, weight in form.unary.get(symbol, ())
        )
        best = max(weight for weight, _ in ways)
        return [(best - weight, parts) for weight, parts in ways if weight > -np.inf]

    def _parses(
        self, chart: Chart, readings: list[dict[int, float]], words: Sequence[str]
    ) -> Iterator[Parse]:
        """A best-first search from the top. The chart tells exactly how good a partial parse can become."""
        ways: dict[Item, list[tuple[float, list[Item]]]] = {}
        newest = count(0, -1)  # among equals, go on with the parse that is under way
        heap: list[tuple[float, int, Linked, Linked]] = [
            (0.0, next(newest), (((0, 0, len(words)), ()), None), None)
        ]
        while heap:
            loss, _, waiting, done = heapq.heappop(heap)
            if waiting is None:
                yield Parse(self._restore(done, words), Decimal(chart[0, len(words)][0] - loss).exp())
                continue
            (item, chain), rest = waiting
            if item not in ways:
                ways[item] = self._ways(item, chart, readings)
            for cost, parts in ways[item]:
                above = (*chain, item) if len(parts) == 1 else ()
                if not above or parts[0] not in above:
                    then = rest
                    for part in reversed(parts):
                        then = ((part, above), then)
                    heapq.heappush(heap, (loss + cost, next(newest), then, ((item, len(parts)), done)))

    def _restore(self, done: Linked, words: Sequence[str]) -> Tree:
        """From the items in reverse preorder. A helper gives its children to its parent."""
        built: list[list[Tree | str]] = []
        while done:
            ((symbol, start, _), size), done = done
            children = [child for _ in range(size) for child in built.pop()] or [words[start]]
            built.append(
                [Tree(self._form.labels[symbol], children)] if symbol < len(self._form.labels) else children
            )
        ((tree,),) = built
        assert isinstance(tree, Tree)
        return tree
