"""The words of a sentence as the word lists spell them."""

import re

from sostav.limits import MAX_TOKEN_CHARACTERS
from sostav.text.normalize import fold

# Anything that `fold` might do more to than lower its case and take the dots off «ё».
_NOT_PLAIN = re.compile(r"""[^а-щы-яА-ЩЫ-ЯёЁa-hj-zA-HJ-Z0-9 .,:;!?()"«»—–…%-]""")


def folded(words: list[str]) -> list[str]:
    """`fold` of each word. Plain Russian is folded in one piece, which takes half the time."""
    text = " ".join(words)
    is_plain = not _NOT_PLAIN.search(text) and text.count(" ") == len(words) - 1 and all(words)
    if is_plain and max(map(len, words)) <= MAX_TOKEN_CHARACTERS:
        return text.lower().replace("ё", "е").split(" ")
    return list(map(fold, words))
