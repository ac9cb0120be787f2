"""The break between two pages of a scan or a PDF, which may fall in the middle of a sentence."""

import re
from collections import deque
from collections.abc import Iterable, Iterator

from sostav.text.blocks import Piece
from sostav.text.characters import ACCENTS, INDENT

PAGE_NUMBER = r"(?:[-–—\[] ?)?(?:(?i:страница|стр\.|с\.) ?)?\d{1,4}(?: из \d{1,4})?(?: ?[-–—\]])?"
_BLANKS = r"[^\S\u2029]{0,120}+"
_NEW_LINE = rf"(?={INDENT}{{0,120}}+[\n\r\f]){_BLANKS}"
# From the end of one page's text to the start of the next one's: a line with the number, or just a form feed.
PAGE_BREAK = rf"(?:{_NEW_LINE}{PAGE_NUMBER}{_NEW_LINE}|(?=\s{{0,120}}\f){_BLANKS})"

_REACH = 300  # characters; more than a page break has
_UNFINISHED = rf"(?:[^\W\d]|[-\xad¬,;:–—»){ACCENTS}]|(?<=[^\W\d] )\d{{1,4}})"
_AFTER_UNFINISHED = re.compile(rf"{_UNFINISHED}({_NEW_LINE}(?:{PAGE_NUMBER}{_NEW_LINE})?)\Z")
_PAGE_BREAK = re.compile(PAGE_BREAK)
_UNDECIDED = re.compile(r"\s*+(?:[-–—\[\dСс][^\n\r\f]{0,24}+\s*+)?")
NUMBERED_LINE = re.compile(rf"[\n\r\f]{INDENT}{{0,120}}+({PAGE_NUMBER})(?={_NEW_LINE})")


def may_have_page_break(text: str) -> bool:
    return "\f" in text or (("\n" in text or "\r" in text) and bool(NUMBERED_LINE.search(text)))


def across_pages(pieces: Iterable[Piece]) -> Iterator[Piece]:
    """The pieces of paragraphs, of which none ends at a page break that comes after an unfinished line."""
    pieces = iter(pieces)
    ahead: deque[Piece] = deque()
    seen = ""
    while piece := ahead.popleft() if ahead else next(pieces, None):
        text, ends = piece
        seen = (seen + text[-_REACH:])[-_REACH:]
        if ends and not seen.rstrip().endswith((".", "!", "?")) and (last := _AFTER_UNFINISHED.search(seen)):
            gap = last[1] + "".join(later[:_REACH] for later, _ in ahead)
            while len(gap) < _REACH and _UNDECIDED.fullmatch(gap) and (more := next(pieces, None)):
                ahead.append(more)
                gap += more[0][:_REACH]
            ends = not _PAGE_BREAK.match(gap)
        if ends:
            seen = ""
        yield text, ends
    yield "", True
