import itertools
import os
import random
import time
import unicodedata
from pathlib import Path

import pytest

from sostav.errors import InputError
from sostav.limits import MAX_SENTENCE_TOKENS, MAX_TOKEN_CHARACTERS
from sostav.text.segment import from_words, segment, segment_sentence, segment_stream

PIECES = [
    *["кот", "Спит", "г.", "А.", "т.е.", "1.", "5кг", "www.a.ru", "я@б.рф", "👩\u200d🚀", ":)", "\r\n", ". "],
    *["&quot;", "&#39;", "&nbsp;", "&shy;", "&", "&amp;"],
    *["кот-\n", "\n\n12\n\n", "100 ", "ж.-д.", "))", "[2]", "въ"],
    *'    .,!?«»"()—-•\n\n\r\f\u2028\u2029\x00\xa0\xad\u200b\u0301\u0306',
]


def visible(text):
    return "".join(c for c in text if not c.isspace() and unicodedata.category(c) not in ("Cc", "Cf"))


def check_lossless(text, segments):
    end, tokens = 0, []
    for found in segments:
        assert text[found.offset : found.offset + len(found.text)] == found.text
        assert 0 < len(found.words) == len(found.spans) <= MAX_SENTENCE_TOKENS
        assert all(0 < len(word) <= MAX_TOKEN_CHARACTERS for word in found.words)
        for start, stop in found.spans:
            assert end <= found.offset + start < found.offset + stop
            end = found.offset + stop
            tokens.append(found.text[start:stop])
    assert visible("".join(tokens)) == visible(text)


@pytest.mark.parametrize(
    "case",
    [
        "Кот спит. |Пёс лает! |Почему? |Так…",
        "Пришли все, т.е. Иван и А. С. Петров.",
        "Он жил в г. Твери на ул. Мира. |Там тихо.",
        "В 1830 г. Пушкин уехал.",
        "Этот дом построили в 1830 г. |Хозяин уехал.",
        "Купили хлеб, сыр и т. д. |Потом ушли.",
        "Все довольны им. |Он рад.",
        "Роман «Что делать?» Чернышевского издан.",
        'Фильм "Стой! Кто идёт?" вышел зимой.',
        "Она спросила: «Кто там?» |Ответа не было.",
        "Строка\r\nперенесена. |Вторая\u2028тоже.",
        "Заголовок\r\n \r\n|текст\r\r|ещё\u2029|и ещё",
        "Он сказал:\n|— Иди.\n|— Иду!\n— ответил я.",
        "Москва\n— столица.",
        "Купить:\n|- хлеб\n|- сыр",
        "План\n|1. Встать\n|2. Умыться.\n|3) уйти",
        "Ура! 🎉 |Едем.",
        "Он пришёл.|Потом ушёл.",
    ],
)
def test_sentences(case):
    assert [s.text for s in segment(case.replace("|", ""))] == [part.strip() for part in case.split("|")]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("т.е. в 1990г.", "т. е. в 1990 г ."),
        ("А.С.Пушкин (ум. в 1837 г.).", "А. С. Пушкин ( ум. в 1837 г. ) ."),
        ("«Сыр и т. д.»", "« Сыр и т. д . »"),
        ("Кто-то взял 2,5кг в 12:30?!", "Кто-то взял 2,5 кг в 12:30 ?!"),
        ("Жизнь—игра, 5-й Ту-154", "Жизнь — игра , 5-й Ту-154"),
        (
            "(https://example.org/a_(b)?c=1), a.b@example.org.",
            "( https://example.org/a_(b)?c=1 ) , a.b@example.org .",
        ),
        ("Да👍🏽 1\ufe0f\u20e3 :)", "Да 👍🏽 1\u20e3 :)"),
        ("Мо\u0301и\u0306\xa0до\xadм\x00тут \u200b", "Мой дом тут"),
    ],
)
def test_tokens(text, words):
    (found,) = segment(text)
    assert list(found.words) == words.split()


