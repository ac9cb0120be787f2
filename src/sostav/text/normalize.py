"""One spelling of a word for the models and the word lists. The user's own text is never changed."""

import re
import unicodedata
from functools import lru_cache

from sostav.limits import MAX_TOKEN_CHARACTERS
from sostav.text.characters import INVISIBLE, RUSSIAN, SPACES, SURROGATE, UNUSUAL
from sostav.text.entities import unescape
from sostav.text.hyphenation import rejoin
from sostav.text.letter_spacing import SPACED_WORD
from sostav.text.old_spelling import modern_letters

# Most words need no change. The hard sign is left out, as it may be a trace of the old spelling.
_USUAL = re.compile(f"[А-ЩЫ-щы-яЁё]{{1,{MAX_TOKEN_CHARACTERS}}}")
_INVISIBLE = re.compile(f"[{INVISIBLE}]+")
_SPACES = re.compile(f"[{SPACES}]+")
# A soft hyphen at the end of a line is respelt as «¬», so that it is not removed with the other invisibles.
_SOFT_BREAK = re.compile(r"(?<=\w)\xad(?=\s++\S)")
_STRESS = re.compile("[\u0300\u0301]+")
_PLAIN = str.maketrans("ѐѝЀЍ\u2010\u2011\ufe63\uff0d", "еиЕИ----")
# Cyrillic has no precomposed letters with an acute, so people type the Latin ones that look right.
_LOOKALIKES = dict(zip("áéóýàèòëÁÉÓÝÀÈÒË", "аеоуаеоёАЕОУАЕОЁ", strict=True))
_LOOKALIKE = re.compile("(?<=[{0}])[{1}]|[{1}](?=[{0}])".format(RUSSIAN, "".join(_LOOKALIKES)))


def normalize(word: str) -> str:
    """The word as the models see it: whole, in today's letters, without stress marks, and never empty."""
    if _USUAL.fullmatch(word):
        return word
    if "&" in word:
        word = unescape(word)
    if UNUSUAL.search(word):
        # Shortened first, since composing a long run of marks takes quadratic time.
        word = _INVISIBLE.sub("", _SOFT_BREAK.sub("¬", word))[: 4 * MAX_TOKEN_CHARACTERS]
        word = SURROGATE.sub("\ufffd", _SPACES.sub(" ", word))
        # Composing before the stress goes keeps the accent of «café»; composing after it restores «ё».
        word = _STRESS.sub("", unicodedata.normalize("NFC", word)).translate(_PLAIN)
        word = _LOOKALIKE.sub(lambda match: _LOOKALIKES[match[0]], word)
        word = unicodedata.normalize("NFC", word).strip()
        if " " in word:
            word = word.replace(" ", "") if SPACED_WORD.fullmatch(word) else rejoin(word)
    return modern_letters(word)[:MAX_TOKEN_CHARACTERS] or "\ufffd"


@lru_cache(maxsize=1 << 15)
def fold(word: str) -> str:
    """The word as word lists hold it: normalised, in lower case, with «е» for «ё»."""
    return normalize(word).lower().replace("ё", "е")
