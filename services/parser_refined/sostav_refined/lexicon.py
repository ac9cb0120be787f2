"""What is known of a word out of its context: its vector, its readings in the dictionary, and its spelling."""

from collections.abc import Sequence
from functools import lru_cache
from zlib import crc32

import numpy as np

from sostav.dictionary import readings
from sostav_natasha.arrays import Floats, Indices
from sostav_natasha.vectors import Vectors
from sostav_refined.tags import indicators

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
    """The likeliest lemma; how probable and how possible each tag is; and the hashes of the spelling."""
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
    return lemma, tags, tuple([crc32(key.encode(errors="replace")) for key in keys])


def describe(words: Sequence[str], vectors: Vectors) -> tuple[Floats, Indices]:
    """For each word: its vector, or else its lemma's, beside the dictionary's tags; and the hashes of its spelling."""
    lemmas, tags, spellings = zip(*map(_describe, words), strict=True)
    known = [
        word if word.lower() in vectors.words else lemma for word, lemma in zip(words, lemmas, strict=True)
    ]
    dictionary = np.frombuffer(b"".join(tags), np.float16).reshape(len(words), -1)
    return np.hstack([vectors(known), dictionary]), np.array(spellings)


def separators(words: Sequence[str]) -> Indices:
    """For each word, how many marks that separate have been passed."""
    return np.cumsum([word in _SEPARATORS for word in words])
