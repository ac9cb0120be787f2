"""Chooses which sentences to label."""

from collections import Counter
from collections.abc import Container, Iterable, Sequence, Sized
from typing import TypeVar
from zlib import crc32

Words = tuple[str, ...]
S = TypeVar("S", bound=Sized)

_LONGEST = 96  # tokens; a longer sentence costs much, and is mostly a list or a table


def first_tokens(sentences: Iterable[S], tokens: float) -> list[S]:
    """The first sentences, until they have that many tokens."""
    taken = []
    for sentence in sentences:
        if tokens <= 0:
            break
        taken.append(sentence)
        tokens -= len(sentence)
    return taken


def balanced(
    texts: Sequence[Sequence[Words]], tokens: float, barred: Container[Words]
) -> tuple[list[Words], list[Words]]:
    """An equal share of each text, where what a short one cannot give goes to the others; and the sentences left.

    A text that is given twice has two shares. The words decide the order, so a larger sample holds a smaller one.
    """
    shares = Counter(map(tuple, texts))
    sizes = {text: sum(map(len, text)) / count for text, count in shares.items()}
    left, chosen, rest = shares.total(), dict[Words, None](), []
    for text in sorted(sizes, key=sizes.__getitem__):
        usable = {
            words for words in text if len(words) <= _LONGEST and words not in barred and words not in chosen
        }
        ordered = sorted(usable, key=lambda words: (crc32("".join(words).encode(errors="replace")), words))
        taken = first_tokens(ordered, tokens * shares[text] / left)
        chosen |= dict.fromkeys(taken)
        rest += ordered[len(taken) :]
        tokens, left = tokens - sum(map(len, taken)), left - shares[text]
    return list(chosen), rest
