"""An evaluation as it is asked for: the same from the command and from the evaluator's clients."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from sostav.analyzers.base import Outcome
from sostav.errors import InputError
from sostav.scoring.evaluation import (
    evaluate,
    from_file,
    from_parser,
    from_running_text,
    parser_input,
    running_text,
)
from sostav.scoring.events.labels import holds_events, read_labels
from sostav.scoring.events.scores import evaluate_events
from sostav.scoring.penalties import Penalties, read_penalties
from sostav.scoring.readers import as_gold, bundled_corpus, read_corpus
from sostav.scoring.report import Report
from sostav.scoring.school import evaluate_keys, holds_keys, read_keys
from sostav.text.segment import Segment


class File(NamedTuple):
    text: str
    name: str


@dataclass
class Task:
    gold: File | None = None  # the bundled suite if none
    parsers: list[str] = field(default_factory=list)
    predicted: list[File] = field(default_factory=list)
    penalties: File | None = None
    raw: bool = False
    seed: int = 0
    running_text: bool = False  # the parsers must find the sentences too

    def run(self, default_parser: str, analyze: Callable[[str, list[Segment]], Iterable[Outcome]]) -> Report:
        parsers = self.parsers or ([] if self.predicted else [default_parser])
        names = [*parsers, *(file.name for file in self.predicted)]
        for name in (name for name in names if names.count(name) > 1):
            raise InputError(f"{name} is named twice; name each parser and file once")
        if self.gold and holds_events(self.gold.text):
            if self.running_text:
                raise InputError(f"{self.gold.name} holds events, not a treebank; leave out --running-text")
            labels = {file.name: read_labels(*file) for file in self.predicted}
            return evaluate_events(read_labels(*self.gold), parsers, labels, analyze, self.seed)
        if self.gold and holds_keys(self.gold.text):
            if self.running_text:
                raise InputError(f"{self.gold.name} holds keys, not a treebank; leave out --running-text")
            keys = {file.name: read_keys(*file) for file in self.predicted}
            return evaluate_keys(read_keys(*self.gold), parsers, keys, analyze, self.seed)
        penalties = read_penalties(*self.penalties) if self.penalties else Penalties()
        gold = as_gold(read_corpus(*self.gold)) if self.gold else bundled_corpus()
        files = {file.name: from_file(gold, read_corpus(*file)) for file in self.predicted}
        if self.running_text and parsers:
            segments = running_text(gold)
            parsed = {name: from_running_text(gold, segments, analyze(name, segments)) for name in parsers}
        else:
            segments = parser_input(gold, self.raw) if parsers else []
            parsed = {name: from_parser(analyze(name, segments)) for name in parsers}
        return evaluate(gold, parsed | files, penalties, self.seed)
