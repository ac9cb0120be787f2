"""Turns the networks' scores into dependency trees."""

from collections.abc import Iterator, Sequence

import numpy as np

from sostav.dependency.decoders import DEFAULT_DECODER, decoder_named
from sostav.dependency.defects import find_defects
from sostav.dependency.tags import features
from sostav.dependency.tree import DependencyTree
from sostav.lemmas import lemmatize
from sostav.neural.arrays import Packed, one_thread, pack
from sostav_natasha.networks import Networks


class NatashaParser:
    def __init__(self, decoder: str = DEFAULT_DECODER) -> None:
        self._decoder = decoder_named(decoder)
        self._networks = Networks()
        tags = [tag.partition("|") for tag in self._networks.tags]
        self._upos = ["X" if upos == "<pad>" else upos for upos, _, _ in tags]
        self._feats = [features(feats) for _, _, feats in tags]
        self._root = self._networks.relations.index("root")
        self._not_for_dependents = [self._root, self._networks.relations.index("<pad>")]

    def parse(self, sentences: Sequence[Sequence[str]]) -> list[DependencyTree]:
        with one_thread():
            return [tree for batch in pack(sentences) for tree in self._parse(batch)]

    def _parse(self, batch: Packed) -> Iterator[DependencyTree]:
        networks = self._networks
        states = networks.encode(batch)
        tags = networks.tag_scores(states).argmax(1).tolist()
        arcs = networks.arc_scores(batch, states)
        raw = [scores.argmax(1).tolist() for scores in arcs]
        defects = list(map(find_defects, raw))
        heads = self._decoder(raw, arcs.__getitem__)

        # Relations are chosen for the repaired heads, not for the network's own.
        scores = networks.relation_scores(batch, states, batch.head_rows(heads))
        scores[:, self._not_for_dependents] = -np.inf
        relations = [networks.relations[number] for number in scores.argmax(1).tolist()]
        for index, (root, end) in enumerate(batch.bounds):
            relations[root + 1 + heads[index].index(0)] = "root"
            upos = tuple([self._upos[tag] for tag in tags[root + 1 : end]])
            feats = tuple([self._feats[tag] for tag in tags[root + 1 : end]])
            own, deprels = tuple(heads[index]), tuple(relations[root + 1 : end])
            lemmas = lemmatize(batch.sentences[index], upos, feats, own, deprels)
            yield DependencyTree(lemmas, upos, feats, own, deprels, tuple(raw[index]), defects[index])
