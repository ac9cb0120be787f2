"""Scores parsers against a gold corpus."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from sostav.analyzers.base import Outcome
from sostav.errors import InputError, SostavError
from sostav.scoring import resampling
from sostav.scoring.alignment import align_words, pair_sentences
from sostav.scoring.breakdowns import breakdowns
from sostav.scoring.corpus import Annotated, Corpus, annotated, characters
from sostav.scoring.dependencies import counts_sentences, score_dependencies
from sostav.scoring.discrepancies import DISCREPANCIES, score_discrepancies
from sostav.scoring.penalties import Penalties
from sostav.scoring.phrases import score_phrases
from sostav.scoring.report import HEADINGS, Report, Result
from sostav.scoring.stretches import common_stretches, joined
from sostav.scoring.tally import Tally
from sostav.scoring.units import score_converted, score_units
from sostav.text.segment import Segment, from_words, segment, segment_sentence


class Predictions(NamedTuple):
    """For each gold sentence its prediction, or why it has none; and what else the user should know."""

    sentences: Sequence[Annotated | str]
    spare: Sequence[str] = ()
    unreadable: Sequence[str] = ()
    # Runs of gold sentences that are scored as one, by the prediction of the first.
    stretches: Sequence[slice] = ()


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


def running_text(gold: Corpus) -> list[Segment]:
    """The sentences that Sostav finds when those of the gold are written one after another."""
    if gold.kind != "conllu":
        raise InputError(f"--running-text needs a treebank in CoNLL-U, and {gold.name} is not one; use --raw")
    return list(
        segment("".join(("\n\n" if one.opens_paragraph else " ") + one.text for one in gold.sentences))
    )


def from_running_text(gold: Corpus, segments: Sequence[Segment], outcomes: Iterable[Outcome]) -> Predictions:
    found = zip(segments, from_parser(outcomes).sentences, strict=True)
    sentences = tuple(Annotated(given.text) if isinstance(one, str) else one for given, one in found)
    return from_file(gold, Corpus("the parse", gold.kind, sentences))


def from_parser(outcomes: Iterable[Outcome]) -> Predictions:
    return Predictions(
        [str(found) if isinstance(found, SostavError) else annotated(found) for found in outcomes]
    )


def from_file(gold: Corpus, predicted: Corpus) -> Predictions:
    if (gold.kind == "xml") != (predicted.kind == "xml"):
        raise InputError(f"{gold.name} and {predicted.name} have different labels; compare XML only with XML")
    if gold.kind == "conllu" and not any(sentence.words for sentence in predicted.sentences):
        raise InputError(f"{predicted.name} has no dependencies to score; give CoNLL-U or the `json` format")
    if gold.kind == "conllu" and (stretches := common_stretches(gold.sentences, predicted.sentences)):
        found: list[Annotated | str] = [""] * len(gold.sentences)
        for wanted, own in stretches:
            found[wanted.start] = joined(predicted.sentences[own])
        several = [wanted for wanted, _ in stretches if wanted.stop - wanted.start > 1]
        return Predictions(found, (), predicted.unreadable, several)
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
        if gold.phrases:
            score_phrases(gold, predicted, tally)
        if groups:
            score_discrepancies(gold.words, predicted.words, groups, penalties, tally)
        elif predicted.words:
            problem = differs
    if gold.converted:
        score_converted(gold.converted, predicted.units, tally)
    return tally, problem


def _score_corpus(
    gold: Corpus, predictions: Predictions, penalties: Penalties
) -> Iterator[tuple[Tally, str]]:
    """A stretch has its counts in its first sentence, and each of the others only adds a sentence that is not exact."""
    ends = {stretch.start: stretch.stop for stretch in predictions.stretches}
    index = 0
    while index < len(gold.sentences):
        end = ends.get(index, index + 1)
        tally, problem = score_sentence(
            joined(gold.sentences[index:end]), predictions.sentences[index], penalties
        )
        yield tally, problem
        for _ in range(index + 1, end):
            yield Tally({name: (0, counts_sentences(name)) for name in tally.ratios}), ""
        index = end


def _counts(tallies: Sequence[Tally], names: Sequence[str]) -> resampling.Counts:
    return np.array([[tally.ratios[name] for name in names] for tally in tallies], float)


def _scores(tallies: Sequence[Tally]) -> dict[str, float]:
    names = list(tallies[0].ratios)
    return dict(zip(names, resampling.ratios(_counts(tallies, names).sum(0)).tolist(), strict=True))


def headline_scores(gold: Corpus, predictions: Predictions) -> dict[str, float]:
    scores = _scores([tally for tally, _ in _score_corpus(gold, predictions, Penalties())])
    return {name: scores[name] for name in HEADINGS if name in scores}


def evaluate(gold: Corpus, systems: Mapping[str, Predictions], penalties: Penalties, seed: int = 0) -> Report:
    results = []
    first = None
    for name, predictions in systems.items():
        tallies, unaligned = [], []
        scored = zip(gold.sentences, _score_corpus(gold, predictions, penalties), strict=True)
        for number, (wanted, (tally, problem)) in enumerate(scored, 1):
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
        metrics |= resampling.estimates(headline, counts, first, seed)
        first = counts if first is None else first
        results.append(Result(name, metrics, tables, tuple(unaligned)))
    unreadable = [*gold.unreadable, *(line for system in systems.values() for line in system.unreadable)]
    return Report(tuple(results), tuple(dict.fromkeys(unreadable)))
