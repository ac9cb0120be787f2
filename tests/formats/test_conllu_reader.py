import os
import random
from pathlib import Path

import pytest

from sostav.errors import InputError
from sostav.formats.conllu_reader import read_conllu


def row(number, form, head="_", misc="_"):
    return f"{number}\t{form}\t_\tX\t_\t_\t{head}\tdep\t_\t{misc}\n"


BODY = row(1, "Кот", 2) + row(2, "спит", 0, "SpaceAfter=No") + row(3, ".", 2)
GOOD = "# text = Кот спит.\n" + BODY


def read(text):
    return list(read_conllu(text.split("\n"), "in"))


def check_spans(sentence):
    forms = [cells[1] for cells in sentence.rows if cells[0].isdigit()]
    assert [sentence.segment.text[start:end] for start, end in sentence.segment.spans] == forms


@pytest.mark.parametrize(
    "text",
    [
        GOOD + "\n" + GOOD.rstrip(),
        "\n\n" + GOOD + " \t\n\n\n" + GOOD,
        GOOD + GOOD,
        BODY + BODY,
        GOOD + "\n\ufeff" + GOOD,
        (GOOD + "\n").replace("\n", " \t\r\n") * 2,
        (GOOD + "\n").replace("\t", " ") * 2,
        (GOOD + "\n").replace("\t_\n", "\t\n") * 2,
        (GOOD + "\n").replace("= Кот", "= Пёс") * 2,
    ],
)
def test_tolerated(text):
    assert [(s.segment.text, s.heads) for s in read(text)] == [("Кот спит.", (2, 0, 2))] * 2


@pytest.mark.parametrize(("surface", "text"), [("полдня", "полдня!"), ("полудня", "пол дня!")])
def test_ranges_and_empty_nodes(surface, text):
    body = row("1-2", surface, misc="SpaceAfter=No") + row(1, "пол", 9) + row(2, "дня") + row("2.1", "шёл")
    _, sentence = read(GOOD + "# id = 2\n" + body + row(3, "!", 1))
    assert (sentence.segment.text, sentence.heads, len(sentence.rows)) == (text, (9, -1, 1), 5)
    assert (sentence.comments, sentence.line) == (("# id = 2",), 5)
    check_spans(sentence)


@pytest.mark.parametrize(
    ("broken", "message"),
    [
        (row(1, "а") + "2\tб\n", "in:7: expected 10 columns, found 2"),
        (row("x", "а"), "in:6: 'x' is not an ID"),
        (row(1, "а", "два"), "in:6: 'два' is not a HEAD"),
        (row(1, "а") + row(3, "б"), "in:7: ID 3 where 2"),
        (row("1-2", "аб"), "in:6: the sentence has no words"),
        ("".join(row(n, "а") for n in range(1, 502)), "in:6: the sentence has more than 500"),
    ],
    ids=range(6),
)
def test_broken_sentence_does_not_stop_the_others(broken, message):
    first, error, last = read(f"{GOOD}\n{broken}\n{GOOD}")
    assert str(error).startswith(message)
    assert first.rows == last.rows


@pytest.mark.parametrize("count", [1, 5000])
def test_plain_text_gives_one_error(count):
    (error,) = read("Это просто текст.\n\n" * count)
    assert "does not look like CoNLL-U" in str(error)


def test_random_damage_never_raises():
    rng = random.Random(1)
    for _ in range(500):
        text = list(GOOD + "\n" + row("1-2", "Котспит") + BODY)
        for _ in range(3):
            text[rng.randrange(len(text))] = rng.choice(["", *"\t\n #-.019_²\u200b"])
        for result in read("".join(text)):
            if not isinstance(result, InputError):
                check_spans(result)


@pytest.mark.skipif("SOSTAV_DATA" not in os.environ, reason="SOSTAV_DATA is not set")
def test_corpora():
    for path in Path(os.environ["SOSTAV_DATA"]).glob("ud/*/*.conllu"):
        for sentence in read(path.read_text(encoding="utf-8")):
            check_spans(sentence)
