"""The checker with the shipped comma model."""

import subprocess
import sys
from pathlib import Path

import pytest

import sostav
from sostav.errors import InputError
from sostav.limits import MAX_SENTENCE_TOKENS
from sostav.punctuation import checker, network
from sostav.punctuation.checker import check
from sostav.punctuation.proposals import Change
from sostav.punctuation.values import corrected


@pytest.fixture(scope="module")
def parse():
    return sostav.load()


def mended(parse, text, restore=False):
    (problems,) = check(parse(text, split="lines"), restore)
    return corrected(text, problems), problems


@pytest.mark.parametrize(
    ("written", "right", "rule"),
    [
        ("Когда стемнело мы вернулись домой.", "Когда стемнело, мы вернулись домой.", "subordinate"),
        ("Книга, лежащая на столе была открыта.", "Книга, лежащая на столе, была открыта.", "definition"),
        ("Закончив работу он вышел на улицу.", "Закончив работу, он вышел на улицу.", "adverbial"),
        ("Он, конечно опоздал на поезд.", "Он, конечно, опоздал на поезд.", "introduction"),
        (
            "Мы звонили весь день но никто не ответил.",
            "Мы звонили весь день, но никто не ответил.",
            "compound",
        ),
    ],
)
def test_a_missing_comma_is_found_with_its_rule(parse, written, right, rule):
    text, (problem,) = mended(parse, written)
    assert (text, problem.kind, problem.mark) == (right, "missing", ",")
    assert rule in problem.rules and problem.explanation and 0.5 < problem.confidence <= 1
    assert mended(parse, right) == (right, ())


@pytest.mark.parametrize(
    "written",
    [
        "После долгой зимы, река вскрылась очень поздно.",
        "Жители соседних деревень, приехали на ярмарку.",
        "Завод выпускает станки, и насосы.",
        "Он известен, как автор детских книг.",
    ],
)
def test_a_needless_comma_is_found(parse, written):
    text, (problem,) = mended(parse, written)
    assert (text, problem.kind, problem.start) == (written.replace(",", ""), "needless", written.index(","))


def test_restoring_takes_no_notice_of_the_commas_that_stand(parse):
    right = "Я знаю, что дом, который стоит у реки, давно продан."
    for text in (right, right.replace(",", ""), "Я, знаю что дом который, стоит у реки давно, продан."):
        assert mended(parse, text, restore=True)[0] == right
    transcript = "я думаю что он придёт если успеет"
    assert mended(parse, transcript, restore=True)[0] == "я думаю, что он придёт, если успеет"


def test_each_change_of_a_sentence_gets_its_own_reason(parse):
    text, problems = mended(parse, "Мой старший брат, сказал что он конечно придёт.", restore=True)
    assert text == "Мой старший брат сказал, что он, конечно, придёт."
    assert [problem.rules for problem in problems] == [
        ("subject-predicate",),
        ("subordinate",),
        ("introduction",),
        ("introduction",),
    ]


def test_the_rules_decide_how_sure_the_model_must_be(parse, monkeypatch):
    def flagged(text, *change):
        monkeypatch.setattr(checker, "proposed", lambda *_: [[Change(*change)]])
        return bool(mended(parse, text)[1])

    assert flagged("Я знаю что он придёт.", "missing", 1, 0.85)
    assert not flagged("Я знаю что он придёт.", "missing", 1, 0.51)
    assert not flagged("Мы вошли в старый дом.", "missing", 2, 0.85)  # no rule asks for it
    assert flagged("Мы вошли в старый дом.", "missing", 2, 0.999)
    assert not flagged(
        "Благодаря тёплой погоде, урожай созрел рано.", "needless", 3, 0.9
    )  # usage allows both


@pytest.mark.parametrize(
    "text",
    [
        ",",
        ", , ,",
        "Да",
        "…",
        "Тихо 😀",
        "Спасибо 🙂",
        "When it got dark we left, and, went home.",
        "Выпали числа 1,2,3 и 4,5.",
    ],
)
def test_what_is_no_russian_punctuation_is_left_alone(parse, text):
    assert mended(parse, text) == mended(parse, text, restore=True) == (text, ())


def test_a_doubled_comma_is_needless(parse):
    assert mended(parse, "Я знаю,, что он придёт.")[0] == "Я знаю, что он придёт."


def test_the_longest_sentence_may_get_more_commas(parse):
    (sentence,) = parse(" ".join(["я знаю что он придёт"] * (MAX_SENTENCE_TOKENS // 5)), split="lines")
    (problems,) = check([sentence], restore=True)
    assert len(sentence.tokens) == MAX_SENTENCE_TOKENS and problems[-1].start > 0.95 * len(sentence.text)


def test_no_result_depends_on_the_batch_or_the_parser(parse, natasha, texts):
    bare = [text.replace(",", "") for text in texts if "," in text][:30]
    sentences = list(parse.pipe(bare, split="lines"))
    together = check(sentences)
    assert sum(map(len, together)) > 20
    assert together == [check([sentence])[0] for sentence in sentences]
    assert together == check(list(natasha.pipe(bare, split="lines")))
    assert check([]) == []


def test_the_model_is_small_and_parsing_does_not_load_it():
    assert Path(network.__file__).with_name("commas.zip").stat().st_size <= 6_000_000
    code = "import sostav, sys; sostav.load()('Да, идёт.'); sys.exit('sostav.punctuation.network' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


@pytest.mark.parametrize(("content", "cause"), [(None, "No such file"), (b"PK", "not a comma model")])
def test_a_bad_model_is_named_with_the_remedy(parse, tmp_path, monkeypatch, content, cause):
    if content:
        (tmp_path / "own.zip").write_bytes(content)
    monkeypatch.setenv("SOSTAV_COMMAS_MODEL", str(tmp_path / "own.zip"))
    with pytest.raises(InputError, match=f"own.zip.*{cause}.*sostav train"):
        check(parse("Идёт дождь."))
