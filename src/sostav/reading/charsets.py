"""Telling encodings apart by how much each reading of the bytes looks like Russian."""

import codecs
import math
import re

CODE_PAGES = ("windows-1251", "koi8-r", "cp866")
# Never chosen, but near enough to the others to be misread if they were not compared too.
_RIVALS = ("mac-cyrillic", "iso-8859-5")
_RIVAL_HANDICAP = 6.0
_MARGIN = 3.0  # the lead in log-odds that settles a choice

# Approximate occurrences in a thousand letters.
_FREQUENCY = {
    "о": 110, "е": 84, "а": 80, "и": 74, "н": 67, "т": 63, "с": 55, "р": 47, "в": 45, "л": 44, "к": 35,
    "м": 32, "д": 30, "п": 28, "у": 26, "я": 20, "ы": 19, "ь": 17, "г": 17, "з": 16, "б": 16, "ч": 14,
    "й": 12, "х": 10, "ж": 9, "ш": 7, "ю": 6, "ц": 5, "щ": 4, "э": 3, "ф": 3, "ё": 3, "ъ": 1,
}  # fmt: skip
_WEIGHT = (
    {letter: math.log(count / 12) for letter, count in _FREQUENCY.items()}
    | dict.fromkeys("«»„“”’–—…№\xa0", 0.5)
    | dict.fromkeys("\xad°§©•€±ієї", -1.0)
)
_STRANGE = -5.0
_VOWEL, _CONSONANT = "[аеёиоуыэюя]", "[бвгджзклмнпрстфхцчшщ]"
_COMMON_PAIRS = (
    "ст|но|то|на|ен|ов|ни|ра|во|ко|ро|по|пр|ер|ос|ал|го|ли|ре|от|ка|не|ол|ор|ть|ет|ан|ом|ел|ла|"
    "та|ва|од|те|ле|ло|ит|ат|де|ес|ль|ны|ой|ый|ий|ая|ся|за|до|да|че|об|ск|чт|бы|вы|мы|эт|ну|нь"
)
_SPELLING = (
    (re.compile(f"(?={_COMMON_PAIRS})"), 1.0),
    (re.compile("\\b[бгджзйлмнпртфхцчшщэюеё]\\b(?![.)])|э\\b"), -1.5),
    (re.compile(f"(?={_CONSONANT}{_VOWEL})"), 0.5),
    (re.compile(f"(?<!{_CONSONANT})[ьъы]|(?<={_CONSONANT})й|[жшчщ][ыяю]|ъ[^еёюя]|\\bй[^оеа]"), -4.0),
    (re.compile(f"(?={_CONSONANT}{{4}}|{_VOWEL}{{3}})|\\b{_CONSONANT}{{2,}}\\b"), -2.0),
    (re.compile("[a-z][а-яё]|[а-яё][a-z]|[а-яё][«„№][а-яё]|[»…][а-яё]"), -5.0),
)
_CASE = ((re.compile("[а-яё][А-ЯЁ]"), -5.0), (re.compile("\\b[А-ЯЁ]{2}"), -1.5))
_RUSSIAN_UTF8 = re.compile(rb"(?:\xd0[\x81\x90-\xbf]|\xd1[\x80-\x8f\x91]){2}")
_RARE_IN_UTF8 = re.compile("[\u0180-\u02ff\u0500-\u1dff\u2800-\u2aff\u2c00-\ufdff]")
_DECLARATION = re.compile(
    rb"""<!--.*?(?:-->|\Z) | <(?:\?xml\s[^<>]{0,200}?encoding|meta\s[^<>]{0,200}?charset)\s*=[\s"']*([\w-]{1,40})""",
    re.IGNORECASE | re.DOTALL | re.VERBOSE,
)


def declared_encoding(head: bytes) -> str | None:
    """The code page that an XML declaration or a `<meta>` tag names. Unicode is known by its bytes."""
    label = next((match[1] for match in _DECLARATION.finditer(head) if match[1]), b"")
    return code_page(label.decode().lower())


def code_page(label: str) -> str | None:
    """The encoding that a label in lower case names, unless that is Unicode or unknown."""
    label = re.sub(r"^(?:win|cp|windows)-?(?=12)", "windows-", label.removeprefix("x-"))
    try:
        keeps_ascii = b"<a>".decode(label) == "<a>"
    except (LookupError, ValueError):
        return None
    return label if keeps_ascii and not codecs.lookup(label).name.startswith(("utf", "ascii")) else None


def wide_encoding(head: bytes) -> str | None:
    """UTF-16 or UTF-32 without a BOM, known by the high bytes of Latin, Cyrillic and punctuation."""
    if b"\x00" not in head and b"\x04" not in head:
        return None
    for encoding in ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be"):
        text = codecs.getincrementaldecoder(encoding)("replace").decode(head[:4096])
        usual = len(re.findall("[\t\n\r -~«»\u0401-\u045f\u2010-\u2026\U0001f300-\U0001faff]", text))
        if usual > 0.7 * len(text):
            return encoding
    return None


def guess_encoding(sample: bytes, *, final: bool) -> str | None:
    """The encoding of bytes that are not all ASCII, or None if in doubt. Unless `final`, more may follow."""
    text = codecs.getincrementaldecoder("utf-8")("replace").decode(sample, final)
    bad = text.count("\ufffd") - sample.count("\ufffd".encode())
    good = sum(not character.isascii() for character in text) - bad
    # A damaged file is still UTF-8: decoding it will name the place.
    if good > 2 * bad and (good > 8 or _RUSSIAN_UTF8.search(sample)):
        return "utf-8"
    if good and not bad and not _RARE_IN_UTF8.search(text):
        return "utf-8"
    (best, encoding, reading), *others = _readings(sample)
    # While more may come, only a wide lead will do. Rivals never fall far behind: they share most letters.
    is_clear = all(
        other == reading or best - score >= (_MARGIN if final or name in _RIVALS else 5 * _MARGIN)
        for score, name, other in others
    )
    enough = 0.2 * sum(byte > 127 for byte in sample)
    if encoding in CODE_PAGES and best >= enough and is_clear:
        return encoding
    return "utf-8" if final and good and not bad else None


def likeliest_encodings(sample: bytes) -> list[str]:
    return [encoding for _, encoding, _ in _readings(sample)[:3]]


def _readings(sample: bytes) -> list[tuple[float, str, str]]:
    readings = []
    for encoding in CODE_PAGES + _RIVALS:
        text = sample.decode(encoding, "replace")
        readings.append((_score(text) - _RIVAL_HANDICAP * (encoding in _RIVALS), encoding, text))
    return sorted(readings, key=lambda reading: -reading[0])


def _score(text: str) -> float:
    lower = text.lower()
    return (
        sum(_WEIGHT.get(character, _STRANGE) for character in lower if not character.isascii())
        + sum(weight * len(pattern.findall(lower)) for pattern, weight in _SPELLING)
        + sum(weight * len(pattern.findall(text)) for pattern, weight in _CASE)
    )
