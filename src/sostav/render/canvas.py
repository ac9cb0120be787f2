"""SVG by hand. It has attributes and no style sheet, so a picture looks the same in any page."""

import re
import unicodedata
from collections.abc import Sequence
from html import escape
from typing import NamedTuple

from sostav.render.terminal import printable

INK, FAINT, PAPER = "#1a1a1a", "#595959", "#ffffff"
COLOURS = {
    "subject": "#0b57a4",
    "predicate": "#b3261e",
    "object": "#1b6e35",
    "definition": "#7b3fa0",
    "adverbial": "#8a5200",
}
DOUBT_FILL, DASHES = "#ffe08a", "5 3"
MARGIN = 12
WORD_SIZE, LABEL_SIZE, LABEL_LINE = 16, 12, 14
_FONT = "DejaVu Sans, Verdana, sans-serif"
_SIZE = re.compile(r'<svg [^>]*?width="(\d+)" height="(\d+)"')
# In ems. No font is at hand, so these are the usual widths in the ones named above.
_WIDTHS = dict.fromkeys(" .,:;'|ijlIJ", 0.33) | dict.fromkeys("!()[]-/frt", 0.41)
_WIDTHS |= dict.fromkeys("гзстухэ?sczk", 0.56) | dict.fromkeys("₀₁₂₃₄₅₆₇₈₉", 0.42)
_WIDTHS |= dict.fromkeys("дмыъwMМЫ&", 0.8) | dict.fromkeys("<>=+~^#×±−", 0.84)
_WIDTHS |= dict.fromkeys("жфшщюmWЖФШЩЮ—…№%@", 0.95)


def as_text(text: str, limit: int | None = None) -> str:
    """Whatever it holds, it stays text in XML and HTML."""
    return escape(shortened(text, limit))


def shortened(text: str, limit: int | None) -> str:
    text = printable(text)
    return text if limit is None or len(text) <= limit else f"{text[: limit - 1]}…"


def written(word: str) -> str:
    """A word as the pictures show it. Only an address or the like is long enough to be shortened."""
    return shortened(word, 40)


def _ems(character: str) -> float:
    if unicodedata.category(character) in ("Mn", "Me", "Cf"):
        return 0
    return 1.2 if character >= "\u2600" else 0.75 if character.isupper() else 0.635


def width_of(text: str, size: int) -> float:
    return size * sum(_WIDTHS.get(character) or _ems(character) for character in text)


def text(
    x: float, y: float, content: str, size: int, fill: str = INK, more: str = 'text-anchor="middle"'
) -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" font-size="{size}" fill="{fill}" {more}>{as_text(content)}</text>'


def word(x: float, y: float, content: str, id: int, *, doubtful: bool = False, answer: str = "") -> str:
    """Centred on `x`. Where two parsers give a word different answers, the page marks it."""
    content, more = written(content), f' data-answer="{as_text(answer)}"' * bool(answer)
    drawn = text(x, y, content, WORD_SIZE, INK, f'text-anchor="middle" data-token="{id}"{more}')
    width = width_of(content, WORD_SIZE) + 2
    return doubt_mark(x - width / 2, y - 15, width, 19) + drawn if doubtful else drawn


def doubt_mark(x: float, y: float, width: float, height: float) -> str:
    """It has a dotted border, so it shows without colour too."""
    return (
        f'<path d="M{x:.0f} {y:.0f}h{width:.0f}v{height:.0f}h-{width:.0f}z" fill="{DOUBT_FILL}"'
        f' stroke="{FAINT}" stroke-width="0.8" stroke-dasharray="1 2" data-doubtful=""/>'
    )


def line(path: str, stroke: str = FAINT, dashes: str = "", width: float = 1.2) -> str:
    dashed = f' stroke-dasharray="{dashes}"' if dashes else ""
    return f'<path d="{path}" fill="none" stroke="{stroke}" stroke-width="{width}"{dashed}/>'


def box(x: float, y: float, width: float, height: float, stroke: str = "none", dashes: str = "") -> str:
    place = f'x="{x:.0f}" y="{y:.0f}" width="{width:.0f}" height="{height:.0f}"'
    dashed = f' stroke-dasharray="{dashes}"' if dashes else ""
    return f'<rect {place} rx="4" fill="{PAPER}" stroke="{stroke}"{dashed}/>'


