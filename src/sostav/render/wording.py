"""What the pictures say around the analysis, in English and in Russian."""

import re
from collections.abc import Sequence

from sostav.render.look import Language

_PAIRS = {
    "tree": ("Unit tree", "Дерево единиц"),
    "phrases": ("Phrase tree", "Дерево составляющих"),
    "school": ("School analysis", "Школьный разбор"),
    "arcs": ("Dependencies", "Зависимости"),
    "traits": ("Traits", "Характеристика"),
    "bases": ("Bases", "Грамматические основы"),
    "scheme": ("Scheme", "Схема"),
    "members": ("Members and questions", "Члены предложения и вопросы"),
    "combinations": ("Word combinations", "Словосочетания"),
    "rules": ("Rules", "Правила"),
    "clause": ("clause", "часть предложения"),
    "subordinate": ("subordinate clause", "придаточная часть"),
    "detached": ("detached member", "обособленный член"),
    "either": ("either answer is accepted", "верны оба ответа"),
    "doubtful": ("doubtful word", "сомнительное слово"),
    "doubt": (
        "This analysis is doubtful. The parser is unsure of: {}.",
        "Этот разбор стоит проверить. Программа не уверена в словах: {}.",
    ),
    "broken": (
        "Dashed: a unit with other words between its own.",
        "Штрихами показана единица, разорванная другими словами.",
    ),
    "tree legend": (
        "A node stands above its head word, and its line branches to its parts.",
        "Узел стоит над своим главным словом, а линия от него ведёт к его частям.",
    ),
    "arcs legend": (
        "An arrow runs from a head to its dependent, and is labelled as in Universal Dependencies.",
        "Стрелка идёт от главного слова к зависимому. На ней стоит международное обозначение связи.",
    ),
    "was": ("was {}", "было {}"),
    "repaired": (
        "Dashed: a repaired arc. The number of the parser's own head is with the word. Defects: {}.",
        "Штрихами показана исправленная дуга, у слова стоит номер прежней вершины. Дефекты: {}.",
    ),
    "legend": ("Legend", "Обозначения"),
    "no conjunction": (
        "At school, clauses with no conjunction between them are «бессоюзные». The unit tree has no such type:"
        " it tells only whether they are equal or one explains the other, and so says «{}».",
        "Связь частей без союза в школе называют бессоюзной. В дереве единиц такого типа нет: оно различает только,"
        " равноправны части или одна поясняет другую, поэтому здесь стоит «{}».",
    ),
    "missing": ("A comma is missing", "Пропущена запятая"),
    "needless": ("A needless comma", "Лишняя запятая"),
    "absent": ("No comma is needed", "Запятая не нужна"),
    "no rule": ("No rule was found", "Правило не найдено"),
    "accept": ("Accept", "Принять"),
    "refuse": ("Refuse", "Отклонить"),
}
# A node's label should be about as wide as its word, and its tooltip has the name in full. In Russian only what
# pupils themselves abbreviate loses its ending, at `|`. Other long words go on in the next line, at `~`.
_SHORTENED = """
    prep|osition subord|inative subord|inated conj|unction intro|duction coord|inative advers|ative compar|ative
    homog|eneous interj|ection restr|ictive amplif|ying nomin|ative
    подл|ежащее подл|ежащие сказ|уемое сказ|уемые доп|олнение доп|олнения опр|еделение опр|еделения опр|еделении
    обст|оятельство обст|оятельства обст|оятельстве косв|енное однор|одные
    предло~жение прида~точное прида~точная сложно~сочинённое сложно~подчинённое соедини~тельный противи~тельный
    раздели~тельный подчини~тельный сравни~тельный отрица~тельная усили~тельная ограничи~тельная конст~рукция
    конст~рукции междо~метие глаголь~ная глаголь~ные обобща~ющее содер~жимое обра~щение
"""
_SHORT = {
    re.sub("[|~]", "", word): re.sub(r"\|.*", ".", word).replace("~", "- ") for word in _SHORTENED.split()
}
# What the rest of a label already says.
_UNSAID = re.compile(r"расчленённое |(?<=чинённое) предложение")
# A sentence holds its warnings in English, in the words of the release that parsed it.
_WARNINGS = {
    r"more than (\d+) tokens": "Это часть предложения, в котором больше {} слов и знаков: его пришлось разделить.",
    r"more than (\d+) characters": "В одном из слов больше {} знаков: программа видела только его начало.",
    r"not Russian": "Текст в основном не русский, поэтому разбор мало что значит.",
    r"markup": "В тексте есть разметка веб-страницы, и она разобрана как слова. Вставьте текст без неё.",
    r"not valid Unicode": "В тексте были повреждённые символы, они заменены знаком �.",
}
_OTHER_WARNING = "С этим предложением что-то не так, и разбор может быть неверным."


def say(name: str, language: Language, *values: object) -> str:
    return _PAIRS[name][language == "ru"].format(*values)


def abbreviated(label: str) -> str:
    label = re.sub(r"^предложение (?=\d)", "часть ", _UNSAID.sub("", label))
    short = re.sub(r"\w+", lambda word: _SHORT.get(word[0], word[0]), label)
    return short.replace(".-", ". ")


def doubt(words: Sequence[str], language: Language) -> str:
    return say("doubt", language, ", ".join(f"«{word}»" for word in words))


def warning(message: str, language: Language) -> str:
    if language == "en":
        fact = message.partition(";")[0]  # what follows is advice for the command line
        return f"{fact[:1].upper()}{fact[1:]}."
    for pattern, russian in _WARNINGS.items():
        if found := re.search(pattern, message):
            return russian.format(*found.groups())
    return _OTHER_WARNING
