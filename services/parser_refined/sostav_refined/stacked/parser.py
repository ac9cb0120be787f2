"""Turns the network's scores into dependency trees."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

import numpy as np

from sostav.dependency.decoders import Decoder
from sostav.dependency.tags import Features, features
from sostav.dependency.tree import DependencyTree
from sostav.lemmas import lemmatize
from sostav.neural.arrays import Packed, pack, softmax
from sostav.neural.tags import CATEGORIES
from sostav.neural.words import plain
from sostav_refined.stacked.evidence import Witnesses
from sostav_refined.stacked.network import Network, Scores

_CATEGORY_STARTS = np.cumsum([len(category) for category in CATEGORIES[:-1]])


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
        own, deprels = tuple(heads), tuple(relations[root + 1 : end])
        lemmas = lemmatize(next(written), upos, feats, own, deprels)
        yield DependencyTree(lemmas, upos, feats, own, deprels, own, (), tuple(confidences))
