"""The traits that a key may state, and the abbreviations that a teacher writes them in."""

import re

from sostav.errors import InputError
from sostav.syntax.subordinates import QUESTIONS

COMPLICATED, PLAIN = "осложнено ", "не осложнено"
OF_A_SENTENCE = (
    *("повествовательное", "вопросительное", "побудительное", "восклицательное", "невосклицательное"),
    *("простое", "сложное", "нечленимое", "сложносочинённое", "сложноподчинённое", "бессоюзное"),
    *("с прямой речью", "с разными видами связи"),
    *(f"с {link} связью" for link in ("сочинительной", "подчинительной", "бессоюзной")),
    *(f"с {kind} подчинением" for kind in ("однородным", "параллельным", "последовательным")),
)
_MEMBERS = ("подлежащими", "сказуемыми", "дополнениями", "определениями", "обстоятельствами")
_COMPLICATIONS = (
    *(f"однородными {members}" for members in _MEMBERS),
    *(
        f"обособленным {member}"
        for member in ("определением", "приложением", "обстоятельством", "дополнением")
    ),
    *(
        "уточняющим обстоятельством",
        "сравнительным оборотом",
        "вводной конструкцией",
        "вставной конструкцией",
    ),
    *("обращением", "междометием"),
)
OF_A_CLAUSE = (
    *("двусоставное", "односоставное", "распространённое", "нераспространённое", "полное", "неполное"),
    *("определённо-личное", "неопределённо-личное", "обобщённо-личное", "безличное", "назывное", PLAIN),
    *(f"придаточное {kind}" for kind in QUESTIONS),
    *(COMPLICATED + complication for complication in _COMPLICATIONS),
)
_INITIALS = {"ссп": "сложносочинённое", "спп": "сложноподчинённое", "бсп": "бессоюзное"}


def _words(trait: str) -> list[str]:
    return re.findall(r"\w+", trait.lower().replace("ё", "е"))


def _spellings(trait: str) -> list[list[str]]:
    """«придаточное» and «осложнено» may be left out."""
    words = _words(trait)
    return [words, words[1:]] if words[0] in ("придаточное", "осложнено") else [words]


def full_name(written: str, known: tuple[str, ...]) -> str:
    """The one trait whose words begin as the written ones do. One with as many words is preferred."""
    given = _words(_INITIALS.get(written.strip(" .").lower(), written))
    fitting = [
        (len(words) > len(given), trait)
        for trait in known
        for words in _spellings(trait)
        if len(given) <= len(words) and all(map(str.startswith, words, given))
    ]
    best = sorted({trait for is_longer, trait in fitting if is_longer == min(fitting)[0]})
    if not best:
        whose = "a sentence" if known is OF_A_SENTENCE else "a clause"
        raise InputError(f"«{written.strip()}» is no trait of {whose}; see the list in docs/school.md")
    if len(best) > 1:
        raise InputError(
            f"«{written.strip()}» may be {' or '.join(f'«{one}»' for one in best[:3])}; write more of it"
        )
    return best[0]
