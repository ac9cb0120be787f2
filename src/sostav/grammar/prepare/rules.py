"""Rules that look at one word and may move it, and how a list of them is run."""

from collections import defaultdict
from collections.abc import Callable
from typing import NamedTuple

from sostav.grammar.draft import Draft
from sostav.grammar.word import Word


class Rule(NamedTuple):
    change: Callable[[Word, Draft], None]
    relations: str  # the UD relations of the words that it looks at


class Rules:
    """Rules in their order: each sees all its words, from the root down, before the next one starts."""

    def __init__(self, *rules: Rule) -> None:
        self._steps = [(relation, rule.change) for rule in rules for relation in rule.relations.split()]

    def apply(self, draft: Draft) -> None:
        by_relation = defaultdict(list)
        for word in draft.root.walk():
            by_relation[word.rel].append(word)
        for relation, change in self._steps:
            if relation in by_relation:
                for word in by_relation[relation]:
                    if word.rel == relation:  # an earlier rule may have changed it
                        change(word, draft)
