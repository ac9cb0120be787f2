"""What the network is given about a batch: Navec, Natasha's states and guesses, and the dictionary's readings."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple
from zlib import crc32

import numpy as np

from sostav.dictionary import readings
from sostav_natasha.arrays import Floats, Indices, Packed, softmax
from sostav_natasha.networks import Networks
from sostav_natasha.runtime import Product
from sostav_refined.tags import indicators

BUCKETS = 1 << 14  # for the hashed spellings
_SPELLINGS = {
    "``": "«",
    "''": "»",
    "&#39;&#39;": "»",
    "--": "—",
    "–": "—",
    "―": "—",
    "„": "«",
    "“": '"',
    "”": '"',
}
_SPELLINGS |= {word: word for word in ("всё", "Всё")}  # without its ё it is another word
_SEPARATORS = frozenset(",;:—-()")


class Evidence(NamedTuple):
    words: Floats  # by distinct word
    spellings: Indices  # by distinct word
    context: Floats  # by row
    arcs: list[Floats]  # by sentence: Natasha's log-probability of each head, for each word
    separators: Indices  # by row: how many such marks have been passed


def plain(words: Sequence[str]) -> list[str]:
    """The sentence as the news that Natasha learnt from would spell it."""
    text = "".join(words)
    if sum(map(str.isupper, text)) > 3 * sum(map(str.islower, text)) and len(text) > 5:
        words = [words[0].capitalize(), *(word.lower() for word in words[1:])]
    return [_SPELLINGS.get(word) or word.replace("ё", "е").replace("Ё", "Е") for word in words]


@lru_cache(maxsize=4096)
def _stacked(tags: tuple[str, ...]) -> tuple[Floats, bytes]:
    """Words of one declension are ambiguous in the same way."""
    rows = np.array([indicators(tag) for tag in tags])
    return rows, rows.max(0).astype(np.float16).tobytes()


def _mixed(tags: Sequence[str], chances: Sequence[float]) -> bytes:
    rows, possible = _stacked(tuple(tags))
    probable: Floats = np.dot(np.array(chances, np.float32), rows)
    return probable.astype(np.float16).tobytes() + possible


@lru_cache(maxsize=4096)
def _sole_tag(tag: str, chance: float) -> bytes:
    return _mixed([tag], [chance])


@lru_cache(maxsize=20_000)
def _describe(word: str) -> tuple[str, bytes, tuple[int, ...]]:
    """The likeliest lemma; how probable and how possible each tag is; and the buckets of the spelling."""
    found = readings(word) if word else []
    if len(found) == 1:
        tags = _sole_tag(found[0][1], found[0][2])
    else:
        tags = _mixed([tag for _, tag, _ in found] or [""], [chance for _, _, chance in found] or [0])
    lower, lemma = word.lower(), found[0][0] if found else word
    shape = f"{word[:1].isupper()}{word.isupper()}{word.isascii()}{word[:1].isdigit() and min(len(word), 5)}"
    keys = (
        f"l{lemma}",
        f"w{lower[:6] if len(lower) < 7 else ''}",
        f"2{lower[-2:]}",
        f"3{lower[-3:]}",
        f"s{shape}",
    )
    return lemma, tags, tuple(crc32(key.encode(errors="replace")) % BUCKETS for key in keys)


class Witnesses:
    def __init__(self) -> None:
        self.natasha = Networks()
        self._tag_parts = Product(np.array([[*indicators(tag), 1] for tag in self.natasha.tags], np.float32))

    def _tag_chances(self, scores: Floats) -> Floats:
        """Of each part of a tag. The scores are the widest matrix of all, so they are worked on in place."""
        scores -= scores.max(1, keepdims=True)
        sums = self._tag_parts(np.exp(scores, out=scores))
        return sums[:, :-1] / sums[:, -1:]

    def __call__(self, batch: Packed) -> Evidence:
        """The batch holds `plain` sentences."""
        natasha = self.natasha
        states = natasha.encode(batch)
        distinct = batch.distinct
        lemmas, tags, spellings = zip(*map(_describe, distinct), strict=True)
        known = (
            word if word.lower() in natasha.words else lemma
            for word, lemma in zip(distinct, lemmas, strict=True)
        )
        dictionary = np.frombuffer(b"".join(tags), np.float16).reshape(len(distinct), -1)

        arcs = [np.log(softmax(scores) + 1e-4) for scores in natasha.arc_scores(batch, states)]
        head_rows = batch.head_rows([scores.argmax(1).tolist() for scores in arcs])
        context = [
            *states.tagger[1:],
            *states.parser[1:],
            softmax(natasha.relation_scores(batch, states, head_rows)),
            self._tag_chances(natasha.tag_scores(states)),
        ]
        evidence = Evidence(
            np.hstack([natasha.vectors(list(known)), dictionary]),
            np.array(spellings),
            np.hstack(context),
            arcs,
            np.cumsum([word in _SEPARATORS for word in batch.words]),
        )
        evidence.context[batch.gaps] = 0
        return evidence
