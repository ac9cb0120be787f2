import json
import pickle
import re
import subprocess
import sys
from pathlib import Path

import pytest

import sostav
from sostav.punctuation.absences import why_no_comma
from sostav.punctuation.values import RULES, Problem, corrected
from trees import random_sentence

CASES = Path(__file__).with_name("marks.txt").read_text(encoding="utf-8").splitlines()[1:]
LABEL = re.compile(r"\[(.*?)\]")


@pytest.fixture(scope="module")
def explained():
    nlp = sostav.load()
    return lambda text: nlp(text, split="lines")[0].punctuation()


@pytest.mark.parametrize("case", CASES)
def test_the_rule_of_each_mark(explained, case):
    marks = [mark for mark in explained(LABEL.sub("", case)).marks if mark.mark in ",:;—"]
    for mark, label in zip(marks, LABEL.findall(case), strict=True):
        rules, _, relation = label.partition(" ")
        assert set(mark.rules) == set(rules.split("+")), mark
        assert not relation or (mark.relation == relation), mark


def test_every_rule_has_a_case():
    elsewhere = {"end", "quotation"}  # in the tests below
    assert {*re.findall("[a-z-]+", " ".join(CASES)), *elsewhere} == set(RULES)


def test_the_marks_around_a_phrase_are_a_pair_and_quote_it(explained):
    text = "Дорога, ведущая к морю, была пуста (шёл дождь), и мы читали «Каштанку»."
    first, second, opening, closing, third, quote, unquote, end = explained(text).marks
    for one, other, rule, words in (
        (first, second, "definition", "«ведущая к морю» стоит после определяемого слова «Дорога»"),
        (opening, closing, "insertion", "«шёл дождь»"),
        (quote, unquote, "quotation", "Название «Каштанку»"),
    ):
        assert (one.pairs, other.pairs) == ((other.start,), (one.start,))
        assert one.rules == other.rules == (rule,)
        assert words in one.explanation
    assert (third.rules, third.pairs, end.rules) == (("compound",), (), ("end",))
    assert "«Дорога была пуста» и «мы читали»" in third.explanation


def test_marks_inside_brackets_and_speech_are_explained_too(explained):
    marks = explained("Он сказал: «Купи еды (хлеба, сыра), когда пойдёшь домой!»").marks
    assert [(mark.mark, *mark.rules) for mark in marks] == [
        *((":", "speech"), ("«", "speech"), ("(", "insertion"), (",", "homogeneous"), (")", "insertion")),
        *((",", "subordinate"), ("!", "end"), ("»", "speech")),
    ]


@pytest.mark.parametrize("text", ["После обеда, мы пошли в лес.", "Мы купили хлеб, и молоко."])
def test_a_mark_that_no_rule_explains_says_so(explained, text):
    comma = explained(text).marks[0]
    assert comma.rules == ()
    assert comma.explanation.startswith("Ни одно из правил")


def test_a_comma_that_usage_leaves_to_the_writer_is_optional(explained):
    assert explained("Благодаря дождям, река поднялась.").marks[0].optional
    assert not explained("Несмотря на дожди, река обмелела.").marks[0].optional


@pytest.mark.parametrize(
    ("case", "rule", "words"),
    [
        ("Мы купили хлеб| и молоко.", "homogeneous", "«хлеб» и «молоко» связаны одиночным союзом «и»"),
        ("К счастью, ветер стих| и море успокоилось.", "compound", "общее вводное слово «К счастью»"),
        (
            "Когда взошло солнце, туман рассеялся| и птицы запели.",
            "compound",
            "общее придаточное «Когда взошло солнце»",
        ),
        ("В лесу пели птицы| и журчал ручей.", "compound", "общий второстепенный член «В лесу»"),
        ("Я знаю, что он придёт| и что она останется.", "subordinate", "Однородные придаточные"),
        ("Мы ждали, и| когда стемнело, то зажгли костёр.", "subordinate", "за придаточным следует «то»"),
        ("Покрытая первым снегом| дорога вела в лес.", "definition", "перед определяемым словом «дорога»"),
        ("Однако| дождь не кончался.", "introduction", "является союзом"),
        ("Он известен| как поэт.", "comparison", "«как поэт»"),
    ],
)
def test_a_comma_that_is_rightly_absent(explained, case, rule, words):
    (found,) = [one for one in explained(case.replace("|", "")).absences if one.start == case.index("|")]
    assert found.rules == (rule,)
    assert words in found.explanation


@pytest.mark.parametrize(
    "text", ["...", ",", "— , ; : (", "«»", "()", "а) да; б) нет :)", "😀, 😀 — да,, нет,"]
)
def test_scraps_have_marks_at_their_own_places(explained, text):
    found = explained(text)
    assert found.marks
    assert all(text.startswith(mark.mark, mark.start) and mark.explanation for mark in found.marks)
    assert found.corrected.replace(",", "").split() == text.replace(",", "").split()


def test_the_marks_of_any_tree_get_an_explanation():
    for sentence in map(random_sentence, range(10_000, 13_000)):
        found = sentence.punctuation()
        assert all(sentence.text.startswith(one.mark, one.start) for one in found.marks)
        assert all(one.explanation for one in (*found.marks, *found.absences))


def test_any_parser_s_sentence_is_checked_and_the_value_pickles(natasha):
    (sentence,) = sostav.loads(sostav.dumps(natasha("Я знаю что он придёт, конечно.")[0]))
    found = sentence.punctuation()
    assert [(one.kind, one.start, one.rules) for one in found.problems] == [("missing", 6, ("subordinate",))]
    assert found.corrected == "Я знаю, что он придёт, конечно."
    copy = pickle.loads(pickle.dumps(found))
    assert copy == found
    assert copy.to_dict() == json.loads(json.dumps(found.to_dict()))


def test_the_model_is_loaded_only_for_problems():
    program = """import sostav, sys
found = sostav.load("natasha")("Я знаю что он придёт, конечно.")[0].punctuation()
found.marks, found.absences
assert "sostav.punctuation.network" not in sys.modules
found.problems
assert "sostav.punctuation.network" in sys.modules"""
    subprocess.run([sys.executable, "-c", program], check=True)


@pytest.mark.parametrize(
    ("text", "kind", "start", "right"),
    [
        ("да нет", "missing", 2, "да, нет"),
        ("да\nнет", "missing", 2, "да,\nнет"),
        ("да, нет", "needless", 2, "да нет"),
        ("да,нет", "needless", 2, "да нет"),
        ("да , нет", "needless", 3, "да нет"),
        ("да,\nнет", "needless", 2, "да\nнет"),
    ],
)
def test_a_correction_touches_only_the_comma_and_its_space(text, kind, start, right):
    assert corrected(text, [Problem(kind, start, ",", (), "", 1)]) == right


@pytest.mark.parametrize(
    ("text", "after", "rule", "words", "is_optional"),
    [
        ("Высокий человек вошёл в комнату.", 2, "subject-predicate", "«человек»", False),
        ("После окончания школы он уехал.", 3, "adverbial", "«После окончания школы»", False),
        ("Он всё-таки пришёл.", 1, "introduction", "«всё-таки»", False),
        ("Благодаря дождям река поднялась.", 2, "adverbial", "можно и не обособлять", True),
        ("Он ушёл, потому что устал.", 4, "subordinate", "внутри него", True),
    ],
)
def test_the_reason_against_a_comma(explained, text, after, rule, words, is_optional):
    reason = why_no_comma(explained(text).sentence, after)
    assert (reason.rules, reason.is_optional) == ((rule,), is_optional)
    assert words in reason.explanation
