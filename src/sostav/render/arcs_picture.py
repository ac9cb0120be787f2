"""The dependency arcs, each with its relation on it: over a row of words, or beside a column of them."""

from collections.abc import Sequence
from itertools import accumulate

from sostav.render import canvas, ud_names
from sostav.render.canvas import DASHES, FAINT, INK, LABEL_LINE, LABEL_SIZE, MARGIN, PAPER, WORD_SIZE, Picture
from sostav.render.look import Look
from sostav.render.nodes import is_doubtful
from sostav.render.wording import say
from sostav.units.sentence import Sentence, Token

_STEP = 20  # between the levels of arcs over a row
_ROW = 28  # between the words of a column
_CAPTION_SIZE = 10
_REPAIRED = "#b3261e"


def _has_arc(token: Token) -> bool:
    """A mark's place in the tree is a treebank's convention, and its arc only hides the others."""
    return token.deprel != "punct" or not token.head


def _is_repaired(token: Token) -> bool:
    return _has_arc(token) and token.head != token.raw_head


def _arcs(sentence: Sentence) -> list[tuple[Token, int]]:
    """Each dependent with its arc's level, the shorter arcs first. The root's arrow is above them all."""
    dependents = [token for token in sentence.tokens if token.head and _has_arc(token)]
    dependents.sort(key=lambda token: abs(token.head - token.id))
    levels = canvas.levels([range(*sorted((token.id, token.head))) for token in dependents])
    roots = [(token, max(levels, default=-1) + 1) for token in sentence.tokens if not token.head]
    return [*zip(dependents, levels, strict=True), *roots]


def _relation(token: Token) -> str:
    return canvas.shortened(token.deprel, 20)


def _relation_width(token: Token) -> float:
    return canvas.width_of(_relation(token), LABEL_SIZE) + 4


def _captions(token: Token, look: Look) -> list[str]:
    if not _has_arc(token):
        return []
    tag = ud_names.tag(token.upos, short=True) if look.language == "ru" else canvas.shortened(token.upos, 12)
    return [f"{token.id} {tag}", *[say("was", look.language, token.raw_head)] * _is_repaired(token)]


def _caption_width(token: Token, look: Look) -> float:
    return max((canvas.width_of(line, _CAPTION_SIZE) for line in _captions(token, look)), default=0)


def _word_width(token: Token) -> float:
    return canvas.width_of(canvas.written(token.text), WORD_SIZE)


def _arrow(token: Token, path: str, tip: str, x: float, y: float) -> str:
    """An arc with its tip, and with its relation at `x` and `y`."""
    colour, dashes = (_REPAIRED, DASHES) if _is_repaired(token) else (FAINT, "")
    width = _relation_width(token)
    return (
        f'{canvas.line(path, colour, dashes)}<path d="{tip}" fill="{colour}"/>'
        + canvas.line(f"M{x - width / 2:.0f} {y:.0f}h{width:.0f}", PAPER, width=12)
        + canvas.text(
            x, y + 4, _relation(token), LABEL_SIZE, INK, f'text-anchor="middle" data-arc="{token.id}"'
        )
    )


def _title(token: Token, sentence: Sentence, look: Look) -> list[str]:
    arc = f"{sentence.tokens[token.head - 1].text} → {token.text}" if token.head else token.text
    if look.language == "en":
        return [token.deprel, arc, f"{token.lemma}, {token.upos}, {token.feats}"]
    grammar = [token.lemma, ud_names.tag(token.upos), *ud_names.features(token.feats)]
    return [ud_names.relation(token.deprel), arc, ", ".join(grammar)]


def _caption(token: Token, look: Look, x: float, y: float) -> str:
    """Centred on `x`, from the line `y` down."""
    lines = zip(_captions(token, look), (FAINT, _REPAIRED), (y, y + LABEL_LINE - 2), strict=False)
    return "".join(canvas.text(x, top, line, _CAPTION_SIZE, colour) for line, colour, top in lines)


def _word(token: Token, sentence: Sentence, look: Look, x: float, y: float, around: str) -> str:
    """Centred on `x`. Pointing at what is `around` it, its arrow or its caption, is pointing at it."""
    if not _has_arc(token):
        return canvas.word(x, y, token.text, token.id)
    width, answer = _word_width(token) + 4, f"{token.head} {token.deprel}"
    drawn = canvas.box(x - width / 2, y - 16, width, 21) + around
    drawn += canvas.word(x, y, token.text, token.id, doubtful=is_doubtful(token), answer=answer)
    return canvas.pointable(_title(token, sentence, look), [token.id, token.head], drawn)


