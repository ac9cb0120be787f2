"""Cutting a sentence that is over the limit into parts that are not."""

from collections.abc import Iterator

from sostav.limits import MAX_SENTENCE_TOKENS
from sostav.text.tokens import Tokens

CUT_WARNING = f"this is a part of a sentence of more than {MAX_SENTENCE_TOKENS} tokens, which was cut"

_STRENGTH = dict.fromkeys(".?!…", 5) | {";": 4, ":": 2, "—": 1, ",": 1}
_LINE_BREAK_STRENGTH = 1.5


def cut(text: str, sentence: Tokens) -> Iterator[Tokens]:
    """Cut at the strongest boundary in the second half of each stretch, and at the last of equals."""

    def quality(end: int) -> tuple[float, bool, int]:
        gap = text[sentence.spans[end - 1][1] : sentence.spans[end][0]]
        strength: float = _STRENGTH.get(sentence.words[end - 1][0], 0)
        if "\n" in gap or "\r" in gap:
            strength += _LINE_BREAK_STRENGTH
        return strength, bool(gap), end

    start = 0
    while len(sentence.words) - start > MAX_SENTENCE_TOKENS:
        end = max(range(start + MAX_SENTENCE_TOKENS // 2, start + MAX_SENTENCE_TOKENS + 1), key=quality)
        yield sentence.part(start, end)
        start = end
    yield sentence.part(start, len(sentence.words))
