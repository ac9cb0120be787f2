"""A lemma for each word of a sentence."""

from collections.abc import Sequence

from sostav.dependency.tags import Features
from sostav.lemmas import cues
from sostav.lemmas.candidates import Ranking, ranking, sole_lemma
from sostav.lemmas.names import name_lemma
from sostav.lemmas.parsed import Parsed
from sostav.lemmas.syntax import odds_from_syntax
from sostav.lexicon.dictionary import analyses

_CONTESTED = 3.5  # a lemma that is further behind the best one cannot be saved by its context
_SUBJECT = 0.5  # a subject says less than other cues: whatever can stand somewhere can also cost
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
        if top - score < _CONTESTED:
            own = odds_from_syntax(rival, sentence, index) - odds_from_syntax(best, sentence, index)
            own -= _TRUST * (top - score)
            if cues.are_rivals(best, rival):
                own += cues.odds(rival, best, _cues(sentence, lemmas, index))
            if own > margin:
                winner, margin = rival, own
    return winner


def _cues(sentence: Parsed, lemmas: list[str], index: int) -> dict[str, float]:
    """Those near the word, and its head and dependents however far they are, each with its factor."""
    kinds = [
        cues.kind(lemma, tag, feats.get("VerbForm"))
        for lemma, tag, feats in zip(lemmas, sentence.upos, sentence.feats, strict=True)
    ]
    found = dict.fromkeys(cues.cues(lemmas, kinds, index), 1.0)
    for other, head in enumerate(sentence.heads):
        if (head == index + 1 or other + 1 == sentence.heads[index]) and lemmas[other].isalpha():
            # The cues were learnt without tags, so they have «дорого» as a form of «дорогой».
            lemma = (
                analyses(sentence.words[other])[0].lemma if sentence.upos[other] == "ADV" else lemmas[other]
            )
            is_subject = sentence.upos[other] == "NOUN" and sentence.deprels[other].startswith("nsubj")
            found[cues.key(lemma)] = _SUBJECT if is_subject and head == index + 1 else 1.0
    return found
