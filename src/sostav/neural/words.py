"""What is known of a word out of its context: its vector, its readings in the dictionary, and its spelling."""

from array import array
from collections.abc import Sequence
from functools import cache, lru_cache
from struct import Struct
from zlib import crc32

import numpy as np

from sostav.lexicon.dictionary import tagged
from sostav.neural.arrays import Floats, Indices
from sostav.neural.tags import COLUMNS, columns
from sostav.neural.vectors import Vectors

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
_HASHES = Struct("5I")
_SEPARATORS = frozenset(",;:—-()")


def _is_in_capitals(text: str) -> bool:
    if len(text) <= 5 or 4 * sum(map(text.count, "оеаи")) >= len(text):  # most text is settled by its vowels
        return False
    return sum(map(str.isupper, text)) > 3 * sum(map(str.islower, text))


def plain(words: Sequence[str]) -> list[str]:
    """The sentence as the news that Natasha learnt from would spell it."""
    if _is_in_capitals("".join(words)):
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
def _describe(word: str) -> tuple[str, bytes, bytes, bytes]:
    """The likeliest lemma; the columns and the probability of each reading; and the hashes of the spelling.

    Numbers are kept as bytes, which NumPy reads at once and the garbage collector passes over.
    """
    lemma, tags, chances = tagged(word)
    lower, first = word.lower(), word[:1]
    shape = _shape(
        first.isupper(), word.isupper(), word.isascii(), first.isdigit() and str(min(len(word), 5))
    )
    whole = _hash(f"w{lower}") if len(lower) < 7 else _LONG
    hashes = _HASHES.pack(_hash(f"l{lemma}"), whole, *_ending(lower[-3:]), shape)
    return lemma, b"".join(map(columns, tags)), array("f", chances).tobytes(), hashes


def _dictionary(tags: Sequence[bytes], chances: Sequence[bytes]) -> Floats:
    """For each word, how probable each part of a tag is, and then whether it is possible."""
    width = len(COLUMNS) + 1  # the last column takes the padding
    starts = np.repeat(np.arange(len(tags)) * width, np.fromiter(map(len, chances), np.intp) // 4)
    cells = (np.frombuffer(b"".join(tags), np.uint8).reshape(len(starts), -1) + starts[:, None]).ravel()
    weights = np.frombuffer(b"".join(chances), np.float32).repeat(len(cells) // len(starts))
    is_possible = np.zeros(len(tags) * width, bool)
    is_possible[cells] = True
    probable, used = np.zeros(len(is_possible), np.float32), np.flatnonzero(is_possible)
    probable[used] = np.bincount(cells, weights)[used].astype(np.float16)  # the precision that models learnt
    return np.hstack([own.reshape(len(tags), width)[:, :-1] for own in (probable, is_possible)])


def describe(words: Sequence[str], vectors: Vectors) -> tuple[Floats, Indices]:
    """For each word: its vector, or else its lemma's, beside the dictionary's tags; and the hashes of its spelling."""
    lemmas, tags, chances, hashes = zip(*map(_describe, words), strict=True)
    rows = vectors.rows(words)
    unknown = np.flatnonzero(rows == vectors.unknown)
    rows[unknown] = vectors.rows([lemmas[index] for index in unknown.tolist()])
    spellings = np.frombuffer(b"".join(hashes), np.uint32).astype(np.intp).reshape(len(words), -1)
    return np.hstack([vectors.in_rows(rows), _dictionary(tags, chances)]), spellings


def separators(words: Sequence[str]) -> Indices:
    """For each word, how many marks that separate have been passed."""
    return np.fromiter(map(_SEPARATORS.__contains__, words), np.intp).cumsum()
