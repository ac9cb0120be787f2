"""Scores parsers against a gold corpus."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from sostav.analyzer import Outcome
from sostav.errors import InputError, SostavError
from sostav.scoring import resampling
from sostav.scoring.alignment import align_words, pair_sentences
from sostav.scoring.breakdowns import breakdowns
from sostav.scoring.corpus import Annotated, Corpus, annotated, characters
from sostav.scoring.dependencies import score_dependencies
from sostav.scoring.discrepancies import DISCREPANCIES, score_discrepancies
from sostav.scoring.penalties import Penalties
from sostav.scoring.report import HEADINGS, Report, Result
from sostav.scoring.tally import Tally
from sostav.scoring.units import score_converted, score_units
from sostav.text.segment import Segment, from_words, segment_sentence


class Predictions(NamedTuple):
    """For each gold sentence its prediction, or why it has none; and what else the user should know."""

    sentences: Sequence[Annotated | str]
    spare: Sequence[str] = ()
    unreadable: Sequence[str] = ()


def parser_input(gold: Corpus, raw: bool) -> list[Segment]:
    """The gold tokens where there are any, unless `raw`. A sentence over the limit is cut, and will not align."""
    if gold.kind == "xml":
        raise InputError(
            f"{gold.name} has ETAP-3's labels, which no parser here gives; add --predicted FILE.xml"
        )
    return [
        sentence.segment
        if sentence.segment and not raw
        else next(segment_sentence(sentence.text), from_words(["_"]))
        for sentence in gold.sentences
    ]


def from_parser(outcomes: Iterable[Outcome]) -> Predictions:
    return Predictions(
        [str(found) if isinstance(found, SostavError) else annotated(found) for found in outcomes]
    )


def from_file(gold: Corpus, predicted: Corpus) -> Predictions:
    if (gold.kind == "xml") != (predicted.kind == "xml"):
        raise InputError(f"{gold.name} and {predicted.name} have different labels; compare XML only with XML")
    if gold.kind == "conllu" and not any(sentence.words for sentence in predicted.sentences):
        raise InputError(f"{predicted.name} has no dependencies to score; give CoNLL-U or the `json` format")
    pairs = pair_sentences(gold.sentences, predicted.sentences)
    spare = sorted(set(range(len(predicted.sentences))) - set(pairs))
    return Predictions(
        ["it has no prediction" if index is None else predicted.sentences[index] for index in pairs],
        [
            _named(f"predicted sentence {index + 1}", predicted.sentences[index], "it is not in the gold")
            for index in spare
        ],
        predicted.unreadable,
    )


def _named(place: str, sentence: Annotated, problem: str) -> str:
    return f"{place}, «{sentence.text[:40]}{'…' * (len(sentence.text) > 40)}»: {problem}"


def score_sentence(gold: Annotated, prediction: Annotated | str, penalties: Penalties) -> tuple[Tally, str]:
    """The tally, and what could not be aligned. That counts as wrong."""
    predicted, problem = (
        (Annotated(gold.text), prediction) if isinstance(prediction, str) else (prediction, "")
    )
    tally, differs = Tally(), "the prediction has another text"
    if gold.units:
        score_units(gold.units, predicted.units, tally)
        places = (place for unit in (*gold.units, *predicted.units) for word in unit.places for place in word)
        if strays := sorted({place for place in places if isinstance(place, str)}):
            problem = problem or f"a tree has words that the text has not: {' '.join(strays)}"
        if characters(gold.text) != characters(predicted.text):
            problem = differs
    if gold.words:
        groups = align_words(gold.words, predicted.words)
        score_dependencies(gold, predicted, groups or [], tally)
        if groups:
            score_discrepancies(gold.words, predicted.words, groups, penalties, tally)
        elif predicted.words:
            problem = differs
    if gold.converted:
        score_converted(gold.converted, predicted.units, tally)
    return tally, problem


def _counts(tallies: Sequence[Tally], names: Sequence[str]) -> resampling.Counts:
    return np.array([[tally.ratios[name] for name in names] for tally in tallies], float)


def _scores(tallies: Sequence[Tally]) -> dict[str, float]:
    names = list(tallies[0].ratios)
    return dict(zip(names, resampling.ratios(_counts(tallies, names).sum(0)).tolist(), strict=True))


def headline_scores(gold: Corpus, predictions: Predictions) -> dict[str, float]:
    pairs = zip(gold.sentences, predictions.sentences, strict=True)
    scores = _scores([score_sentence(wanted, found, Penalties())[0] for wanted, found in pairs])
    return {name: scores[name] for name in HEADINGS if name in scores}


def evaluate(gold: Corpus, systems: Mapping[str, Predictions], penalties: Penalties, seed: int = 0) -> Report:
    results = []
    first = None
    for name, predictions in systems.items():
        tallies, unaligned = [], []
        for number, (wanted, found) in enumerate(zip(gold.sentences, predictions.sentences, strict=True), 1):
            tally, problem = score_sentence(wanted, found, penalties)
            tallies.append(tally)
            unaligned += [_named(f"sentence {number}", wanted, problem)] if problem else []
        unaligned += predictions.spare
        metrics = _scores(tallies) | {"sentences": len(tallies), "unaligned": len(unaligned)}
        headline = [metric for metric in HEADINGS if metric in metrics]
        tables = tuple(breakdowns(gold.sentences, tallies, headline))
        if gold.sentences[0].words:
            count, _, _, points = next(
                (t.rows["all"] for t in tables if t.title == DISCREPANCIES), (0, 0, 0, 0)
            )
            metrics |= {"discrepancies": count, "penalty": points}
        counts = _counts(tallies, headline)
        for metric, (low, high) in zip(
            headline, resampling.interval(resampling.bootstrap(counts, seed)).tolist(), strict=True
        ):
            metrics |= {f"{metric}_low": low, f"{metric}_high": high}
        if first is None:
            first = counts
        else:
            p_values = resampling.paired_p_values(first, counts, seed).tolist()
            metrics |= {f"{metric}_p": value for metric, value in zip(headline, p_values, strict=True)}
        results.append(Result(name, metrics, tables, tuple(unaligned)))
    unreadable = [*gold.unreadable, *(line for system in systems.values() for line in system.unreadable)]
    return Report(tuple(results), tuple(dict.fromkeys(unreadable)))