def pointable(title: Sequence[str], ids: Sequence[int], content: str) -> str:
    """What the user can point at, to see its title and its words."""
    lines = "\n".join(as_text(part, 400) for part in title if part)
    return f'<g data-tokens="{" ".join(map(str, ids))}"><title>{lines}</title>{content}</g>'


def wrapped(content: str, room: float, size: int) -> list[str]:
    """The lines of a text. A word that is wider than the room is broken."""
    pieces: list[str] = []
    for word in content.split():
        letters = [width_of(letter, size) for letter in word]
        pieces += (word[row.start : row.stop] for row in rows(letters, room))
    widths = [width_of(f"{piece} ", size) for piece in pieces]
    return [" ".join(pieces[row.start : row.stop]) for row in rows(widths, room)]


def rows(widths: Sequence[float], room: float) -> list[range]:
    """The items of each row. One that is wider than the room has a row to itself."""
    starts, used = [0], 0.0
    for index, width in enumerate(widths):
        if used and used + width > room:
            starts.append(index)
            used = 0
        used += width
    return [range(start, stop) for start, stop in zip(starts, [*starts[1:], len(widths)], strict=True)]


class Picture(NamedTuple):
    content: str
    width: float
    height: float

    def at(self, x: float, y: float) -> str:
        return f'<g transform="translate({x:.0f} {y:.0f})">{self.content}</g>'

    def svg(self, title: str) -> str:
        """A document on white paper."""
        paper = f'<rect width="{self.width:.0f}" height="{self.height:.0f}" fill="{PAPER}"/>'
        more = f' role="group" aria-label="{as_text(title)}"'
        return self._replace(content=paper + self.content).inline(more) + "\n"

    def inline(self, more: str = "") -> str:
        """A piece of a line of HTML."""
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{self.width:.0f}" height="{self.height:.0f}"'
            f' viewBox="0 0 {self.width:.0f} {self.height:.0f}" font-family="{_FONT}"{more}>{self.content}</svg>'
        )


def paragraph(content: str, width: float, size: int = 12, fill: str = FAINT, more: str = "") -> Picture:
    lines = wrapped(content, width - 2 * MARGIN, size)
    step = size + 5
    drawn = (text(MARGIN, number * step - 3, line, size, fill, more) for number, line in enumerate(lines, 1))
    return Picture("".join(drawn), width, len(lines) * step + 4)


def flowed(pictures: Sequence[Picture], room: float) -> Picture:
    """Side by side in rows, as words are in a paragraph."""
    placed, right, top = [], 0.0, 0.0
    for row in rows([picture.width for picture in pictures], room - 2 * MARGIN):
        left = float(MARGIN)
        for index in row:
            placed.append(pictures[index].at(left, top))
            left += pictures[index].width
        right, top = max(right, left + MARGIN), top + max((pictures[at].height for at in row), default=0)
    return Picture("".join(placed), right, top)


def piled(pictures: Sequence[Picture]) -> Picture:
    """Each under the one before."""
    if len(pictures) == 1:
        return pictures[0]
    placed, top = [], 0.0
    for picture in pictures:
        placed.append(picture.at(0, top))
        top += picture.height
    return Picture("".join(placed), max((picture.width for picture in pictures), default=1), max(top, 1))


def space(height: float = MARGIN) -> Picture:
    return Picture("", 0, height)


def stacked(documents: list[str]) -> str:
    """One SVG document of several."""
    if len(documents) == 1:
        return documents[0]
    pictures = []
    for document in documents:
        size = _SIZE.match(document)
        assert size
        pictures.append(Picture(document, int(size[1]), int(size[2]) + 2 * MARGIN))
    return piled(pictures).svg("")


def levels(spans: Sequence[range]) -> list[int]:
    """From 0, for lines over a row of places: each goes above the earlier ones that share a place with it."""
    skyline = [0] * max((span.stop for span in spans), default=0)
    found = []
    for span in spans:
        found.append(max(skyline[span.start : span.stop]))
        skyline[span.start : span.stop] = [found[-1] + 1] * len(span)
    return found
