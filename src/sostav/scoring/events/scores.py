"""The scores of a parser's events, beside those of its `nsubj` and `obj` arcs alone."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

import numpy as np

from sostav.analyzers.base import Outcome
from sostav.errors import SostavError
from sostav.events.values import ROLES
from sostav.scoring import resampling
from sostav.scoring.events.labels import Label, Labelled
from sostav.scoring.report import Report, Result, Table
from sostav.scoring.tally import Tally
from sostav.text.normalize import fold
from sostav.text.segment import Segment, from_words, segment_sentence
from sostav.units.sentence import Sentence

_HEADLINE = ("precision", "recall", "f1")
_CORE = {"nsubj": "subject", "obj": "object"}
Fact = tuple[str, tuple[int, int | str]]  # a kind, a predicate, and a head or a modality


def labels_of(sentence: Sentence) -> list[Label]:
    return [
        Label(
            event.head.start,
            tuple((argument.role, argument.head.start) for argument in event.arguments),
            event.negated,
            event.modality,
        )
        for event in sentence.events()
    ]


def baseline_of(sentence: Sentence) -> list[Label]:
    arcs: dict[int, list[tuple[str, int]]] = {}
    for token in sentence.tokens:
        if (role := _CORE.get(token.deprel.partition(":")[0])) and token.head:
            arcs.setdefault(sentence.tokens[token.head - 1].start, []).append((role, token.start))
    return [Label(predicate, tuple(arguments)) for predicate, arguments in arcs.items()]


def facts(labels: Iterable[Label]) -> Counter[Fact]:
    """Arguments with the role `other` are not scored."""
    found: Counter[Fact] = Counter()
    for predicate, arguments, negated, modality in labels:
        found["predicate", (predicate, "")] += 1
        found.update((role, (predicate, head)) for role, head in arguments if role != "other")
        if negated:
            found["negated", (predicate, "")] += 1
        if modality:
            found["modality", (predicate, fold(modality))] += 1
    return found


def _core(found: Counter[Fact]) -> Counter[Fact]:
    return Counter({fact: count for fact, count in found.items() if fact[0] in _CORE.values()})


def _word(text: str, at: int | str) -> str:
    return at if isinstance(at, str) else next(iter(text[at:].split()), "").strip(",.;:!?»)")


def _tables(
    gold: Sequence[Labelled], pairs: Sequence[tuple[Counter[Fact], Counter[Fact]]]
) -> Iterator[Table]:
    total, mistakes = Tally(), Counter[str]()
    for number, (one, (wanted, found)) in enumerate(zip(gold, pairs, strict=True), 1):
        total.compare_by_label("", wanted, found)
        for what, wrong in (("missed", wanted - found), ("spare", found - wanted)):
            for kind, (predicate, head) in _core(wrong):
                words = f"{_word(one.text, predicate)} {kind}={_word(one.text, head)}"
                mistakes[f"sentence {number}: {what} {words}"] += 1
    rows = {}
    for kind in ("predicate", *ROLES, "negated", "modality"):
        due, given, matched = (total.cells["", kind, column] for column in ("gold", "predicted", "matched"))
        if due or given:
            rows[kind] = due, given, 2 * matched / (due + given)
    yield Table("roles", ("gold", "predicted", "f1"), rows)
    yield Table("mistakes", ("count",), {label: (count,) for label, count in mistakes.items()})


def evaluate_events(
    gold: Sequence[Labelled],
    parsers: Sequence[str],
    files: Mapping[str, Sequence[Labelled]],
    analyze: Callable[[str, list[Segment]], Iterable[Outcome]],
    seed: int = 0,
) -> Report:
    """The headline is over (predicate, role, head) for subjects and objects."""
    segments = [next(segment_sentence(one.text), from_words(["_"])) for one in gold]
    systems: dict[str, list[list[Label] | str]] = {}
    for name in parsers:
        outcomes = list(analyze(name, segments))
        for title, read in ((name, labels_of), (f"{name}, nsubj and obj", baseline_of)):
            systems[title] = [str(one) if isinstance(one, SostavError) else read(one) for one in outcomes]
    for name, file in files.items():
        by_text = dict(file)
        systems[name] = [by_text.get(one.text, "it has no prediction") for one in gold]
    results, first = [], None
    for name, predictions in systems.items():
        problems = tuple(
            f"sentence {n}: {one}" for n, one in enumerate(predictions, 1) if isinstance(one, str)
        )
        pairs = [
            (facts(one.events), facts([] if isinstance(found, str) else found))
            for one, found in zip(gold, predictions, strict=True)
        ]
        tallies = [Tally() for _ in pairs]
        for tally, (wanted, found) in zip(tallies, pairs, strict=True):
            tally.compare("", _core(wanted), _core(found))
        counts = np.array([[tally.ratios[metric] for metric in _HEADLINE] for tally in tallies], float)
        metrics = resampling.estimates(_HEADLINE, counts, first, seed)
        metrics |= {"sentences": len(gold), "unaligned": len(problems)}
        results.append(Result(name, metrics, tuple(_tables(gold, pairs)), problems))
        first = counts if first is None else first
    return Report(tuple(results), ())
