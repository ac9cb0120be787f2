"""A page number in the middle of a sentence stays in its text, but is none of its members."""

from bisect import bisect_left
from collections.abc import Iterator

from sostav.text.pages import NUMBERED_LINE
from sostav.text.tokens import Tokens
from sostav.text.vocabulary import cases

_SEEN_AS = "|"  # parsers take it for punctuation, and it disturbs the words around it least


def mute_page_numbers(text: str, sentence: Tokens) -> Tokens:
    """Make one token of each page number inside the sentence, which the models see as a mark."""
    return sentence.merged(_page_numbers(text, sentence))


def _page_numbers(text: str, sentence: Tokens) -> Iterator[tuple[int, int, str]]:
    spans = sentence.spans
    for line in NUMBERED_LINE.finditer(text, spans[0][1], spans[-1][0]):
        first, stop = (bisect_left(spans, (place, 0)) for place in line.span(1))
        if first == stop or spans[stop - 1][1] > line.end() or spans[first][0] > line.start(1):
            continue  # it is a part of a word that is broken across the pages
        around = text[spans[first - 1][1] : spans[stop][0]]
        is_bare = line[1].isdigit() and len(around.splitlines()) <= 2
        if not (is_bare and cases(sentence.words[stop]) & {"Gen", "Loc"}):  # but «купил⏎12⏎яблок» counts
            yield first, stop, _SEEN_AS
