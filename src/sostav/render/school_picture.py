"""A sentence as it is marked in an exercise book: underlines, bars, brackets, and parts of speech above.

It is drawn in pieces, one for each word with its marks, so that a page can wrap them as it does text.
"""

from collections.abc import Iterator
from itertools import pairwise
from math import ceil

from sostav.render import canvas
from sostav.render.canvas import FAINT, INK, LABEL_SIZE, WORD_SIZE, Picture
from sostav.render.look import Look
from sostav.render.school_notes import question_of
from sostav.render.wording import say
from sostav.school.analysis import ROLE_NAMES, SHORT_SPEECH_PARTS, Analysis, Member, Word

_HEIGHT, _BASE = 58, 32
_BRACKET_SIZE, _SMALL_SIZE = 24, 10
_SPACE = 7
_PERIOD = 8  # of dashes and waves. A piece is a whole number of them wide, so a line goes on in the next
_DASHES = {"object": "5 3", "adverbial": "8 3 2 3"}
_OUTSIDERS = {"introduction": "вводн.", "address": "обращ.", "interjection": "межд."}


def _underline(role: str, x: float, y: float, width: float, phase: float = 0) -> str:
    """`phase` is the length of the line that comes before it."""
    path = f"M{x:.0f} {y}H{x + width:.0f}"
    if role == "predicate":
        path += f"M{x:.0f} {y + 4}H{x + width:.0f}"
    elif role == "definition":
        first, last = round(x / 4), round((x + width) / 4)
        path = f"M{first * 4} {y + 1}q2 {4 if first % 2 else -4} 4 0" + "t4 0" * (last - first - 1)
    drawn = canvas.line(path, canvas.COLOURS[role], _DASHES.get(role, ""), 1.5)
    return f'<g stroke-dashoffset="{phase:.0f}">{drawn}</g>' if phase and role in _DASHES else drawn


def _lines(word: Word, member: Member | None, x: float, width: float, phase: float) -> str:
    """Where textbooks accept two answers for its member, the second is under the first."""
    roles = (
        role
        for role in (word.member, member and (member.also or (not member.detached and word.also)))
        if role
    )
    return "".join(_underline(role, x, _BASE + 8 + 8 * at, width, phase) for at, role in enumerate(roles))


def _above(word: Word) -> str:
    return SHORT_SPEECH_PARTS.get(word.speech_part or "", "")


def _below(word: Word) -> str:
    return _OUTSIDERS[word.outsider] if word.outsider and word.speech_part and not word.member else ""


def _width(word: Word) -> float:
    """Even a word of one letter has room for a dash and a dot."""
    captions = (canvas.width_of(caption, _SMALL_SIZE) for caption in (_above(word), _below(word)))
    return max(canvas.width_of(canvas.written(word.text), WORD_SIZE), *captions, 20 * bool(word.member)) + 1


def _brackets(marks: str, x: float) -> tuple[str, float]:
    """Drawn from `x` on, and where they end."""
    width = canvas.width_of(marks, _BRACKET_SIZE)
    return canvas.text(x + width / 2, _BASE + 3, marks, _BRACKET_SIZE, INK) if marks else "", x + width


def _word(word: Word, member: Member | None, analysis: Analysis, x: float) -> str:
    width = _width(word)
    middle, answer = x + width / 2, member.answer if member else word.label
    drawn = canvas.word(middle, _BASE, word.text, word.id, doubtful=word.doubtful, answer=answer or "-")
    for y, caption in ((_BASE - 19, _above(word)), (_BASE + 15, _below(word))):
        drawn += canvas.text(middle, y, caption, _SMALL_SIZE, FAINT) if caption else ""
    if not (answer or word.speech_part):
        return drawn
    title = [answer, member.text if member else word.text, word.speech_part or ""]
    if member and word.also and word.also != member.also:
        title.append(f"{'внутри оборота' if member.detached else 'другой ответ'}: {ROLE_NAMES[word.also]}")
    title += [question_of(word, analysis), word.rule]
    ids = member.words if member else [word.id]
    return canvas.pointable(title, ids, canvas.box(x, _BASE - 17, width, 22) + drawn)


def _chunks(words: tuple[Word, ...]) -> Iterator[list[Word]]:
    """What is written without a space stays on one row, unless it is too long for one."""
    chunk = [words[0]]
    for previous, word in pairwise(words):
        if previous.end < word.start or sum(map(_width, [*chunk, word])) > 220:
            yield chunk
            chunk = []
        chunk.append(word)
    yield chunk


def draw_words(analysis: Analysis) -> list[Picture]:
    by_size = sorted(analysis.members, key=lambda member: len(member.words))
    members = {id: member for member in by_size for id in member.words}  # the largest that holds each word
    joined = {
        word.id
        for word, after in pairwise(analysis.words)
        if word.id in members and members[word.id] is members.get(after.id) and word.member == after.member
        if not (word.after or after.before)
    }
    pieces, phase = [], 0.0
    for chunk in _chunks(analysis.words):
        drawn, x = "", 0.0
        for word in chunk:
            opening, start = _brackets(word.before, x)
            closing, x = _brackets(word.after, start + _width(word))
            end = start + _width(word)
            if word is chunk[-1]:
                x = ceil((x + _SPACE) / _PERIOD) * _PERIOD
            end = x if word.id in joined else end
            drawn += opening + _word(word, members.get(word.id), analysis, start) + closing
            drawn += _lines(word, members.get(word.id), start, end - start, phase)
            phase = phase + end - start if word.id in joined else 0
        pieces.append(Picture(drawn, x, _HEIGHT))
    return pieces


def _entry(caption: str, under: str = "") -> Picture:
    width = canvas.width_of(caption, LABEL_SIZE)
    return Picture(under + canvas.text(width / 2 + 2, 14, caption, LABEL_SIZE, FAINT), width + 18, 32)


def doubt_entry(look: Look) -> Picture:
    caption = say("doubtful", look.language)
    return _entry(caption, canvas.doubt_mark(1, 2, canvas.width_of(caption, LABEL_SIZE) + 2, 17))


def draw_legend(look: Look) -> list[Picture]:
    entries = []
    for role, russian in ROLE_NAMES.items():
        name = russian if look.language == "ru" else role
        entries.append(_entry(name, _underline(role, 2, 20, canvas.width_of(name, LABEL_SIZE))))
    width = canvas.width_of(either := say("either", look.language), LABEL_SIZE)
    entries.append(
        _entry(either, _underline("definition", 2, 20, width) + _underline("object", 2, 27, width))
    )
    for marks, name in (("[]", "clause"), ("()", "subordinate"), ("||", "detached")):
        entries.append(_entry(f"{marks[0]} {say(name, look.language)} {marks[1]}"))
    return [*entries, doubt_entry(look)]
