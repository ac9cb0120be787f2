"""The dependency arcs. A relation's name stands under the dependent word."""

from sostav.render import canvas
from sostav.render.canvas import FAINT, INK, LABEL_LINE, LABEL_SIZE, MARGIN, WORD_SIZE, Picture
from sostav.render.lanes import Row, lay_out
from sostav.units.sentence import Sentence, Token
from sostav.views.names import Labels

_STEP = 17
_REPAIRED = "#b3261e"
_TEXTS = {
    "en": ("repaired", "was {}", "Dashed: a repaired arc, with the parser's own head. Defects: {}."),
    "ru": (
        "исправлено",
        "было {}",
        "Штрихами показана исправленная дуга, под словом её прежняя вершина. Дефекты: {}.",
    ),
}


def _arrow(token: Token, path: str, x: float, y: float) -> str:
    colour, dashes = (FAINT, "") if token.head == token.raw_head else (_REPAIRED, "5 3")
    return canvas.line(path, colour, dashes) + (
        f'<path d="M{x:.0f} {y:.0f}l-4 -7h8z" fill="{colour}"/>' if x else ""
    )


def _arc(token: Token, row: Row, y: float, base: float) -> str:
    head, own = token.head - 1, token.id - 1
    way = 1 if own > head else -1
    start, end = row.x(head), row.x(own)
    path = f"M{start:.0f} {y:.0f}"
    if head in row.columns:
        path = f"M{start + 7 * way:.0f} {base:.0f}V{y + 5:.0f}q0 -5 {5 * way} -5"
    if own not in row.columns:
        return _arrow(token, f"{path}H{end:.0f}", 0, 0)
    return _arrow(token, f"{path}H{end - 5 * way:.0f}q{5 * way} 0 {5 * way} 5V{base - 5:.0f}", end, base)


def draw_arcs(sentence: Sentence, labels: Labels, room: int) -> Picture:
    tokens = sentence.tokens
    repaired, was, note = _TEXTS.get(labels, _TEXTS["en"])
    words = [canvas.shortened(token.text, 40) for token in tokens]
    captions = [
        [canvas.shortened(token.deprel, 20), canvas.shortened(f"{token.id} {token.upos}", 20)]
        + [repaired, was.format(token.raw_head)] * (token.head != token.raw_head)
        for token in tokens
    ]
    widths = [
        max(canvas.width_of(word, WORD_SIZE), *(canvas.width_of(line, LABEL_SIZE) for line in caption)) + 14
        for word, caption in zip(words, captions, strict=True)
    ]
    dependents = sorted(
        (token for token in tokens if token.head), key=lambda token: abs(token.head - token.id)
    )
    spans = [(min(token.id, token.head) - 1, max(token.id, token.head) - 1) for token in dependents]
    drawn, top, right = [], float(MARGIN), 0.0
    for row in lay_out(widths, spans, room, share_ends=True):
        base = top + (max(row.levels.values(), default=0) + 2) * _STEP
        for index, level in row.levels.items():
            y = base - (level + 1) * _STEP
            drawn += [_arc(dependents[index], row, y, base), row.loose_ends(index, spans[index], y)]
        for column in row.columns:
            token, x = tokens[column], row.x(column)
            if not token.head:
                drawn.append(_arrow(token, f"M{x:.0f} {top:.0f}V{base - 5:.0f}", x, base))
            content = canvas.box(x - widths[column] / 2 + 3, base + 2, widths[column] - 6, 50)
            content += canvas.word(x, base + 18, words[column], token.id)
            for number, caption in enumerate(captions[column]):
                colour = (INK, FAINT, _REPAIRED, _REPAIRED)[number]
                content += canvas.text(x, base + 34 + number * LABEL_LINE, caption, LABEL_SIZE, colour)
            arc = f"{tokens[token.head - 1].text} → {token.text}" if token.head else token.text
            title = [token.deprel, arc, f"{token.lemma}, {token.upos}, {token.feats}"]
            drawn.append(canvas.pointable(title, [token.id, token.head], content))
        top = base + 40 + LABEL_LINE * max(len(captions[column]) for column in row.columns)
        right = max(right, row.right + 10 + MARGIN)
    top -= 16
    if any(token.head != token.raw_head for token in tokens):
        right = max(right, 240)
        content, top = canvas.paragraph(note.format(", ".join(sentence.defects) or "—"), top, right)
        drawn.append(content)
    return Picture("".join(drawn), right, top + MARGIN)
