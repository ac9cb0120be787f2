"""A word that was broken at the end of a line, put together again."""

import re

from sostav.lexicon.lists import load
from sostav.text.old_spelling import modern_letters
from sostav.text.pages import PAGE_NUMBER
from sostav.text.vocabulary import is_known, is_name, is_oblique, part_of_speech

# «¬» is how scans spell a soft hyphen.
_BREAK = re.compile(rf"(?<=\w)([-¬]) (?:{PAGE_NUMBER} )??(?=[^\W\d]|\d\S*$)")
_PARTS = load("hyphens")
_PARTICLES = _PARTS["particle"]
_PREFIXES = _PARTS["prefix with a hyphen"]
_SOLID_PREFIXES = _PARTS["prefix without one"]
_ADVERB_ENDINGS = ("ски", "цки", "ьи", "ому", "ему")  # по-русски, по-новому


def rejoin(word: str) -> str:
    """«иссле- довали» as «исследовали», and «кто- то» as «кто-то». A space stands for each line break."""
    whole, *rest = _BREAK.split(word)
    for hyphen, half in zip(rest[::2], rest[1::2], strict=True):
        whole += "-" + half if hyphen == "-" and _has_own_hyphen(whole, half) else half
    return whole


def _has_own_hyphen(left: str, right: str) -> bool:
    if not (left[-1:].isalpha() and right[:1].isalpha()):
        return True  # 5-й, Ту-154
    if right[0].isupper() and not left.isupper():
        return True  # Санкт-Петербург
    if left[-1].isascii() != right[0].isascii():
        return True  # IT-компания
    if is_known(modern_letters(f"{left}-{right}")):
        return True
    # Only the parts next to the break matter: «северо-за- падный».
    left, right = left.rpartition("-")[2], right.partition("-")[0]
    if is_known(modern_letters(left + right)):
        return False
    if left.lower() in _PREFIXES or (left.lower() == "по" and right.endswith(_ADVERB_ENDINGS)):
        return True
    if left.lower() in _SOLID_PREFIXES:
        return False
    if is_known(right) and part_of_speech(left) == part_of_speech(right) == "NUM":
        return True  # два-три
    if right in _PARTICLES:
        return is_known(left) and not is_name(left)
    return min(len(left), len(right)) > 3 and is_known(right) and _is_first_part(left)


def _is_first_part(word: str) -> bool:
    """Whether it is a word, or the stem of an adjective with its linking vowel: «научно-», «химико-»."""
    if is_known(word):
        return not (is_name(word) and is_oblique(word))  # the start of a name may look like a form of another
    adjectives = [word[:-1] + ending for ending in ("ый", "ий", "ой")] + [word[:-2] + "ческий"]
    return word[-1] in "ое" and any(map(is_known, adjectives))
