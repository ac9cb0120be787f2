"""Compares analyses with keys: bases, members and traits."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from sostav.analyzers.base import Outcome
from sostav.errors import SostavError
from sostav.school import analyse
from sostav.scoring import resampling
from sostav.scoring.report import Report, Result, Table
from sostav.scoring.school.keys import Base, Key, Keys, from_json, letters_of
from sostav.scoring.school.traits import COMPLICATED, PLAIN
from sostav.text.segment import Segment, from_words, segment_sentence

METRICS = ("bases", "members", "traits", "members_either", "clauses")
_LONG = 15  # words in a sentence of exam length


class Check(NamedTuple):
    """One answer of a key, checked."""

    metric: str
    label: str  # the member or the trait that the key has
    is_right: bool
    detail: str = ""  # what went wrong


def _is_same(wanted: Base, found: Base, key: Key) -> bool:
    return not ((wanted.subject ^ found.subject) | (wanted.predicate ^ found.predicate)) - key.optional


def _nearest(wanted: Base, found: Key) -> Base | None:
    def shared(base: Base) -> int:
        return len((base.subject | base.predicate) & (wanted.subject | wanted.predicate))

    return max(filter(shared, found.bases), key=shared, default=None)


def _written(key: Key) -> str:
    def words(letters: frozenset[int]) -> str:
        return " ".join(answer.text for answer in key.answers if answer.letters & letters)

    return "; ".join(f"{words(base.subject)} / {words(base.predicate)}".strip() for base in key.bases)


def _bases(key: Key, found: Key) -> Iterator[Check]:
    """A clause whose main members are both left out has no base to be right or wrong about."""
    stated, given = ([base for base in one.bases if base.subject or base.predicate] for one in (key, found))
    right = [any(_is_same(wanted, base, key) for base in given) for wanted in stated]
    yield from (Check("clauses", "", is_right) for is_right in right)
    if key.bases:
        all_right = all(right) and len(given) == len(stated)
        yield Check(
            "bases", "", all_right, "" if all_right else f"bases «{_written(found)}», not «{_written(key)}»"
        )


def _members(key: Key, found: Key) -> Iterator[Check]:
    given = {letter: answer.roles for answer in found.answers for letter in answer.letters}
    for text, letters, roles in key.answers:
        own = {given.get(letter, (None,)) for letter in letters}
        wrong = sorted({answers[0] or "no member" for answers in own if answers[0] not in roles})
        label = roles[0] or "no member"
        yield Check("members", label, not wrong, f"«{text}» {' and '.join(wrong)}, not {label}")
        yield Check("members_either", label, all(set(answers) & set(roles) for answers in own))


def _is_of_complication(trait: str) -> bool:
    return trait == PLAIN or trait.startswith(COMPLICATED)


def _traits(wanted: Sequence[str], found: Sequence[str], place: str) -> Iterator[Check]:
    """What complicates a clause is one answer, which is right if nothing is missing and nothing is added."""
    for trait in wanted:
        if not _is_of_complication(trait):
            is_right = trait in found or (trait == "полное" and bool(found) and "неполное" not in found)
            yield Check("traits", trait, is_right, f"{place} is not found to be «{trait}»")
    stated, given = (sorted(filter(_is_of_complication, traits)) for traits in (wanted, found))
    if stated:
        label = PLAIN if stated == [PLAIN] else COMPLICATED.strip()
        yield Check(
            "traits", label, stated == given, f"{place} «{', '.join(given)}», not «{', '.join(stated)}»"
        )


def check(key: Key, found: Key) -> list[Check]:
    checks = [*_bases(key, found), *_members(key, found), *_traits(key.traits, found.traits, "the sentence")]
    for number, wanted in enumerate(key.bases, 1):
        nearest = _nearest(wanted, found)
        checks += _traits(wanted.traits, nearest.traits if nearest else (), f"clause {number}")
    return checks


def _counts(checked: Sequence[list[Check]]) -> resampling.Counts:
    def count(checks: list[Check], metric: str) -> tuple[int, int]:
        own = [one.is_right for one in checks if one.metric == metric]
        return sum(own), len(own)

    return np.array([[count(checks, metric) for metric in METRICS] for checks in checked], float)


def _tables(
    keys: Sequence[Key], checked: Sequence[list[Check]], counts: resampling.Counts
) -> Iterator[Table]:
    is_long = np.array([sum(map(bool, map(letters_of, key.text.split()))) >= _LONG for key in keys])
    lengths = {f"under {_LONG} words": ~is_long, f"{_LONG} or more": is_long}
    rows = {
        label: (float(chosen.sum()), *resampling.ratios(counts[chosen].sum(0)).tolist())
        for label, chosen in lengths.items()
        if chosen.any()
    }
    yield Table("length", ("sentences", *METRICS), rows)
    for metric in ("members", "traits"):
        own = [one for checks in checked for one in checks if one.metric == metric]
        right = Counter(one.label for one in own if one.is_right)
        totals = Counter(one.label for one in own).most_common()
        yield Table(
            metric, ("count", "right"), {label: (total, right[label] / total) for label, total in totals}
        )
    mistakes = Counter(
        f"sentence {number}: {one.detail}"
        for number, checks in enumerate(checked, 1)
        for one in checks
        if one.detail and not one.is_right
    )
    yield Table("mistakes", ("count",), {label: (count,) for label, count in mistakes.items()})


def _predicted(keys: Sequence[Key], found: Iterable[Key | str]) -> tuple[list[Key], list[str]]:
    """The analysis of each key's sentence, which is empty if there is none; and why there is none."""
    analyses, problems = [], []
    for number, (key, one) in enumerate(zip(keys, found, strict=True), 1):
        if isinstance(one, Key) and letters_of(one.text) != letters_of(key.text):
            one = "it is longer than a sentence may be"
        if isinstance(one, str):
            problems.append(f"sentence {number}, «{key.text[:40]}»: {one}")
            one = Key(key.text, (), (), ())
        analyses.append(one)
    return analyses, problems


