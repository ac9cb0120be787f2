"""The school picture, drawn from an analysis that is written out here."""

import re
from xml.etree import ElementTree

import sostav
from sostav.render.canvas import COLOURS
from sostav.render.look import Look
from sostav.render.school_notes import draw_notes, html_notes, notes_of
from sostav.render.school_picture import draw_words
from sostav.school import Analysis, Clause, Combination, Member, Word
from trees import converted

PHRASE = {"member": "adverbial", "kind": "времени", "question": "когда?", "head": 4}
GENITIVE = {
    "member": "definition",
    "kind": "несогласованное",
    "also": "object",
    "question": "чей?",
    "head": 5,
}
ANALYSIS = Analysis(
    "Войдя туда, слышу шум ветра.",
    ("повествовательное", "простое"),
    "[|…|, =].",
    (
        Clause(
            1,
            1,
            6,
            (),
            (4,),
            "слышу",
            ("односоставное",),
            ("простое глагольное",),
            rules=("нет подлежащего",),
        ),
    ),
    (
        Word(1, "Войдя", 0, 5, "деепричастие", before="[|", **PHRASE),
        Word(2, "туда", 6, 10, "наречие", also="adverbial", after="|", **PHRASE),
        Word(3, ",", 10, 11),
        Word(4, "слышу", 12, 17, "глагол", "predicate", "простое глагольное"),
        Word(5, "шум", 18, 21, "существительное", "object", "прямое", None, "что?", 4),
        Word(6, "ветра", 22, 27, "существительное", after="]", **GENITIVE),
        Word(7, ".", 27, 28),
    ),
    (
        Member(
            "adverbial", (1, 2), 1, "Войдя туда", "времени", None, "когда?", 4, True, "деепричастный оборот"
        ),
        Member("predicate", (4,), 4, "слышу", "простое глагольное"),
        Member("object", (5,), 5, "шум", "прямое", None, "что?", 4),
        Member("definition", (6,), 6, "ветра", "несогласованное", "object", "чей?", 5),
    ),
    (Combination(4, 5, "слышу шум", "управление", "что?"),),
)
NOTES = {
    "Характеристика": ["Повествовательное, простое, односоставное."],
    "Грамматические основы": ["слышу — сказуемое простое глагольное"],
    "Схема": ["[|…|, =]."],
    "Члены предложения и вопросы": [
        "Войдя туда — обстоятельство времени; слышу (когда?)",
        "слышу — простое глагольное сказуемое",
        "шум — прямое дополнение; слышу (что?)",
        "ветра — несогласованное определение или дополнение; шум (чей?)",
    ],
    "Словосочетания": ["слышу шум — управление; что?"],
}


def written(picture):
    return [one.text for one in ElementTree.fromstring(picture.inline()).iterfind(".//{*}text")]


def underlines(piece):
    """The member and the path of each."""
    members = {colour: member for member, colour in COLOURS.items()}
    paths = ElementTree.fromstring(piece.inline()).iterfind(".//{*}path")
    return [(members[path.get("stroke")], path.get("d")) for path in paths]


def test_words_have_their_brackets_bars_and_parts_of_speech():
    assert list(map(written, draw_words(ANALYSIS))) == [
        ["[|", "Войдя", "деепр."],
        ["туда", "нареч.", "|", ","],
        ["слышу", "глаг."],
        ["шум", "сущ."],
        ["ветра", "сущ.", "]", "."],
    ]


def test_a_member_has_one_line_and_a_second_answer_another():
    pieces = draw_words(ANALYSIS)
    assert [[member for member, _ in underlines(piece)] for piece in pieces] == [
        ["adverbial"],
        ["adverbial"],
        ["predicate"],
        ["object"],
        ["definition", "object"],
    ]
    reach_the_next = [underlines(piece)[0][1].endswith(f"H{piece.width}") for piece in pieces]
    assert reach_the_next == [True, False, False, False, False]


def test_the_notes_of_a_page_and_of_a_picture_are_the_full_analysis():
    look = Look.of("ru")
    listed = ElementTree.fromstring(html_notes(notes_of(ANALYSIS, look), look))
    lines = [["".join(line.itertext()) for line in note.iter("li")] for note in listed.iter("dd")]
    assert dict(zip((name.text for name in listed.iter("dt")), lines, strict=True)) == NOTES
    drawn = " ".join(written(draw_notes(notes_of(ANALYSIS, look), look)))
    assert drawn == " ".join(f"{name} {' '.join(lines)}" for name, lines in NOTES.items())


def test_rules_come_on_request():
    rules = notes_of(ANALYSIS, Look(explain=True))[-1]
    assert list(map(str, rules.lines)) == ["Войдя туда — деепричастный оборот", "нет подлежащего"]


def test_a_file_has_one_legend():
    sentence = converted(
        "Кот спит.", "Кот|кот|NOUN|Nom|2|nsubj спит|спать|VERB|Fin|0|root .|.|PUNCT|_|2|punct"
    )
    for format in ("svg", "html"):
        text = sostav.dumps([sentence] * 3, format, view="school", labels="ru")
        assert text.count("верны оба ответа") == 1 and len(re.findall(">Схема<", text)) == 3
