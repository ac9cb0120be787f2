"""Turns a network's scores into dependency trees."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from sostav.dependency.decoders import DEFAULT_DECODER, decoder_named
from sostav.dependency.tree import DependencyTree
from sostav.lemmas import lemmatize
from sostav.neural.arrays import Floats, Indices, Packed, one_thread, pack, softmax
from sostav.neural.groups import Group
from sostav.neural.layout import DISTANCE
from sostav.neural.tagset import Tagset
from sostav.neural.words import plain

_SUBJECTS = ("nsubj", "csubj")
_NEARLY = 1e-6


Mask = NDArray[np.bool_]


class Scored(NamedTuple):
    """A network's outputs, by sentence of the group and place."""

    group: Group
    arcs: Floats  # the probability of each head
    pairs: Floats  # from which relations are scored
    tags: Floats


class Weighed(NamedTuple):
    """A tree, and what its network thought of the other choices. The arrays have a row for each word."""

    tree: DependencyTree
    arcs: Floats  # the probability of each head
    relations: Floats  # the score of each relation, for the tree's head
    names: Sequence[str]  # of the relations


class Network(Protocol):
    pair_size: int

    def __call__(self, batch: Packed) -> Iterator[Scored]: ...

    def relations(self, pairs: Floats, heads: Indices, distances: Indices) -> Floats:
        """The scores of each row's relations, given the row of its head and the class of the distance to it."""
        ...


class Labelling:
    """The part of a network that scores relations once the heads are chosen."""

    def __init__(self, labeller: Any, size: int) -> None:
        self._labeller, self.pair_size = labeller, 2 * size

    def relations(self, pairs: Floats, heads: Indices, distances: Indices) -> Floats:
        scores: Floats = self._labeller.run(None, {"pairs": pairs, "heads": heads, "distances": distances})[0]
        return scores


def log_odds(chances: Floats) -> Floats:
    bounded = np.clip(chances, _NEARLY, 1 - _NEARLY)
    odds: Floats = np.log(bounded / (1 - bounded))
    return odds


