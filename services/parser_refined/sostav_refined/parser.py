"""Turns the network's scores into dependency trees."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from pathlib import Path

import numpy as np

from sostav.dependency.decoders import DEFAULT_DECODER, Decoder, decoder_named
from sostav.dependency.tags import Features, features
from sostav.dependency.tree import DependencyTree
from sostav.dictionary import lemma
from sostav.errors import ParserNotAvailableError
from sostav_natasha.arrays import Packed, one_thread, pack, softmax
from sostav_refined.evidence import Witnesses, plain
from sostav_refined.network import REMEDY, Network, Scores
from sostav_refined.tags import CATEGORIES

_CATEGORY_STARTS = np.cumsum([len(category) for category in CATEGORIES[:-1]])


class RefinedParser:
    def __init__(self, model: str | None = None, decoder: str = DEFAULT_DECODER) -> None:
        self._decoder = decoder_named(decoder)
        path = Path(model).expanduser() if model else Path(__file__).with_name("model.onnx")
        try:
            self._network = Network(path.read_bytes(), str(path))
        except OSError as error:
            raise ParserNotAvailableError(f"{path}: {error.strerror}; {REMEDY}") from None
        self._witnesses = Witnesses()

    def parse(self, sentences: Sequence[Sequence[str]]) -> list[DependencyTree]:
        with one_thread():
            return parse(sentences, self._witnesses, self._network, self._decoder)


@lru_cache(maxsize=8192)
def _tag(numbers: tuple[int, ...]) -> tuple[str, Features]:
    upos, *feats = (category[number] for category, number in zip(CATEGORIES, numbers, strict=True))
    return upos, features("|".join(feature for feature in feats if feature[-1] != "_"))


def parse(
    sentences: Sequence[Sequence[str]],
    witnesses: Witnesses,
    network: Network,
    decode: Decoder,
) -> list[DependencyTree]:
    written = iter(sentences)
    trees: list[DependencyTree] = []
    for batch in pack(list(map(plain, sentences))):
        trees += _trees(batch, written, network(batch, witnesses(batch), decode), network.relations)
    return trees


def _trees(
    batch: Packed, written: Iterator[Sequence[str]], scored: list[Scores], names: list[str]
) -> Iterator[DependencyTree]:
    scores = np.concatenate([one.relations for one in scored])
    scores[:, names.index("root")] = -np.inf
    relations = [names[number] for number in scores.argmax(1).tolist()]
    certainty = softmax(scores).max(1).astype(float)
    categories = np.hsplit(np.concatenate([one.tags for one in scored]), _CATEGORY_STARTS)
    tags = list(map(_tag, zip(*(category.argmax(1).tolist() for category in categories), strict=True)))

    for (root, end), (heads, arcs, _, _) in zip(batch.bounds, scored, strict=True):
        top = root + 1 + heads.index(0)
        relations[top], certainty[top] = "root", 1
        confidences = (arcs[np.arange(1, end - root), heads] * certainty[root + 1 : end]).round(3).tolist()
        upos, feats = zip(*tags[root + 1 : end], strict=True)
        lemmas, own = tuple(map(lemma, next(written), upos, feats)), tuple(heads)
        yield DependencyTree(
            lemmas, upos, feats, own, tuple(relations[root + 1 : end]), own, (), tuple(confidences)
        )
