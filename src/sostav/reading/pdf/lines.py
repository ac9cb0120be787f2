"""The lines of a page, in the order in which they are drawn."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

import pypdfium2 as pdfium
from pypdfium2 import raw

from sostav.reading.pdf.words import SPACE, Type, Word, words_of
from sostav.reading.superscripts import Level, spelt
from sostav.reading.symbols import IN_PRIVATE_AREA

# Gaps, in the size of the font.
_TAB, _GULF = 0.7, 3.0
_LABEL = re.compile(r"(?:[^\w\s]|\(?(?:\d{1,3}\.?){1,5}\)?|[^\W\d][.)]|[IVX]{1,5}\.|[⁰¹²³⁴-⁹]+)\s*")
_CLINGS = re.compile(r"(?:[а-яё№§—–]{1,3}|\d+|[А-ЯЁ]\.) .|.* [—–]")  # a no-break space may stand there
_UNREADABLE = re.compile(r"[\x00-\x08\x0e-\x1f\x7f-\x9f\ue000-\uf8ff\ufffd]")
# Old Russian fonts have their letters at the Western codes of Windows-1251.
_WESTERN = re.compile("[À-ÿ]")
_AS_RUSSIAN = {code: bytes([code]).decode("cp1251") for code in (0xA8, 0xB8, 0xB9, *range(0xC0, 0x100))}
_STAMP = 150  # characters; a scan may have this many added as text


@dataclass
class Line:
    """Text on one baseline, within one column or cell."""

    text: str
    left: float
    right: float
    y: float
    size: float
    lead: float  # the width of its first word, with what may cling to it
    is_bold: bool = False
    is_artifact: bool = False
    indent: float = 0  # where its text starts, after a bullet or a number


@dataclass
class Page:
    number: int
    lines: list[Line] = field(default_factory=list)
    turned: list[Line] = field(default_factory=list)  # at an angle to the others
    fault: str = ""  # why its text cannot be read


def page_of(document: pdfium.PdfDocument, number: int) -> Page:
    try:
        page = document[number - 1]
        words = list(words_of(page.get_textpage(), page.get_height()))
    except pdfium.PdfiumError:
        return Page(number, fault="damaged")
    text = "".join(word.text for word in words).replace(" ", "")
    is_scan = len(text) < _STAMP and _is_picture(page, has_text=bool(text))
    page.close()
    if 2 * len(_UNREADABLE.findall(text)) > len(text):
        return Page(number, fault="in fonts that do not name their letters")
    is_western = 2 * len(_WESTERN.findall(text)) > sum(map(str.isalpha, text)) > 10
    angles: Counter[int] = Counter()
    for word in words:
        word.text = word.text.translate(_AS_RUSSIAN if is_western else IN_PRIVATE_AREA)
        word.text = _UNREADABLE.sub("•" if len(word.text.strip()) == 1 else "\ufffd", word.text)
        angles[word.type.angle] += len(word.text)
    groups = [
        _lines([word for word in words if word.type.angle == angle]) for angle, _ in angles.most_common()
    ]
    turned = [line for lines in groups[1:] for line in lines]
    return Page(number, groups[0] if groups else [], turned, "scans or pictures" if is_scan else "")


def _is_picture(page: pdfium.PdfPage, *, has_text: bool) -> bool:
    """Whether a picture fills most of it. With no text at all, any drawing may be letters."""
    if not has_text:
        return any(page.get_objects([raw.FPDF_PAGEOBJ_IMAGE])) or bool(raw.FPDFPage_CountObjects(page) > 20)
    boxes = (picture.get_bounds() for picture in page.get_objects([raw.FPDF_PAGEOBJ_IMAGE]))
    area = sum((right - left) * (top - bottom) for left, bottom, right, top in boxes)
    return bool(area > 0.8 * page.get_width() * page.get_height())


def _lines(words: list[Word]) -> list[Line]:
    rows: list[list[Word]] = []
    starts: defaultdict[int, list[float]] = defaultdict(
        list
    )  # the heights at which text starts, by its place
    for before, word in _after_each(words):
        if (gap := _gap(before, word)) == math.inf:
            rows.append([])
        if gap > _TAB:
            starts[round(word.left)].append(word.type.y)
        rows[-1].append(word)
    ends = Counter(round(row[-1].right) for row in rows)
    return [_line(part) for row in rows for part in _parts(row, starts, ends)]


def _parts(row: list[Word], starts: dict[int, list[float]], ends: Counter[int]) -> Iterator[list[Word]]:
    """A gap ends a column or a cell if it is very wide, or if other text nearby starts where it ends.

    But the spaces of a justified line may be of any width. They are all alike, and the line ends at the margin.
    """
    gaps = [_gap(*pair) for pair in pairwise(row)]
    is_flush = sum(ends[round(row[-1].right) + shift] for shift in (-1, 0, 1)) > 2
    start = 0
    for at, gap in enumerate(gaps):
        if gap <= _TAB:
            continue
        last, word = row[at : at + 2]
        aligned = sum(abs(y - word.type.y) < 6 * word.type.size for y in starts[round(word.left)]) - 1
        others = [other for other in gaps[max(0, at - 3) : at] + gaps[at + 1 : at + 4] if other > SPACE]
        if any(abs(other - gap) < 0.1 for other in others):
            is_stretched = aligned < (5 if is_flush and any(map(str.isalpha, last.text + word.text)) else 2)
        else:
            is_stretched = is_flush and not others and aligned < 2 and not word.text[0].isdigit()
        is_label = at == start and _LABEL.fullmatch(last.text)  # a bullet or a number
        if not is_stretched and (gap > _GULF or (aligned and not is_label)):
            yield row[start : at + 1]
            start = at + 1
    yield row[start:]


def _after_each(words: list[Word]) -> Iterator[tuple[Word | None, Word]]:
    return zip([None, *words], words, strict=False)


def _gap(before: Word | None, word: Word) -> float:
    """In the size of the font. It is endless if the word does not go on along the same line."""
    if before is None:
        return math.inf
    size = max(before.type.size, word.type.size)
    gap = (word.left - before.right) / size
    return gap if gap > -1 and abs(word.type.y - before.type.y) < 0.65 * size else math.inf


def _line(words: list[Word]) -> Line:
    types: Counter[Type] = Counter()
    for word in words:
        types[word.type] += len(word.text) * round(word.type.size) ** 2  # a short word outweighs its index
    main = types.most_common(1)[0][0]
    text, lead = "", 0.0
    for before, word in _after_each(words):
        if before and _gap(before, word) > SPACE and not text[-1].isspace():
            text += " "
        if before and not lead and text.endswith(" ") and not _CLINGS.fullmatch(text + word.text[0]):
            lead = before.right
        rise = (main.y - word.type.y) / main.size if word.type.size < 0.9 * main.size else 0
        level: Level = "raised" if rise > 0.15 else "lowered" if rise < -0.05 else ""
        text += spelt(word.text, level, text[-1:].strip()) if level else word.text
    left, right = words[0].left, words[-1].right
    is_labelled = words[1:] and _LABEL.fullmatch(words[0].text)
    return Line(
        text.encode("utf-16", "surrogatepass").decode("utf-16", "replace"),
        left,
        right,
        main.y,
        main.size,
        lead=(lead or right) - left,
        is_bold=all(word.type.is_bold for word in words),
        is_artifact=main.is_artifact,
        indent=words[1].left if is_labelled else left,
    )