class Reader:
    def __init__(self, description: Mapping[str, Any], network: Network, decoder: str | None) -> None:
        """`description` comes from the model's file, and names the decoder that suits the model."""
        self._names: list[str] = description["relations"]
        self._tagset = Tagset(description["categories"])
        self._slope, self._shift = description["calibration"]
        self._network = network
        self._decode = decoder_named(decoder or description.get("decoder", DEFAULT_DECODER))
        self._root = self._names.index("root")
        self._subjects = np.array(
            [name.startswith(_SUBJECTS) and "outer" not in name for name in self._names]
        )
        self._objects = np.array([name == "obj" for name in self._names])

    def parse(self, sentences: Sequence[Sequence[str]]) -> list[DependencyTree]:
        return [one.tree for one in self.weigh(sentences)]

    def weigh(self, sentences: Sequence[Sequence[str]]) -> Iterator[Weighed]:
        done = 0
        for batch in pack(list(map(plain, sentences))):
            with one_thread():
                found = self._trees(sentences[done : done + len(batch.sentences)], batch)
            done += len(found)
            yield from found

    def likeliest_arcs(self, words: Sequence[str], word: int, count: int) -> list[tuple[int, str, float]]:
        """The heads and relations that one word may have, with their probabilities. `word` counts from 1."""
        (batch,) = pack([plain(words)])
        with one_thread():
            (arcs,), pairs, _ = _by_sentence(batch, list(self._network(batch)))
            places, found = np.arange(len(pairs)), []
            for head in np.argsort(-arcs[word - 1])[:count].tolist():
                heads = np.full(len(pairs), head)
                scores = self._network.relations(pairs, heads, DISTANCE[places, heads])[word : word + 1]
                scores[:, self._root] = -1e4 if head else 1e4
                chances = (softmax(scores)[0] * arcs[word - 1, head]).tolist()
                found += [(head, name, chance) for name, chance in zip(self._names, chances, strict=True)]
        return sorted(found, key=lambda arc: -arc[2])[:count]

    def _trees(self, written: Sequence[Sequence[str]], batch: Packed) -> list[Weighed]:
        """`written` are the batch's sentences in the user's spelling, from which the lemmas are made."""
        arcs, pairs, tag_scores = _by_sentence(batch, list(self._network(batch)))
        trees = self._decode(
            [own.argmax(1).tolist() for own in arcs], lambda index: np.log(arcs[index] + 1e-30)
        )
        roots = np.repeat(batch.gaps[:-1], np.diff(batch.gaps))
        heads = np.array([head for tree in trees for head in (0, *tree)])
        places = np.arange(len(heads)) - roots
        scores = self._network.relations(pairs, roots + heads, DISTANCE[places, heads])
        chosen, chances = self._relations(scores, heads, roots)
        for own, (root, end) in zip(arcs, batch.bounds, strict=True):
            chances[root + 1 : end] *= own[places[root : end - 1], heads[root + 1 : end]]
        calibrated = 1 / (1 + np.exp(-self._slope * log_odds(chances).astype(float) - self._shift))
        confidences = calibrated.round(3).tolist()
        relations = [self._names[number] for number in chosen.tolist()]
        all_upos, all_feats = zip(*self._tagset.best(tag_scores), strict=True)
        found = []
        for words, tree, own, (root, end) in zip(written, map(tuple, trees), arcs, batch.bounds, strict=True):
            rows = slice(root + 1, end)
            upos, feats, deprels = all_upos[rows], all_feats[rows], tuple(relations[rows])
            lemmas = lemmatize(words, upos, feats, tree, deprels)
            parsed = DependencyTree(lemmas, upos, feats, tree, deprels, tree, (), tuple(confidences[rows]))
            found.append(Weighed(parsed, own, scores[rows], self._names))
        return found

    def _relations(self, scores: Floats, heads: Indices, roots: Indices) -> tuple[Indices, Floats]:
        """The relation of each row and its probability."""
        scores[:, self._root] = np.where(heads == 0, 1e4, -1e4)
        chosen = scores.argmax(1)
        # A word that loses the place of the subject may take the object's, but not the other way round.
        _keep_one(chosen, scores, roots + heads, self._subjects, barred=self._subjects)
        _keep_one(chosen, scores, roots + heads, self._objects, barred=self._subjects | self._objects)
        return chosen, softmax(scores)[np.arange(len(chosen)), chosen]


def _keep_one(chosen: Indices, scores: Floats, heads: Indices, kind: Mask, barred: Mask) -> None:
    """Where several dependents of a head have a relation of this kind, all but the surest take their next best."""
    rows = np.flatnonzero(kind[chosen])
    for head in np.flatnonzero(np.bincount(heads[rows]) > 1):
        rivals = rows[heads[rows] == head]
        others = np.where(barred, -np.inf, scores[rivals])
        loses = np.arange(len(rivals)) != (scores[rivals, chosen[rivals]] - others.max(1)).argmax()
        chosen[rivals[loses]] = others[loses].argmax(1)


def _by_sentence(batch: Packed, scored: list[Scored]) -> tuple[list[Floats], Floats, Floats]:
    """The arcs of each sentence's words; and the pairs and the tags of each row of the batch."""
    arcs: dict[int, Floats] = {}
    pairs, tags = (np.empty((len(batch.words) - 1, own.shape[2]), np.float32) for own in scored[0][2:])
    for one in scored:
        is_real = one.group.is_real
        rows = one.group.rows[is_real]
        pairs[rows], tags[rows] = one.pairs[is_real], one.tags[is_real]
        for member, square, size in zip(one.group.members, one.arcs, is_real.sum(1).tolist(), strict=True):
            arcs[member] = square[1:size, :size]
    return [arcs[member] for member in range(len(arcs))], pairs, tags
