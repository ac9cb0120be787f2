"""Object or adverbial? The school's rules and word lists against a classifier over Navec's word vectors.

The cases are the nouns under a verb that a file of keys calls one or the other. The classifier is a logistic
regression on the vectors of the noun and the verb, the preposition and the case. It is scored by ten-fold
cross-validation on the first file, and on each further file after training on all of the first.
"""

import sys
import zlib
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

import numpy as np
from navec import Navec
from numpy.typing import NDArray

import sostav
from sostav.neural.weights import VECTORS
from sostav.scoring.school import read_keys
from sostav.scoring.school.keys import letters_of

KEYS = Path(__file__).parents[1] / "tests/school/keys"
FOLDS, STEPS, RATE, DECAY, BUCKETS = 10, 300, 0.5, 0.003, 256
ROLES = {"object", "adverbial"}
Array = NDArray[np.float64]


class Cases(NamedTuple):
    features: Array
    is_adverbial: Array
    rules_are_right: Array


def cases(path: Path, nlp: sostav.Analyzer, vectors: Navec) -> Cases:
    """Where a key accepts both answers there is nothing to get wrong, so such a noun is left out."""

    def vector(lemma: str) -> Array:
        found = np.array(vectors.get(lemma.lower(), vectors["<unk>"]), float)
        found /= np.linalg.norm(found)
        return found

    keys = read_keys(path.read_text(encoding="utf-8"), path.name).keys
    rows, wanted, right = [], [], []
    for key, sentence in zip(keys, nlp.pipe([key.text for key in keys], split="lines"), strict=True):
        roles = {letter: answer.roles for answer in key.answers for letter in answer.letters}
        for token, word in zip(sentence.tokens, sentence.school().words, strict=True):
            given = roles.get(len(letters_of(sentence.text[: token.start])), ())
            head = sentence.tokens[token.head - 1]
            is_a_case = token.upos in ("NOUN", "PROPN", "PRON") and token.head and head.upos == "VERB"
            if (
                not is_a_case
                or len(given) != 1
                or given[0] not in ROLES
                or head.feats.get("VerbForm") == "Conv"
            ):
                continue
            prepositions = [
                one.lemma for one in sentence.tokens if one.head == token.id and one.deprel == "case"
            ]
            link = np.zeros(BUCKETS)
            for name in (f"{prepositions} {token.feats.get('Case')}", token.deprel, "bias"):
                link[zlib.crc32(name.encode()) % BUCKETS] = 1
            rows.append(np.concatenate([vector(token.lemma), vector(head.lemma), link]))
            wanted.append(given[0] == "adverbial")
            right.append(word.member == given[0])
    return Cases(np.array(rows), np.array(wanted, float), np.array(right, float))


def trained(features: Array, wanted: Array) -> Array:
    weights = np.zeros(features.shape[1])
    for _ in range(STEPS):
        errors = 1 / (1 + np.exp(-features @ weights)) - wanted
        weights -= RATE * (features.T @ errors / len(wanted) + DECAY * weights)
    return weights


def main(paths: list[Path]) -> None:
    natasha = find_spec("natasha")
    assert natasha and natasha.origin
    nlp, vectors = sostav.load(), Navec.load(Path(natasha.origin).parent / "data" / VECTORS)
    known = cases(paths[0], nlp, vectors)
    for path in paths:
        if path is paths[0]:
            own, scores = known, np.zeros(len(known.features))
            folds = np.arange(len(scores)) * FOLDS // len(scores)
            for held in (folds == fold for fold in range(FOLDS)):
                scores[held] = own.features[held] @ trained(own.features[~held], own.is_adverbial[~held])
        else:
            own = cases(path, nlp, vectors)
            scores = own.features @ trained(known.features, known.is_adverbial)
        classifier = ((scores > 0) == own.is_adverbial).mean()
        print(
            f"{path.name}: {len(scores)} nouns, lists {own.rules_are_right.mean():.3f}, classifier {classifier:.3f}"
        )


if __name__ == "__main__":
    main([Path(name) for name in sys.argv[1:]] or sorted(KEYS.glob("*.txt")))
