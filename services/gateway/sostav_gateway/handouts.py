"""`POST /page/save`: what a teacher takes away. Worksheets are in Russian, as the analysis is."""

from collections.abc import Callable, Sequence
from importlib.resources import files
from typing import NamedTuple

import orjson

from sostav.errors import InputError
from sostav.formats import get_format
from sostav.formats.base import Style
from sostav.formats.json_reader import field
from sostav.punctuation.values import Problem, corrected
from sostav.render import markup
from sostav.render.look import Look
from sostav.units.sentence import Sentence
from sostav_gateway.marks import rules_list, spliced
from sostav_gateway.orders import read_order

_LOOK = Look.of("ru")
_DATA = ("conllu", "school-json")
_BLANK = '<div class="blank">{}</div>'


class _Exercise(NamedTuple):
    title: str
    task: str
    question: Callable[[Sentence], str]
    room: str  # to write in, on paper
    answer: Callable[[Sentence], str]
    legend: str = ""


def _commas(sentence: Sentence) -> list[int]:
    return [token.start for token in sentence.tokens if token.text == ","]


def _without_commas(sentence: Sentence) -> str:
    commas = (Problem("needless", start, ",", (), "", 1) for start in _commas(sentence))
    return spliced(corrected(sentence.text, commas), ())


def _with_commas(sentence: Sentence) -> str:
    text = spliced(sentence.text, ((start, 1, '<b class="comma">,</b>') for start in _commas(sentence)))
    marks = [mark for mark in sentence.punctuation().marks if mark.mark == ","]
    return f'<p class="solved">{text}</p>{rules_list(sentence, marks) if marks else "<p>Запятых нет.</p>"}'


def _exercise(name: str) -> _Exercise:
    if name == "analysis":
        return _Exercise(
            "Синтаксический разбор",
            "Подчеркните члены предложения и надпишите части речи. Составьте схему и дайте характеристику.",
            lambda sentence: spliced(sentence.text, ()),
            "".join(map(_BLANK.format, ("Схема", "Характеристика", ""))),
            lambda sentence: markup.figure(sentence, "school", _LOOK),
            markup.legend("school", _LOOK),
        )
    if name == "commas":
        return _Exercise(
            "Знаки препинания",
            "Расставьте запятые там, где они нужны, и объясните каждую.",
            _without_commas,
            _BLANK.format("Объяснение") + _BLANK.format(""),
            _with_commas,
        )
    raise InputError(f"there is no exercise {name[:40]!r}; choose analysis or commas")


def _list(items: Sequence[str]) -> str:
    return f'<ol class="items">{"".join(f"<li>{item}</li>" for item in items)}</ol>'


def _worksheet(sentences: Sequence[Sentence], exercise: _Exercise) -> str:
    """The answers begin a new sheet of paper."""
    tasks = [f'<p class="question">{exercise.question(one)}</p>{exercise.room}' for one in sentences]
    names = "".join(map(_BLANK.format, ("Фамилия, имя", "Класс", "Дата")))
    return (
        f'<div class="paper tasks"><div class="names">{names}</div><h1>{exercise.title}</h1>'
        f"<p>{exercise.task}</p>{_list(tasks)}</div>"
        f'<div class="paper answers"><h1>{exercise.title}: ответы</h1>{exercise.legend}'
        f"{_list(list(map(exercise.answer, sentences)))}</div>"
    )


def _for_pupils(sentences: Sequence[Sentence], exercise: _Exercise) -> str:
    """A file that needs nothing else. Each answer is folded away under its sentence."""
    items = [
        f'<p class="question">{exercise.question(one)}</p>'
        f"<details><summary>Проверить себя</summary>{exercise.answer(one)}</details>"
        for one in sentences
    ]
    legend = f"<details><summary>Обозначения</summary>{exercise.legend}</details>" * bool(exercise.legend)
    style = files(__package__).joinpath("page", "sheet.css").read_text("utf-8")
    content = f'<div class="paper folded"><h1>{exercise.title}</h1><p>{exercise.task}</p>{_list(items)}{legend}</div>'
    return markup.head("ru", exercise.title, style) + content + markup.FOOT


def saved(body: bytes) -> bytes:
    """`first` is the number of the first sentence, where a file is made in parts."""
    given, sentences = read_order(body)
    kind = field(given, "format", str)
    if kind in _DATA:
        numbered = enumerate(sentences, field(given, "first", int, 1))
        text = "".join(get_format(kind).write(one, Style(), number) for number, one in numbered)
    elif make := {"worksheet": _worksheet, "pupils": _for_pupils}.get(kind):
        text = make(sentences, _exercise(field(given, "exercise", str)))
    else:
        raise InputError(f"there is no format {kind[:40]!r}; choose {', '.join(_DATA)}, worksheet or pupils")
    return orjson.dumps({"text": text})
