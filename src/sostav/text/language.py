"""Tells a sentence that is mostly not Russian, by its letters."""

import re
from collections.abc import Sequence

from sostav.text.characters import RUSSIAN

FOREIGN_WARNING = "the text is mostly not Russian, so its tree means little"

_OTHER_LETTER = re.compile(rf"[^\W\d_{RUSSIAN}]")
_RUSSIAN_LETTER = re.compile(f"[{RUSSIAN}]")
_OTHER_CYRILLIC = re.compile("[\u0402-\u040f\u0452-\u045f\u048a-\u04ff]")
_WORD = re.compile(r"[^\W\d_]+(?:[-'’][^\W\d_]+)*")


def is_foreign(text: str, tokens: Sequence[str]) -> bool:
    """Addresses and numbers do not count; nor do capitalised names, if any word is Russian."""
    if not _OTHER_LETTER.search(text):
        return False
    words = list(filter(_WORD.fullmatch, tokens))
    # Ukrainian, Belarusian and Kazakh share most of their letters with Russian. Old Russian has «і» too,
    # but none is left in its words once they are normalised.
    if any(map(_OTHER_CYRILLIC.search, words)):
        written = _WORD.findall(text)
        if 5 * sum(bool(_OTHER_CYRILLIC.search(word)) for word in written) >= max(len(words), 5):
            return True
    others = [word for word in words if not _RUSSIAN_LETTER.search(word)]
    if len(others) == len(words):  # some scripts have no spaces, and no capitals
        return len(words) > 1 or any(len(word) > 3 and word.upper() == word.lower() for word in words)
    return sum(not word[0].isupper() for word in others) > max(len(words) - len(others), 2)
