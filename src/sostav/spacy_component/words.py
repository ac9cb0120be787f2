"""The words for our parser. spaCy cuts «кто-то» and «из-за» into three tokens, and the parser knows them whole."""

from collections.abc import Iterator
from dataclasses import replace

from spacy.tokens import Doc, Span

from sostav.text.segment import Segment, from_words, segment


def sentence_words(doc: Doc) -> Iterator[list[Span]]:
    """The words of each sentence, without blanks. A document that has no sentences yet is given ours."""
    segments = list(segment(doc.text))
    if not doc.has_annotation("SENT_START"):
        starts = {found.offset for found in segments[1:]}  # blanks at the top belong to the first
        for token in doc[1:]:
            token.is_sent_start = token.idx in starts
    inside_a_word = {
        found.offset + place
        for found in segments
        for start, end in found.spans
        for place in range(start + 1, end)
    }
    for sentence in doc.sents:
        words: list[Span] = []
        for token in sentence:
            if not token.is_space:
                first = words.pop().start if words and token.idx in inside_a_word else token.i
                words.append(doc[first : token.i + 1])
        yield words


def segment_of(words: list[Span]) -> Segment:
    offset, text = words[0].start_char, words[0].doc[words[0].start : words[-1].end].text
    spans = tuple((word.start_char - offset, word.end_char - offset) for word in words)
    return replace(from_words([word.text for word in words]), text=text, offset=offset, spans=spans)
