"""Scores of phrase structure. Both trees come from one set of rules, so what differs is the parser's doing."""

from collections import Counter
from collections.abc import Iterable

from sostav.scoring.corpus import Annotated, Bracket, places_of
from sostav.scoring.tally import Tally

PHRASES = "phrases"


def score_phrases(gold: Annotated, predicted: Annotated, tally: Tally) -> None:
    """As in EVALB, the gold's punctuation is no part of any bracket."""
    places = places_of(word.text for word in gold.words)
    marks = {
        place for word, own in zip(gold.words, places, strict=True) if word.upos == "PUNCT" for place in own
    }

    def counted(brackets: Iterable[Bracket]) -> Counter[Bracket]:
        return Counter((label, own - marks) for label, own in brackets if own - marks)

    wanted, found = counted(gold.phrases), counted(predicted.phrases)
    tally.compare("phrase_", wanted, found)
    tally.compare_by_label(PHRASES, wanted, found)
    tally.compare("noun_phrase_", counted(gold.noun_phrases), counted(predicted.noun_phrases))