@pytest.mark.parametrize("text", ["", " \r\n", "\ufeff\u200b\x00"])
def test_empty(text):
    assert list(segment(text)) == list(segment_sentence(text)) == []


def test_other_ways_to_split():
    text = "Раз. Два.\r\n\nТри"
    assert [(s.text, s.offset) for s in segment(text, split="lines")] == [("Раз. Два.", 0), ("Три", 12)]
    assert [s.text for s in segment_sentence(text)] == [text]
    with pytest.raises(InputError, match="lines"):
        segment(text, split="words")


def test_surrogate_is_replaced():
    (found,) = segment("а \udcff б")
    assert found.text == "а \ufffd б"
    assert found.warnings


def test_long_sentence_is_cut_at_the_best_boundary():
    first, second, third = segment("да " * 300 + "; " + "нет, " * 150 + "всё. Конец.")
    assert first.words[-1] == ";"
    assert first.warnings == second.warnings != third.warnings == ()


def test_every_part_of_an_endless_sentence_is_marked():
    assert all(found.warnings for found in segment("слово " * 30_000))


def test_long_paragraph_is_split_as_a_short_one():
    sentences = ["А. С. Петров читал «Стой! Кто идёт?» в г. Твери.", "Кот спал."] * 3000
    assert [s.text for s in segment(" ".join(sentences))] == sentences


@pytest.mark.parametrize(
    "unit",
    [
        ".",
        "я",
        '"',
        "а,",
        "а.",
        "а-",
        "1.",
        " ",
        "\n",
        "\u0301",
        "(",
        "А. ",
        ":) ",
        "а-\n",
        "Да\n",
        "да\n\n1\n\n",
        "100 ",
        "ж.-",
        "а)) ",
    ],
)
def test_repetition_takes_linear_time(unit):
    text = "Да " + unit * (150_000 // len(unit))
    started = time.process_time()
    segments = list(segment(text))
    assert time.process_time() - started < 10
    check_lossless(text, segments)


@pytest.mark.parametrize("split", ["auto", "lines"])
@pytest.mark.parametrize("window", [64, 1 << 15])
def test_random_text_is_lossless_however_it_is_chunked(split, window, monkeypatch):
    monkeypatch.setattr("sostav.text.segment._WINDOW", window)
    rng = random.Random(1)
    for _ in range(300):
        text = "".join(rng.choices(rng.sample(PIECES, 12), k=rng.choice([5, 50, 900])))
        whole = list(segment(text, split=split))
        check_lossless(text, whole)
        size = rng.choice([1, 2, 7, 100])
        chunks = (text[start : start + size] for start in range(0, len(text), size))
        assert list(segment_stream(chunks, split=split)) == whole


@pytest.mark.parametrize(("chunk", "split"), [("Да.\n", "lines"), ("Да.\n\n", "auto")])
def test_complete_block_is_yielded_at_once(chunk, split):
    chunks = iter([chunk, "Нет."])
    assert next(segment_stream(chunks, split=split)).text == "Да."
    assert next(chunks) == "Нет."


@pytest.mark.parametrize("chunk", ["Кот спит. ", "слово ", "а,"])
def test_endless_stream_yields(chunk):
    assert next(segment_stream(itertools.repeat(chunk)))


@pytest.mark.parametrize(
    ("text", "expected"), [("Да,  да", "Да,  да"), (None, "Да , да"), ("Да, да!", "Да , да")]
)
def test_from_words(text, expected):
    found = from_words(["Да", ",", "да"], text)
    assert found.text == expected
    assert [found.text[start:end] for start, end in found.spans] == ["Да", ",", "да"]


@pytest.mark.skipif("SOSTAV_DATA" not in os.environ, reason="SOSTAV_DATA is not set")
def test_corpora_are_lossless():
    for path in Path(os.environ["SOSTAV_DATA"]).glob("ud/*/*.conllu"):
        lines = path.read_text(encoding="utf-8").splitlines()
        text = "\n".join(line.removeprefix("# text = ") for line in lines if line.startswith("# text = "))
        check_lossless(text, segment(text))
