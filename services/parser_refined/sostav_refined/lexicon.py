"""What is known of a word out of its context: its vector, its readings in the dictionary, and its spelling."""

from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import chain
from zlib import crc32

import numpy as np

from sostav.dictionary import readings
from sostav_natasha.arrays import Floats, Indices
from sostav_natasha.vectors import Vectors
from sostav_refined.tags import COLUMNS, columns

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
_LONG = crc32(b"w")  # stands for the spelling of a word of seven letters or more
_SEPARATORS = frozenset(",;:—-()")


def plain(words: Sequence[str]) -> list[str]:
    """The sentence as the news that Natasha learnt from would spell it."""
    text = "".join(words)
    if sum(map(str.isupper, text)) > 3 * sum(map(str.islower, text)) and len(text) > 5:
        words = [words[0].capitalize(), *(word.lower() for word in words[1:])]
    return [_SPELLINGS.get(word) or word.replace("ё", "е").replace("Ё", "Е") for word in words]


def _hash(key: str) -> int:
    return crc32(key.encode(errors="replace"))


@lru_cache(maxsize=4096)
def _ending(ending: str) -> tuple[int, int]:
    return _hash(f"2{ending[-2:]}"), _hash(f"3{ending}")


@cache
def _shape(*traits: bool | str) -> int:
    return _hash("s{}{}{}{}".format(*traits))


@lru_cache(maxsize=20_000)
def _describe(word: str) -> tuple[str, bytes, tuple[float, ...], tuple[int, ...]]:
    """The likeliest lemma; the columns and the probability of each reading; and the hashes of the spelling."""
    lemmas, tags, chances = zip(*((word and readings(word)) or [(word, "", 0)]), strict=True)
    lower, first = word.lower(), word[:1]
    shape = _shape(
        first.isupper(), word.isupper(), word.isascii(), first.isdigit() and str(min(len(word), 5))
    )
    hashes = (
        _hash(f"l{lemmas[0]}"),
        _hash(f"w{lower}") if len(lower) < 7 else _LONG,
        *_ending(lower[-3:]),
        shape,
    )
    return lemmas[0], b"".join(map(columns, tags)), chances, hashes


def _dictionary(tags: Sequence[bytes], chances: Sequence[Sequence[float]]) -> Floats:
    """For each word, how probable each part of a tag is, and then whether it is possible."""
    width = len(COLUMNS) + 1  # the last column takes the padding
    starts = np.repeat(np.arange(len(tags)) * width, list(map(len, chances)))
    cells = (np.frombuffer(b"".join(tags), np.uint8).reshape(len(starts), -1) + starts[:, None]).ravel()
    weights = np.fromiter(chain.from_iterable(chances), np.float32).repeat(len(cells) // len(starts))
    both = np.zeros((2, len(tags) * width), np.float32)
    both[1, cells] = 1
    used = np.flatnonzero(both[1])
    both[0, used] = np.bincount(cells, weights)[used].astype(np.float16)  # the precision that models learnt
    return np.hstack(list(both.reshape(2, len(tags), width)[:, :, :-1]))


def describe(words: Sequence[str], vectors: Vectors) -> tuple[Floats, Indices]:
    """For each word: its vector, or else its lemma's, beside the dictionary's tags; and the hashes of its spelling."""
    lemmas, tags, chances, hashes = zip(*map(_describe, words), strict=True)
    known = [
        word if word.lower() in vectors.words else lemma for word, lemma in zip(words, lemmas, strict=True)
    ]
    spellings = np.fromiter(chain.from_iterable(hashes), np.intp).reshape(len(words), -1)
    return np.hstack([vectors(known), _dictionary(tags, chances)]), spellings


def separators(words: Sequence[str]) -> Indices:
    """For each word, how many marks that separate have been passed."""
    return np.cumsum([word in _SEPARATORS for word in words])
