"""`school`: the school analysis for a terminal, with each word's underline on the line below it."""

from wcwidth import wcswidth

from sostav.formats.base import Format, Style
from sostav.render.terminal import id_prefix, printable
from sostav.units.labels import russian
from sostav.units.sentence import Sentence
from sostav.views.description import describe
from sostav.views.school import marked

_WIDTH = 80
_STROKES = {"subject": "─", "predicate": "═", "object": "╌", "definition": "~", "adverbial": "·─"}
_LEGEND = "  ".join(f"{(stroke * 2)[:2]} {russian(part)}" for part, stroke in _STROKES.items())
_LEGEND += "\n^^ вводное слово, обращение или междометие"


def write(sentence: Sentence, style: Style, number: int) -> str:
    chunks: list[list[str]] = []  # what is written without a space, and what goes under it
    end = -1
    for token, part, before, after, _ in marked(sentence):
        width = max(wcswidth(word := printable(token.text)), 1)
        under = (_STROKES.get(part, "^" if part else " ") * width)[:width]
        if token.start != end:
            chunks.append(["", ""])
        chunks[-1][0] += before + word + after
        chunks[-1][1] += " " * len(before) + under.ljust(width + len(after))
        end = token.end
    rows = [[id_prefix(sentence), " " * wcswidth(id_prefix(sentence))]]
    for words, under in chunks:
        if rows[-1][0] and len(rows[-1][1]) + len(under) > _WIDTH:
            rows.append(["", ""])
        rows[-1] = [f"{rows[-1][0]}{words} ", f"{rows[-1][1]}{under} "]
    lines = [_LEGEND, ""] * (number == 1) + [line.rstrip() for row in rows for line in row]
    return "\n".join([*lines, describe(sentence)]) + "\n"


FORMAT = Format(write, separator="\n")
