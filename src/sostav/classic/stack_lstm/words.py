"""What the network is told about a word: its Navec vector, and its tags as Natasha predicts them."""

from collections.abc import Sequence
from functools import lru_cache
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple
from zlib import crc32

import numpy as np
from navec import Navec
from numpy.typing import NDArray

from sostav.dependency.tags import Features
from sostav.dependency.tree import DependencyTree
from sostav.plugins.parsers import load_parser
from sostav.text.normalize import fold

BUCKETS = 1 << 13
VECTOR_SIZE = 300
_VECTORS = "data/emb/navec_news_v1_1B_250K_300d_100q.tar"


class Described(NamedTuple):
    """A row for the root, and then one for each word."""

    vectors: NDArray[np.float32]
    keys: NDArray[np.int64]
    tagged: DependencyTree  # only its lemmas, tags and features are used, never its arcs


def _keys(word: str, lemma: str, upos: str, feats: Features) -> list[int]:
    case, number, gender, form, short = (
        feats.get(name) for name in ("Case", "Number", "Gender", "VerbForm", "Variant")
    )
    own = "" if upos in ("NOUN", "PROPN", "ADJ", "VERB", "NUM", "X") else fold(lemma)
    parts = (
        upos,
        case,
        (number, gender),
        (upos, form, short),
        (upos, case),
        own,
        fold(word)[-2:],
        word[:1].isupper(),
    )
    return [crc32(f"{place}{part}".encode(errors="replace")) % BUCKETS for place, part in enumerate(parts)]


class Describer:
    def __init__(self) -> None:
        self._tagger = load_parser("natasha")
        package = find_spec("natasha")
        assert package and package.origin
        self._vector = lru_cache(maxsize=20_000)(Navec.load(Path(package.origin).parent / _VECTORS).get)

    def __call__(self, sentences: Sequence[Sequence[str]]) -> list[Described]:
        return [self._describe(*pair) for pair in zip(sentences, self._tagger.parse(sentences), strict=True)]

    def _describe(self, words: Sequence[str], tagged: DependencyTree) -> Described:
        vectors = np.zeros((len(words) + 1, VECTOR_SIZE), np.float32)
        for row, spellings in enumerate(zip(words, tagged.lemmas, strict=True), 1):
            vectors[row] = next(
                (found for one in spellings if (found := self._vector(fold(one))) is not None), 0
            )
        keys = [
            _keys("", "", "ROOT", Features({})),
            *map(_keys, words, tagged.lemmas, tagged.upos, tagged.feats),
        ]
        return Described(vectors, np.array(keys), tagged)
