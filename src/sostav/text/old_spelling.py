"""The spelling used before the reform of 1918, turned into today's for the models."""

import re
from functools import lru_cache

from sostav.text.vocabulary import is_known

_OLD_LETTER = re.compile(r"[ъЪѣѢіІѳѲѵѴ]|[А-я][iI]|[iI][А-я]")
_LETTERS = str.maketrans("ѣѢѳѲѵѴ", "еЕфФиИ")
_FINAL_HARD_SIGN = re.compile(r"(?<=[бвгджзклмнпрстфхцчшщ])ъ(?!\w)", re.IGNORECASE)
# «і» stood before a vowel and in «міръ»; Ukrainian has it elsewhere too. People often type a Latin «i» for it.
_DOTTED_I = re.compile(r"[іi](?=[аеёиоуыэюяй])|(?<=м)[іi](?=р)", re.IGNORECASE)
_RUSSIAN_WORD = re.compile(r"[А-яЁё\d-]+")

_OLD_SIGN = re.compile(r"[ѣѢіІѳѲѵѴъЪ](?<![ъЪ](?=\w))")
_OLD_ENDING = re.compile(r"(?:ыя|[ая]го)\b")
_WORDS = {"ея": "её", "нея": "неё", "оне": "они", "одне": "одни", "однех": "одних", "однем": "одним"}
_WORDS |= {"однеми": "одними", "итти": "идти"}
_RESPELLINGS = [
    (re.compile(old, re.IGNORECASE), new)
    for old, new in [
        (r"(?<=[жчшщц])аго(?=(?:ся)?$)", "его"),
        (r"аго(?=(?:ся)?$)", "ого"),
        (r"яго(?=(?:ся)?$)", "его"),
        (r"(?<=[ыи])я(?=(?:ся)?$)", "е"),
        (r"(?<=[^аеёиоуыэюя])ию$", "ью"),  # жизнію
        # разсказ, безпечный
        (r"(?:(?<=ра|бе|во|ни)|(?<=чре|ере)|(?<=\bи)|(?<=\bнеи))з(?=[кпстфхцчшщ])", "с"),
    ]
]


def modern_letters(word: str) -> str:
    """The word without «ѣ», «і», «ѳ», «ѵ» and a final «ъ». A word of another language stays as it is."""
    if not _OLD_LETTER.search(word):
        return word
    modern = _FINAL_HARD_SIGN.sub("", word.translate(_LETTERS))
    modern = _DOTTED_I.sub(lambda letter: "И" if letter[0].isupper() else "и", modern)
    return modern if _RUSSIAN_WORD.fullmatch(modern) else word


def modernize(text: str, words: list[str]) -> list[str]:
    """The normalised words of a text, with today's endings and prefixes if the text has signs of the old."""
    is_old = _OLD_SIGN.search(text) or (
        ("ыя" in text or "аго" in text or "яго" in text) and _OLD_ENDING.search(text)
    )
    return list(map(_modern_form, words)) if is_old else words


@lru_cache(maxsize=8192)
def _modern_form(word: str) -> str:
    """A word is respelt only if that makes a known word of an unknown one, so «благо» and «Чикаго» stay."""
    if modern := _WORDS.get(word.lower()):
        return _in_case_of(word, modern)
    spellings = [word]
    for old, new in _RESPELLINGS:
        if old.search(word):
            spellings += [old.sub(new, spelling) for spelling in spellings]
    if len(spellings) == 1:
        return word
    modern = next(filter(is_known, spellings), word)
    return modern.upper() if word.isupper() else modern


def _in_case_of(model: str, word: str) -> str:
    return word.upper() if model.isupper() else word.capitalize() if model.istitle() else word