def evaluate_keys(
    gold: Keys,
    parsers: Sequence[str],
    files: Mapping[str, Keys],
    analyze: Callable[[str, list[Segment]], Iterable[Outcome]],
    seed: int = 0,
) -> Report:
    """Scores the analyses that the parsers lead to, and those in `files`, such as a pupil's."""
    segments = [next(segment_sentence(key.text), from_words(["_"])) for key in gold.keys]
    systems: dict[str, list[Key | str]] = {
        name: [
            str(outcome) if isinstance(outcome, SostavError) else from_json(analyse(outcome).to_dict())
            for outcome in analyze(name, segments)
        ]
        for name in parsers
    }
    for name, file in files.items():
        by_text = {letters_of(key.text): key for key in file.keys}
        systems[name] = [by_text.get(letters_of(key.text), "it has no prediction") for key in gold.keys]
    results, first = [], None
    for name, found in systems.items():
        analyses, problems = _predicted(gold.keys, found)
        checked = list(map(check, gold.keys, analyses))
        counts = _counts(checked)
        columns = {"": resampling.ratios(counts.sum(0))}
        columns["_low"], columns["_high"] = resampling.interval(resampling.bootstrap(counts, seed)).T
        if first is None:
            first = counts
        else:
            columns["_p"] = resampling.paired_p_values(first, counts, seed)
        metrics = {
            metric + suffix: float(values[index])
            for suffix, values in columns.items()
            for index, metric in enumerate(METRICS)
            if counts[:, index, 1].any()
        }
        metrics |= {"sentences": len(checked), "unaligned": len(problems)}
        results.append(Result(name, metrics, tuple(_tables(gold.keys, checked, counts)), tuple(problems)))
    unreadable = (line for file in (gold, *files.values()) for line in file.unreadable)
    return Report(tuple(results), tuple(unreadable))
