"""A lemma for each word of a sentence."""

from collections.abc import Iterator, Sequence

from sostav.dependency.tags import Features
from sostav.lemmas import cues
from sostav.lemmas.candidates import Ranking, ranking, sole_lemma
from sostav.lemmas.names import name_lemma
from sostav.lemmas.parsed import Parsed

_CONTESTED = 3.5  # a lemma that is further behind the best one cannot be saved by its context
_TRUST = 0.8  # in the ranking, against the cues


def lemmatize(
    words: Sequence[str],
    upos: Sequence[str],
    feats: Sequence[Features],
    heads: Sequence[int],
    deprels: Sequence[str],
) -> tuple[str, ...]:
    """The words are normalised. Heads count from 1, and the root's is 0."""
    sentence = Parsed(words, upos, feats, heads, deprels)
    lemmas = list(words)
    contests = []
    for index, (word, tag) in enumerate(zip(words, upos, strict=True)):
        if tag == "PUNCT":
            continue
        if not word.islower() and (name := name_lemma(sentence, index)):
            lemmas[index] = name
        elif sole := sole_lemma(word, tag):
            lemmas[index] = sole
        else:
            ranked = ranking(word, tag, feats[index])
            lemmas[index] = ranked[0][0]
            if len(ranked) > 1 and ranked[0][1] - ranked[1][1] < _CONTESTED:
                contests.append((index, ranked))
    for index, ranked in contests:
        lemmas[index] = _in_context(ranked, sentence, lemmas, index)
    return tuple(lemmas)


def _in_context(ranked: Ranking, sentence: Parsed, lemmas: list[str], index: int) -> str:
    (best, top), *others = ranked
    winner, margin = best, 0.0
    for rival, score in others:
        if top - score < _CONTESTED and cues.are_rivals(best, rival):
            own = cues.odds(rival, best, _cues(sentence, lemmas, index)) - _TRUST * (top - score)
            if own > margin:
                winner, margin = rival, own
    return winner


def _cues(sentence: Parsed, lemmas: list[str], index: int) -> Iterator[str]:
    """Those near the word, and its head and dependents however far they are."""
    kinds = [
        cues.kind(lemma, tag, feats.get("VerbForm"))
        for lemma, tag, feats in zip(lemmas, sentence.upos, sentence.feats, strict=True)
    ]
    yield from cues.cues(lemmas, kinds, index)
    for other, head in enumerate(sentence.heads):
        if (head == index + 1 or other + 1 == sentence.heads[index]) and lemmas[other].isalpha():
            yield cues.key(lemmas[other])