def _centres(sentence: Sentence, look: Look) -> tuple[list[float], float]:
    """Of the words in a row, far enough apart for each arc to hold its label; and the row's right edge."""
    tokens = sentence.tokens
    needs: list[list[tuple[int, float]]] = [[] for _ in tokens]  # the distances from earlier words
    for token in tokens:
        if token.head and _has_arc(token):
            first, last = sorted((token.id - 1, token.head - 1))
            needs[last].append((first, _relation_width(token) + 22))
    centres, edge = list[float](), float(MARGIN)
    for token, distances in zip(tokens, needs, strict=True):
        root_label = 0 if token.head else _relation_width(token)
        half = max(_word_width(token), _caption_width(token, look), root_label) / 2 + 5
        centres.append(max([edge + half, *(centres[first] + distance for first, distance in distances)]))
        edge = centres[-1] + half
    return centres, edge


def draw_across(sentence: Sentence, look: Look) -> Picture:
    arcs, (centres, right) = _arcs(sentence), _centres(sentence, look)
    base = MARGIN + 4 + (arcs[-1][1] + 1) * _STEP
    arrows = {}
    for token, level in arcs:
        end, y = centres[token.id - 1], base - (level + 1) * _STEP
        path, middle = f"M{end:.0f} {y}V{base - 5}", end
        if token.head:
            way = 1 if token.id > token.head else -1
            start = centres[token.head - 1] + 7 * way
            path = f"M{start:.0f} {base}V{y + 5}q0 -5 {5 * way} -5"
            path += f"H{end - 5 * way:.0f}q{5 * way} 0 {5 * way} 5V{base - 5}"
            middle = (start + end) / 2
        arrows[token.id] = _arrow(token, path, f"M{end:.0f} {base}l-4 -7h8z", middle, y)
    words = []
    for token, x in zip(sentence.tokens, centres, strict=True):
        around = arrows.get(token.id, "") + _caption(token, look, x, base + 33)
        words.append(_word(token, sentence, look, x, base + 18, around))
    below = 18 + LABEL_LINE * max(len(_captions(token, look)) for token in sentence.tokens)
    return Picture("".join(words), right + MARGIN, base + below + MARGIN)


def _rows(tokens: Sequence[Token]) -> list[list[Token]]:
    """Each word with the few marks that follow it."""
    rows: list[list[Token]] = []
    for token in tokens:
        if _has_arc(token) or not rows or len(rows[-1]) > 3:
            rows.append([])
        rows[-1].append(token)
    return rows


def _row(row: list[Token], sentence: Sentence, look: Look, arrow: str) -> Picture:
    """Its words are on the line 0, and its caption follows them."""
    edges = list(accumulate((_word_width(token) + 2 for token in row), initial=6.0))
    width = _caption_width(row[0], look)
    around = arrow + _caption(row[0], look, edges[-1] + 6 + width / 2, 5)
    words = (
        _word(token, sentence, look, edge + _word_width(token) / 2, 5, around if token is row[0] else "")
        for token, edge in zip(row, edges, strict=False)
    )
    return Picture("".join(words), edges[-1] + 6 + width, _ROW)


def _side_arrow(token: Token, labels: float, reach: float, rise: int) -> str:
    """It ends at the origin. It passes `reach` to the left of there, and starts `rise` above it."""
    path = f"M{-labels - 4:.0f} 0H-5"
    if token.head:
        way = 1 if token.id > token.head else -1
        path = f"M0 {9 * way - rise}H{4 - reach:.0f}q-4 0 -4 {4 * way}V{-4 * way}q0 {4 * way} 4 {4 * way}H-5"
    return _arrow(token, path, "M0 0l-7 -4v8z", -4 - labels / 2, 0)


def draw_down(sentence: Sentence, look: Look) -> Picture:
    """For a narrow screen and for paper: a word to a line, with the arcs at the left."""
    arcs, rows = _arcs(sentence), _rows(sentence.tokens)
    tops = {token.id: number * _ROW for number, row in enumerate(rows) for token in row}
    labels, depth = max(_relation_width(token) for token, _ in arcs) + 12, max(arcs[-1][1], 1)
    right = max(_row(row, sentence, look, "").width for row in rows) + MARGIN
    step = min(max((look.width - MARGIN - labels - right) // depth, 5), 14)
    arrows = {
        token.id: _side_arrow(
            token, labels, labels + (level + 1) * step, tops[token.id] - tops.get(token.head, 0)
        )
        for token, level in arcs
    }
    left = MARGIN + depth * step + labels
    drawn = (
        _row(row, sentence, look, arrows.get(row[0].id, "")).at(left, _ROW + tops[row[0].id]) for row in rows
    )
    return Picture("".join(drawn), left + right, (len(rows) + 1) * _ROW)


def repair_notes(sentence: Sentence, look: Look) -> list[str]:
    if not any(map(_is_repaired, sentence.tokens)):
        return []
    defects = map(ud_names.defect, sentence.defects) if look.language == "ru" else sentence.defects
    return [say("repaired", look.language, ", ".join(defects) or "—")]
