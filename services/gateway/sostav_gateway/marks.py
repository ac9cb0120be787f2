"""A sentence's punctuation as HTML: each mark with its rule, and the changes that the checker proposes."""

import re
from collections.abc import Iterable, Sequence

from sostav.punctuation.values import RULES, Absence, Mark, Problem, edit
from sostav.punctuation.view import Punctuation
from sostav.render.canvas import as_text
from sostav.render.look import Look
from sostav.render.wording import say
from sostav.units.sentence import Sentence

_AROUND = 2  # words that are quoted on each side of a place

Place = Mark | Absence | Problem


def _plain(text: str) -> str:
    """A piece of a sentence, with the spaces at its edges."""
    return " ".join(map(as_text, re.split(r"\s+", text)))


def _title(place: Place) -> str:
    return ", ".join(RULES[rule] for rule in place.rules).capitalize()


def _button(place: Place, kind: str, content: str, heading: str) -> str:
    starts = " ".join(map(str, (place.start, *getattr(place, "pairs", ()))))
    title = "\n".join(as_text(line) for line in (heading, place.explanation) if line)
    return (
        f'<span class="mark {kind}" role="button" tabindex="0" data-marks="{starts}" title="{title}">'
        f"{as_text(content)}</span>"
    )


def spliced(text: str, pieces: Iterable[tuple[int, int, str]]) -> str:
    """The text as HTML, with each piece in place of so many characters from its start."""
    found, done = [], 0
    for start, size, piece in sorted(pieces):
        found += [_plain(text[done:start]), piece]
        done = max(done, start + size)
    return "".join(found) + _plain(text[done:])


def _sentence(punctuation: Punctuation, problems: Sequence[Problem], look: Look) -> str:
    pieces = [
        (one.start, int(one.kind == "needless"), _button(one, one.kind, ",", say(one.kind, look.language)))
        for one in problems
    ]
    taken = {one.start for one in problems}
    for mark in punctuation.marks:
        if mark.mark != "," or mark.start not in taken:
            heading = _title(mark) or say("no rule", look.language)
            button = _button(mark, "" if mark.rules else "unexplained", mark.mark, heading)
            pieces.append((mark.start, len(mark.mark), button))
    for absence in punctuation.absences:
        if absence.start not in taken:
            pieces.append((absence.start, 0, _button(absence, "absent", "", say("absent", look.language))))
    return f'<p class="punctuated" lang="ru">{spliced(punctuation.sentence.text, pieces)}</p>'


def _quoted(sentence: Sentence, start: int, size: int, middle: str) -> str:
    """The words around a place."""
    before = [token.start for token in sentence.tokens if token.end <= start][-_AROUND:] or [start]
    after = [token.end for token in sentence.tokens if token.start >= start + size][:_AROUND] or [
        start + size
    ]
    text = sentence.text
    return f'<span lang="ru">{_plain(text[before[0] : start])}{middle}{_plain(text[start + size : after[-1]])}</span>'


def place_of(problem: Problem, sentence: Sentence) -> int:
    """How many tokens other than commas stand before it. It stays the same when another comma is mended."""
    return sum(token.text != "," and token.end <= problem.start for token in sentence.tokens)


def _proposal(problem: Problem, sentence: Sentence, look: Look) -> str:
    size, put = edit(sentence.text, problem)
    is_missing = problem.kind == "missing"
    comma = f'<span class="mark {problem.kind}">,</span>'
    data = {
        "start": problem.start,
        "size": size,
        "put": put,
        "place": place_of(problem, sentence),
        "after": sum(token.end <= problem.start for token in sentence.tokens),  # later tokens get new ids
        "shift": 1 if is_missing else -1,
    }
    attributes = " ".join(f'data-{name}="{value}"' for name, value in data.items())
    buttons = "".join(
        f'<button type="button" data-answer-to="{name}">{say(name, look.language)}</button>'
        for name in ("accept", "refuse")
    )
    return (
        f"<li {attributes}><div><b>{say(problem.kind, look.language)}:</b>"
        f" {_quoted(sentence, problem.start, int(not is_missing), comma)}"
        f'<div lang="ru">{as_text(problem.explanation)}</div></div><div class="row">{buttons}</div></li>'
    )


def rules_list(sentence: Sentence, marks: Iterable[Mark]) -> str:
    items = (
        f"<li>{_quoted(sentence, mark.start, len(mark.mark), f'<b>{as_text(mark.mark)}</b>')}"
        f" <i>{as_text(mark.explanation)}</i></li>"
        for mark in marks
    )
    return f'<ul class="reasons" lang="ru">{"".join(items)}</ul>'


def figure(punctuation: Punctuation, refused: frozenset[int], look: Look) -> str:
    """`refused` are the places where the user keeps the text as it is."""
    sentence = punctuation.sentence
    problems = [one for one in punctuation.problems if place_of(one, sentence) not in refused]
    proposals = "".join(_proposal(one, sentence, look) for one in problems)
    rules = rules_list(sentence, punctuation.marks) if look.explain else ""
    return f'{_sentence(punctuation, problems, look)}<ul class="proposals">{proposals}</ul>{rules}'


def legend(look: Look) -> str:
    entries = (
        f'<span><span class="mark {kind}">{"," * (kind != "absent")}</span> {say(kind, look.language).lower()}</span>'
        for kind in ("missing", "needless", "absent")
    )
    return f'<div class="legend">{"".join(entries)}</div>'
