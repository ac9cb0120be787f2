"""What a teacher writes under the marked sentence: traits, bases, the scheme, questions, word combinations."""

from math import ceil
from typing import NamedTuple

from sostav.render import canvas
from sostav.render.canvas import FAINT, INK, Picture, as_text
from sostav.render.look import NARROW, Look
from sostav.render.wording import say
from sostav.school.analysis import Analysis, Clause, Combination, Member, Word


class Line(NamedTuple):
    words: str  # the sentence's own, that the line is about
    said: str
    ids: tuple[int, ...] = ()
    number: str = ""  # of a clause, where there are several
    question: str = ""

    def __str__(self) -> str:
        start = self.number + " — ".join(filter(None, (self.words, self.said)))
        return f"{start}; {self.question}" if self.question else start


class Note(NamedTuple):
    name: str
    lines: list[Line]
    in_columns: bool = False


def question_of(item: Word | Member, analysis: Analysis) -> str:
    """«играли (где?)», or the bare question of a member that depends on nothing."""
    if item.question and item.head:
        return f"{analysis.words[item.head - 1].text} ({item.question})"
    return item.question or ""


def _number(clause: Clause, analysis: Analysis) -> str:
    return f"{clause.number}) " if len(analysis.clauses) > 1 else ""


def _traits(analysis: Analysis) -> list[Line]:
    if len(analysis.clauses) < 2:
        return [Line("", analysis.description)]
    lines = [Line("", f"{', '.join(analysis.traits).capitalize()}.")]
    for clause in analysis.clauses:
        said = ", ".join(clause.traits)
        if clause.parent:
            question = f" ({clause.question})" if clause.question else ""
            said += f"; зависит от части {clause.parent}{question}"
        lines.append(Line("", f"{said}.", number=_number(clause, analysis)))
    return lines


def _base(clause: Clause, analysis: Analysis) -> Line:
    kinds = ", ".join(dict.fromkeys(clause.predicate_kinds))
    noun = "сказуемые:" if len(clause.predicate_kinds) > 1 else "сказуемое"
    said = "; ".join([f"{noun} {kinds}"] * bool(kinds) + analysis.remarks(clause))
    return Line(clause.base, said, clause.subject + clause.predicate, _number(clause, analysis))


def _member(member: Member, analysis: Analysis) -> Line:
    return Line(member.text, member.answer, member.words, question=question_of(member, analysis))


def _combination(pair: Combination) -> Line:
    return Line(pair.text, pair.link, (pair.head, pair.dependent), question=pair.question or "")


def _rules(analysis: Analysis) -> list[Line]:
    lines = [Line(member.text, member.rule, member.words) for member in analysis.members if member.rule]
    for clause in analysis.clauses:
        lines += (Line("", rule, number=_number(clause, analysis)) for rule in clause.rules)
    return lines


def notes_of(analysis: Analysis, look: Look) -> list[Note]:
    notes = [
        Note("traits", _traits(analysis)),
        Note(
            "bases", [_base(clause, analysis) for clause in analysis.clauses if clause.base or clause.omitted]
        ),
        Note("scheme", [Line("", analysis.scheme)] if analysis.scheme else []),
        Note("members", [_member(member, analysis) for member in analysis.members], in_columns=True),
        Note("combinations", list(map(_combination, analysis.combinations)), in_columns=True),
        Note("rules", _rules(analysis) if look.explain else []),
    ]
    return [note for note in notes if note.lines]


def _html_line(line: Line) -> str:
    words = f"<b>{as_text(line.words)}</b>" if line.words else ""
    ids = f' data-about="{" ".join(map(str, line.ids))}"' if line.ids else ""
    question = f"; <i>{as_text(line.question)}</i>" if line.question else ""
    return f"<li{ids}>{line.number}{' — '.join(filter(None, (words, as_text(line.said))))}{question}</li>"


def html_notes(notes: list[Note], look: Look) -> str:
    items = (
        f'<dt>{say(note.name, look.language)}</dt><dd class="{note.name}" lang="ru">'
        f'<ul class="{"columns" if note.in_columns else "lines"}">{"".join(map(_html_line, note.lines))}</ul></dd>'
        for note in notes
    )
    return f'<dl class="notes">{"".join(items)}</dl>'


def draw_notes(notes: list[Note], look: Look) -> Picture:
    parts = []
    for note in notes:
        count = 2 if note.in_columns and look.width >= NARROW else 1
        width, size = look.width // count, 16 if note.name == "scheme" else 13
        lines = [canvas.paragraph(str(line), width, size, INK) for line in note.lines]
        share = ceil(len(lines) / count)
        columns = [canvas.piled(lines[start : start + share]) for start in range(0, len(lines), share)]
        content = "".join(column.at(number * width, 0) for number, column in enumerate(columns))
        parts.append(
            canvas.paragraph(say(note.name, look.language), look.width, 12, FAINT, 'font-weight="bold"')
        )
        parts.append(Picture(content, look.width, max(column.height for column in columns) + 8))
    return canvas.piled(parts)
