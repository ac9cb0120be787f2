"""Text into sentences and tokens, with offsets into the text as the user wrote it."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import accumulate
from typing import Literal

from sostav.errors import InputError
from sostav.limits import MAX_SENTENCE_TOKENS, MAX_TOKEN_CHARACTERS
from sostav.text.abbreviations import attach_dots
from sostav.text.blocks import Piece, line_pieces, paragraph_pieces
from sostav.text.boundaries import sentence_ends
from sostav.text.characters import INVISIBLE, RUSSIAN, SPACES, SURROGATE
from sostav.text.compounds import Span
from sostav.text.cutting import CUT_WARNING, cut
from sostav.text.language import FOREIGN_WARNING, is_foreign
from sostav.text.layout import column_after
from sostav.text.markup import MARKUP_WARNING, has_markup
from sostav.text.normalize import normalize
from sostav.text.old_spelling import modernize
from sostav.text.page_numbers import mute_page_numbers
from sostav.text.pages import across_pages, may_have_page_break
from sostav.text.tokens import Tokens, tokenize

Split = Literal["auto", "lines"]

_WINDOW = 1 << 15  # a longer block is read this many characters at a time
_LOOKAHEAD = 256  # tokens; more than any rule reads past a boundary
_GAP = re.compile(f"[{SPACES}{INVISIBLE}]*")
# Without such a character, a sentence is neither foreign nor marked up, and is valid Unicode.
_NOT_PLAIN = re.compile(rf'[^{RUSSIAN}0-9 \r\n\xa0.,:;?!…()«»„“”"%№–—-]')
_LONG_TOKEN_WARNING = (
    f"a token has more than {MAX_TOKEN_CHARACTERS} characters: the parser saw only its start"
)
_SURROGATE_WARNING = "code points that are not valid Unicode were replaced with U+FFFD"


@dataclass(frozen=True, slots=True)
class Segment:
    """A sentence as it stands at `offset` in the input. `spans` index `text`; `words` are normalised."""

    text: str
    offset: int
    spans: tuple[tuple[int, int], ...]
    words: tuple[str, ...]
    warnings: tuple[str, ...] = ()
    id: str | int | None = None  # of the record that it came from
    # The comments and the rows of the CoNLL-U sentence that it came from.
    conllu: tuple[tuple[str, ...], tuple[tuple[str, ...], ...]] | None = field(
        default=None, compare=False, repr=False
    )


def segment(text: str, *, split: Split = "auto") -> Iterator[Segment]:
    """The sentences of a text. With `split="lines"`, each non-empty line is one sentence."""
    if split == "auto" and text.isprintable():  # one line, so there are no paragraphs or pages to find
        return _read([(text, True)], find_ends=True)
    return segment_stream((text,), split=split)


def segment_stream(chunks: Iterable[str], *, split: Split = "auto") -> Iterator[Segment]:
    """The sentences of the joined chunks, yielded as soon as their line or paragraph is complete."""
    if split == "auto":
        return _read(across_pages(paragraph_pieces(chunks)), find_ends=True)
    if split == "lines":
        return _read(line_pieces(chunks), find_ends=False)
    raise InputError(f"unknown way to split text: {split!r}; use 'auto' or 'lines'")


def segment_sentence(text: str) -> Iterator[Segment]:
    """The text as one sentence, whatever it holds: in several parts only if it is over the limit."""
    return _read([(text, True)], find_ends=False)


def from_words(words: Sequence[str], text: str | None = None) -> Segment:
    """A sentence of given tokens: `text` if they spell it, and otherwise the words joined by spaces."""
    spans = None if text is None else align(words, text)
    if text is None or spans is None:
        text = " ".join(words)
        starts = accumulate((len(word) + 1 for word in words), initial=0)
        spans = tuple((start, start + len(word)) for word, start in zip(words, starts, strict=False))
    return _checked(text, 0, spans, tuple(modernize(text, list(map(normalize, words)))), ())


def align(words: Sequence[str], text: str) -> tuple[Span, ...] | None:
    """The place of each word in the text, or None unless the text is just these words and blanks."""
    spans = []
    end = 0
    for word in words:
        start = text.find(word, end)
        if start < 0 or not _GAP.fullmatch(text, end, start):
            return None
        end = start + len(word)
        spans.append((start, end))
    return tuple(spans) if _GAP.fullmatch(text, end) else None


def _read(pieces: Iterable[Piece], *, find_ends: bool) -> Iterator[Segment]:
    """Segment each block. Windows depend on the text alone, so the result does not depend on the chunks."""
    held: list[str] = []
    size = offset = column = 0  # the column is that of the window in its line
    window = _WINDOW
    mid_sentence = False
    for piece, ends_block in pieces:
        held.append(piece)
        size += len(piece)
        if size <= window and not ends_block:
            continue
        text, start = "".join(held), 0
        while size - start > window:
            view = text[start : start + window]
            tokens = tokenize(view)
            done = window
            # After a long blank nothing is left to wait for.
            is_open = bool(tokens.spans) and window - tokens.spans[-1][1] < _WINDOW // 2
            settled = tokens.spans[max(0, len(tokens.spans) - _LOOKAHEAD)][0] if is_open else window
            for part, is_cut, continues in _parts(view, tokens, column, find_ends, mid_sentence):
                mid_sentence = continues
                if part.spans[-1][1] > settled:
                    done = part.spans[0][0]
                    break
                yield _segment(view, offset + start, part, is_cut)
            else:
                mid_sentence = False
            start += done
            column = column_after(view[:done], column)
            window = _WINDOW if done else 2 * window
        if ends_block:
            view = text[start:]
            for part, is_cut, _ in _parts(view, tokenize(view), column, find_ends, mid_sentence):
                yield _segment(view, offset + start, part, is_cut)
            start, column, window, mid_sentence = size, 0, _WINDOW, False
        held, size, offset = [text[start:]], size - start, offset + start


def _parts(
    text: str, tokens: Tokens, column: int, find_ends: bool, mid_sentence: bool
) -> Iterator[tuple[Tokens, bool, bool]]:
    """Each sentence or part of one, whether it was cut, and whether it continues the part before it."""
    if not tokens.words:
        return
    start, has_pages = 0, may_have_page_break(text)
    for end in sentence_ends(text, tokens, column) if find_ends else (len(tokens.words),):
        sentence = tokens.part(start, end)
        sentence = attach_dots(mute_page_numbers(text, sentence) if has_pages else sentence)
        if len(sentence.words) <= MAX_SENTENCE_TOKENS:
            yield sentence, mid_sentence, mid_sentence
        else:
            for number, part in enumerate(cut(text, sentence)):
                yield part, True, mid_sentence or number > 0
        start, mid_sentence = end, False


def _segment(text: str, offset: int, tokens: Tokens, is_cut: bool) -> Segment:
    first, last = tokens.spans[0][0], tokens.spans[-1][1]
    spans = [(start - first, end - first) for start, end in tokens.spans] if first else tokens.spans
    warnings = (CUT_WARNING,) if is_cut else ()
    return _checked(text[first:last], offset + first, tuple(spans), tuple(tokens.words), warnings)


def _checked(
    text: str, offset: int, spans: tuple[Span, ...], words: tuple[str, ...], warnings: tuple[str, ...]
) -> Segment:
    if len(text) > MAX_TOKEN_CHARACTERS and any(end - start > MAX_TOKEN_CHARACTERS for start, end in spans):
        warnings += (_LONG_TOKEN_WARNING,)
    if not _NOT_PLAIN.search(text):
        return Segment(text, offset, spans, words, warnings)
    if is_foreign(text, words):
        warnings += (FOREIGN_WARNING,)
    if has_markup(text):
        warnings += (MARKUP_WARNING,)
    if SURROGATE.search(text):  # no output format could encode it
        text = SURROGATE.sub("\ufffd", text)
        warnings += (_SURROGATE_WARNING,)
    return Segment(text, offset, spans, words, warnings)
