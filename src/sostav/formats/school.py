"""`school`: the school analysis for a terminal, with each word's underline on the line below it."""

from collections.abc import Iterator

from wcwidth import wcswidth

from sostav.formats.base import Format, Style
from sostav.render.terminal import id_prefix, printable
from sostav.school import Analysis, analyse
from sostav.school.analysis import ROLE_NAMES
from sostav.units.sentence import Sentence

_WIDTH = 80
_STROKES = {"subject": "─", "predicate": "═", "object": "╌", "definition": "~", "adverbial": "·─"}
_LEGEND = "  ".join(f"{(_STROKES[role] * 2)[:2]} {name}" for role, name in ROLE_NAMES.items())
_LEGEND += "\n^^ вводное слово, обращение или междометие"


def _underlined(analysis: Analysis, prefix: str) -> list[str]:
    chunks: list[list[str]] = []  # what is written without a space, and what goes under it
    end = -1
    for word in analysis.words:
        width = max(wcswidth(text := printable(word.text)), 1)
        stroke = _STROKES[word.member] if word.member else "^" if word.outsider else " "
        if word.start != end:
            chunks.append(["", ""])
        chunks[-1][0] += word.before + text + word.after
        chunks[-1][1] += " " * len(word.before) + (stroke * width)[:width] + " " * len(word.after)
        end = word.end
    rows = [[prefix, " " * wcswidth(prefix)]]
    for words, under in chunks:
        if rows[-1][0] and len(rows[-1][1]) + len(under) > _WIDTH:
            rows.append(["", ""])
        rows[-1] = [f"{rows[-1][0]}{words} ", f"{rows[-1][1]}{under} "]
    return [line.rstrip() for row in rows for line in row]


def _bases(analysis: Analysis) -> Iterator[str]:
    for clause in analysis.clauses:
        number = f" {clause.number}" * (len(analysis.clauses) > 1)
        kinds = ", ".join(dict.fromkeys(clause.predicate_kinds))
        notes = "; ".join([f"{kinds} сказуемое"] * bool(kinds) + analysis.remarks(clause))
        yield f"Основа{number}: {clause.base or 'нет'}{f' ({notes})' * bool(notes)}"


def _members(analysis: Analysis, explain: bool) -> Iterator[str]:
    for member in analysis.members:
        source = f"{analysis.words[member.head - 1].text} → " if member.head else ""
        line = f"{member.text} — {member.answer} ({source}{member.question})"
        yield "  " + printable(f"{line}; правило: {member.rule}" if explain else line)


def _notes(analysis: Analysis, explain: bool) -> Iterator[str]:
    if named := [f"{word.text} — {word.speech_part}" for word in analysis.words if word.speech_part]:
        yield f"Части речи: {', '.join(named)}"
    if analysis.combinations:
        yield f"Словосочетания: {'; '.join(f'{one.text} ({one.link})' for one in analysis.combinations)}"
    for clause in analysis.clauses if explain else ():
        yield from (f"Правило для части {clause.number} — {rule}" for rule in clause.rules)
    if analysis.doubtful:
        yield f"Разбор стоит проверить. Сомнительные слова: {', '.join(word.text for word in analysis.doubtful)}"


def write(sentence: Sentence, style: Style, number: int) -> str:
    analysis = analyse(sentence)
    lines = [_LEGEND, ""] * (number == 1) + _underlined(analysis, id_prefix(sentence))
    if analysis.clauses:
        lines += map(printable, (f"Схема: {analysis.scheme}", *_bases(analysis)))
    if analysis.members:
        lines += ["Члены предложения:", *_members(analysis, style.explain)]
    lines += map(printable, _notes(analysis, style.explain))
    return "\n".join([*lines, analysis.description]) + "\n"


FORMAT = Format(write, separator="\n")
