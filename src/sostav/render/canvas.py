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
MARGIN = 12
WORD_SIZE, LABEL_SIZE, LABEL_LINE = 16, 11, 13
_FONT = "DejaVu Sans, Verdana, sans-serif"
_SIZE = re.compile(r'<svg [^>]*?width="(\d+)" height="(\d+)"')
# In ems. No font is at hand, so these are the usual widths in the ones named above.
_WIDTHS = dict.fromkeys(" .,:;'|ijlIJ", 0.33) | dict.fromkeys("!()[]-/frt", 0.41)
_WIDTHS |= dict.fromkeys("гзстухэ?sczk", 0.56) | dict.fromkeys("₀₁₂₃₄₅₆₇₈₉", 0.42)
_WIDTHS |= dict.fromkeys("дмыъwMМЫ", 0.8) | dict.fromkeys("жфшщюmWЖФШЩЮ—…№%@", 0.95)


def as_text(text: str, limit: int | None = None) -> str:
    """Whatever it holds, it stays text in XML and HTML."""
    return escape(shortened(text, limit))


def shortened(text: str, limit: int | None) -> str:
    text = printable(text)
    return text if limit is None or len(text) <= limit else f"{text[: limit - 1]}…"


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


def word(x: float, y: float, content: str, id: int) -> str:
    return text(x, y, content, WORD_SIZE, INK, f'text-anchor="middle" data-token="{id}"')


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


def paragraph(content: str, y: float, width: float, size: int = 12) -> tuple[str, float]:
    """Wrapped text from `y` down, and where it ends."""
    words = [shortened(word, 40) for word in re.split(r"(?<!\d\)) ", content)]
    drawn = []
    for row in rows([width_of(f"{word} ", size) for word in words], width - 2 * MARGIN):
        y += size + 5
        drawn.append(text(MARGIN, y, " ".join(words[row.start : row.stop]), size, FAINT, ""))
    return "".join(drawn), y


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

    def svg(self, title: str) -> str:
        width, height = round(self.width), round(self.height)
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"'
            f' viewBox="0 0 {width} {height}" font-family="{_FONT}" role="group" aria-label="{as_text(title)}">'
            f'<rect width="{width}" height="{height}" fill="{PAPER}"/>{self.content}</svg>\n'
        )


def stacked(pictures: list[str]) -> str:
    """One SVG document of several, each under the one before."""
    if len(pictures) == 1:
        return pictures[0]
    placed, right, top = [], 1, 0
    for picture in pictures:
        size = _SIZE.match(picture)
        assert size
        placed.append(f'<g transform="translate(0 {top})">{picture}</g>')
        right, top = max(right, int(size[1])), top + int(size[2]) + 2 * MARGIN
    return Picture("".join(placed), right, max(top, 1)).svg("")
