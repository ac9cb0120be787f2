"""A lemma for each word of a sentence."""

from collections.abc import Sequence

from sostav.dependency.tags import Features
from sostav.dictionary import lemma


def lemmatize(
    words: Sequence[str],
    upos: Sequence[str],
    feats: Sequence[Features],
    heads: Sequence[int],
    deprels: Sequence[str],
) -> tuple[str, ...]:
    """The words are normalised. Heads count from 1, and the root's is 0."""
    return tuple(map(lemma, words, upos, feats))
