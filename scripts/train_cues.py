"""Learn from plain text which words speak for which lemma of a homograph, and write the table of cues.

    python scripts/train_cues.py TEXT.gz...

The files have a sentence on each line. No labels are needed, since two lemmas that share some forms have others
of their own: «стоял» and «стоил» teach what to make of «стоит». The model is naive Bayes. Its counts are smoothed
towards the words that Navec puts near each lemma, so that «пчела» speaks for «цветок» without having met it.
"""

import gzip
import random
import re
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

import numpy as np
from natasha.data import NEWS_EMBEDDING
from navec import Navec
from numpy.typing import NDArray

from sostav.lemmas.cues import TABLE, cues, key, kind
from sostav.lexicon.dictionary import analyses

VOCABULARY = 15_000  # the commonest lemmas may be cues
FEWEST_OCCURRENCES = 3  # of the forms that two lemmas share
MOST_EXAMPLES = 3000
SMOOTHING = 1500  # how many cues the guess from the vectors is worth
SHARPNESS = 7  # of that guess, for a unit of cosine
DAMPING = 0.6  # cues are not independent, as the model takes them to be
CUES_OF_A_PAIR = 500
WEAKEST = 0.35

Floats = NDArray[np.float64]
_TOKEN = re.compile(r"\w+(?:-\w+)*|[^\w\s]")


class Form(NamedTuple):
    lemma: str  # the likeliest
    kind: str
    shares: dict[tuple[str, str], float]  # the probability of each lemma and part of speech


def describe(word: str) -> Form:
    known = analyses(word)
    shares: dict[tuple[str, str], float] = defaultdict(float)
    for one in known:
        is_passive = (
            word.endswith(("ся", "сь")) and not one.lemma.endswith(("ся", "сь")) and one.pos == "VERB"
        )
        if one.source == "dictionary" and one.pos in ("NOUN", "VERB", "ADJ") and not is_passive:
            shares[key(one.lemma), one.pos] += one.prob
    first = known[0]
    return Form(key(first.lemma), kind(first.lemma, first.pos, first.feats.get("VerbForm")), shares)


def own_lemma(form: Form) -> str | None:
    return next((lemma for (lemma, _), share in form.shares.items() if share > 0.9), None)


def rivals(forms: dict[str, Form], counts: Counter[str]) -> list[tuple[str, str]]:
    """The pairs of lemmas that share forms in which neither is negligible."""
    shared: Counter[tuple[str, str]] = Counter()
    for word, form in forms.items():
        for (first, tag), (second, other_tag) in combinations(sorted(form.shares), 2):
            if tag == other_tag and min(form.shares[first, tag], form.shares[second, tag]) > 0.02:
                shared[first, second] += counts[word]
    return sorted(pair for pair, count in shared.items() if count >= FEWEST_OCCURRENCES)


def count_cues(
    sentences: list[list[str]], forms: dict[str, Form], wanted: set[str]
) -> dict[str, Counter[str]]:
    owners = {word: lemma for word, form in forms.items() if (lemma := own_lemma(form)) in wanted}
    found: dict[str, Counter[str]] = defaultdict(Counter)
    examples: Counter[str] = Counter()
    for words in sentences:
        places = [
            (index, lemma)
            for index, word in enumerate(words)
            if (lemma := owners.get(word)) and examples[lemma] < MOST_EXAMPLES
        ]
        if places:
            lemmas, kinds, _ = zip(*map(forms.__getitem__, words), strict=True)
            for index, lemma in places:
                examples[lemma] += 1
                found[lemma].update(set(cues(lemmas, kinds, index)))
    return found


def lemma_vectors(forms: dict[str, Form], counts: Counter[str], wanted: set[str]) -> dict[str, Floats]:
    """The mean direction of each lemma's own forms, or else of the lemma, less what all words have in common."""
    navec = Navec.load(NEWS_EMBEDDING)
    sums: dict[str, Floats] = {}
    for word, form in forms.items():
        if (lemma := own_lemma(form)) and lemma in wanted and word in navec:
            sums[lemma] = sums.get(lemma, 0) + counts[word] ** 0.5 * navec[word].astype(float)
    sums |= {lemma: navec[lemma].astype(float) for lemma in sorted(wanted - sums.keys()) if lemma in navec}
    units = np.array(list(sums.values()))
    units /= np.linalg.norm(units, axis=1, keepdims=True)
    units -= units.mean(0)
    return dict(zip(sums, units / np.linalg.norm(units, axis=1, keepdims=True), strict=True))


def table(sentences: list[list[str]]) -> Iterator[str]:
    counts = Counter(word for words in sentences for word in words)
    forms = {word: describe(word) for word in counts}
    pairs = rivals(forms, counts)
    contested = {lemma for pair in pairs for lemma in pair}
    found = count_cues(sentences, forms, contested)
    background: Counter[str] = Counter()
    for word, count in counts.items():
        if forms[word].lemma.isalpha():
            background[forms[word].lemma] += count
        if forms[word].kind:
            background.update({side + forms[word].kind: count // 8 for side in "<>"})
    names, frequencies = zip(*background.most_common(VOCABULARY), strict=True)
    vectors = lemma_vectors(forms, counts, contested | set(names))
    nowhere = np.zeros(len(next(iter(vectors.values()))))
    matrix = np.array([vectors.get(name, nowhere) for name in names])

    def chances(lemma: str) -> Floats:
        guess = np.array(frequencies) * np.exp(SHARPNESS * (matrix @ vectors[lemma]).clip(0))
        own = np.array([found[lemma].get(name, 0) for name in names])
        smoothed: Floats = own + SMOOTHING * guess / guess.sum()
        return smoothed / float(smoothed.sum())

    for first, second in pairs:
        if first not in vectors or second not in vectors:
            continue  # a lemma so rare is left to its frequency
        one, other = chances(first), chances(second)
        weights = DAMPING * np.log(one / other)
        worth = np.where(abs(weights) < WEAKEST, 0, weights**2 * np.sqrt(one + other))
        best = sorted(
            (place for place in np.argsort(-worth)[:CUES_OF_A_PAIR] if worth[place]), key=names.__getitem__
        )
        yield f"{first}\t{second}\t" + " ".join(
            f"{names[place]} {round(10 * weights[place])}" for place in best
        )


def main() -> None:
    sentences = []
    for path in sys.argv[1:]:
        with gzip.open(path, "rt", encoding="utf-8") as lines:
            sentences += [list(map(sys.intern, _TOKEN.findall(line.lower()))) for line in lines]
    if not sentences:
        sys.exit(__doc__)
    random.Random(0).shuffle(sentences)  # so that the examples of a common lemma come from every file
    rows = list(table(sentences))
    TABLE.write_bytes("\n".join(rows).encode())
    print(f"{len(rows)} pairs of lemmas, {TABLE.stat().st_size // 1024} KB in {TABLE}")


if __name__ == "__main__":
    main()
