"""The dependency arcs, each with its relation on it: over a row of words, or beside a column of them."""

from itertools import accumulate

from sostav.render import canvas, ud_names
from sostav.render.canvas import DASHES, FAINT, INK, LABEL_LINE, LABEL_SIZE, MARGIN, PAPER, WORD_SIZE, Picture
from sostav.render.look import Look
from sostav.render.nodes import is_doubtful
from sostav.render.wording import say
from sostav.units.sentence import Sentence, Token

_STEP = 20  # between the levels of arcs over a row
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


def _word_width(token: Token, look: Look) -> float:
    captions = (canvas.width_of(caption, _CAPTION_SIZE) for caption in _captions(token, look))
    return max([canvas.width_of(canvas.written(token.text), WORD_SIZE), *captions])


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


def _word(token: Token, sentence: Sentence, look: Look, x: float, y: float, arrow: str) -> str:
    """Centred on `x`, with its captions under it. Pointing at its arrow is pointing at it."""
    if not _has_arc(token):
        return canvas.word(x, y, token.text, token.id)
    width, answer = _word_width(token, look) + 6, f"{token.head} {token.deprel}"
    drawn = canvas.box(x - width / 2, y - 16, width, 33) + arrow
    drawn += canvas.word(x, y, token.text, token.id, doubtful=is_doubtful(token), answer=answer)
    for number, caption in enumerate(_captions(token, look)):
        drawn += canvas.text(
            x, y + (number + 1) * LABEL_LINE, caption, _CAPTION_SIZE, (FAINT, _REPAIRED)[number]
        )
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
        half = max(_word_width(token, look), 0 if token.head else _relation_width(token)) / 2 + 5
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
    words = (
        _word(token, sentence, look, x, base + 18, arrows.get(token.id, ""))
        for token, x in zip(sentence.tokens, centres, strict=True)
    )
    below = 18 + LABEL_LINE * max(len(_captions(token, look)) for token in sentence.tokens)
    return Picture("".join(words), right + MARGIN, base + below + MARGIN)


def draw_down(sentence: Sentence, look: Look) -> Picture:
    """For a narrow screen and for paper: a word to a line, with the arcs at the left."""
    tokens, arcs = sentence.tokens, _arcs(sentence)
    widths = [_word_width(token, look) for token in tokens]
    labels = max(_relation_width(token) for token, _ in arcs) + 12
    depth = arcs[-1][1] + 1
    step = min(max((look.width - 2 * MARGIN - labels - max(widths) - 6) // depth, 4), 14)
    base = MARGIN + depth * step + labels
    heights = (20 + (LABEL_LINE + 1) * len(_captions(token, look)) for token in tokens)
    middles = list(accumulate(heights, initial=MARGIN + 12))
    arrows = {}
    for token, level in arcs:
        end, x = middles[token.id - 1], base - labels - (level + 1) * step
        path = f"M{base - labels - 4:.0f} {end}H{base - 5:.0f}"
        if token.head:
            way = 1 if token.id > token.head else -1
            start = middles[token.head - 1] + 10 * way
            path = f"M{base:.0f} {start}H{x + 4:.0f}q-4 0 -4 {4 * way}"
            path += f"V{end - 4 * way}q0 {4 * way} 4 {4 * way}H{base - 5:.0f}"
        arrows[token.id] = _arrow(token, path, f"M{base:.0f} {end}l-7 -4v8z", base - 4 - labels / 2, end)
    words = (
        _word(token, sentence, look, base + 6 + width / 2, y + 5, arrows.get(token.id, ""))
        for token, width, y in zip(tokens, widths, middles, strict=False)
    )
    return Picture("".join(words), base + 6 + max(widths) + MARGIN, middles[-1])


def repair_notes(sentence: Sentence, look: Look) -> list[str]:
    if not any(map(_is_repaired, sentence.tokens)):
        return []
    defects = map(ud_names.defect, sentence.defects) if look.language == "ru" else sentence.defects
    return [say("repaired", look.language, ", ".join(defects) or "—")]
