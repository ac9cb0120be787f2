import json

import pytest

from sostav.errors import InputError
from sostav.reading.delimited import read_table
from sostav.reading.json_rows import read_json
from sostav.reading.tables import Columns
from sostav.text.segment import segment

ROWS = [("007", "Да, он спит."), ("b", 'Это "кот"; он\nспит.')]
QUOTED = '"Это ""кот""; он\nспит."'


def read(text, *columns, reader=read_table):
    whole = [
        str(one) if isinstance(one, InputError) else one[:2] for one in reader([text], "f", Columns(*columns))
    ]
    assert len(list(reader(text, "f", Columns(*columns)))) == len(whole)  # a character at a time
    return whole


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "table",
    [
        f'id,text\n007,"Да, он спит."\nb,{QUOTED}\n',
        f"ID;Текст\n007;Да, он спит.\nb;{QUOTED}",
        f"text\tyear\tid\nДа, он спит.\t1,5\t007\n{QUOTED}\t\tb\n",
        f"sep=;\nid;text\n007;Да, он спит.\nb;{QUOTED}\n",
        f"Текст;;\nОтзывы, май;;\n;;\n;№;текст\n;007;Да, он спит.\n\n;;\n;b;{QUOTED};;\n",
        f'"id", "text "\n007 , "Да, он спит."\n\ufeffid,text\nb, {QUOTED}\n',
    ],
)
def test_tables_as_people_save_them(table, end):
    assert read(table.replace("\n", end)) == ROWS


def test_choosing_columns():
    assert (
        read("код;отзыв\nx;Да.", "Отзыв", "код")
        == read("Заголовок\nx;Да.\n", "2", "1")[-1:]
        == [("x", "Да.")]
    )
    assert read('text\nДа, он; спит.\n"Нет, он ест."') == [(1, "Да, он; спит."), (2, "Нет, он ест.")]
    assert read("") == read("id,text\n") == []
    with pytest.raises(InputError, match=r"among 'код', 'отзыв'.*--column"):
        read("Отзывы\nкод;отзыв\nx;Да.")
    with pytest.raises(InputError, match="--id-column"):
        read("text;n\nДа.;1", None, "код")


def test_quotes_in_a_table_without_quoting_are_text():
    table = 'id\ttext\n1\t"Да", сказал он.\n2\t"Нет\n3\tОн "ушёл".\n4\t"Ой\n'
    assert read(table) == [("1", '"Да", сказал он.'), ("2", '"Нет'), ("3", 'Он "ушёл".'), ("4", '"Ой')]


def test_a_broken_row_fails_alone():
    first, second, third, fourth = read('id,text\n1,Да, он спит.\n2,Нет.\n3,"Ой\n4,Ах\n')
    assert first.startswith("f:2: 3 cells") and third.startswith("f:4: a quote is never closed")
    assert [second, fourth] == [("2", "Нет."), ("4", "Ах")]


def test_a_broken_array_gives_the_items_before_the_fault():
    first, fault = read('[\n{"text": "Да"},\n{"text": "Нет" "a"},\n{"text": ""}]', reader=read_json)
    assert first == (1, "Да") and fault.startswith("f:3: not valid JSON")


def test_json_lines_and_arrays():
    objects = [{"id": id, "Text": text} for id, text in [*ROWS, (5, "Да\u2028нет")]]
    expected = [tuple(one.values()) for one in objects]
    lines = "\r\n\r\n".join(json.dumps(one, ensure_ascii=False) for one in objects)
    for text in (lines, json.dumps(objects, indent=1), "".join(json.dumps(one, indent=1) for one in objects)):
        assert read(text, reader=read_json) == expected
    found = read(
        '{"text": "Да"}\n{"text": \n[1]\n{"text": 1}\n{"body": ""}\n{"text": null}', reader=read_json
    )
    assert [one[:14] for one in found] == [
        *((1, "Да"), "f:2: not valid", "f: item 2: thi", "f:4: 'text' is", "f:5: no column", (5, ""))
    ]


@pytest.mark.parametrize(
    ("text", "warned"),
    [
        ("The cat sleeps on the mat.", True),
        ("Він сказав, що її немає вдома.", True),
        ("我们今天去公园。", True),
        ("Он сказал it is all the same.", True),
        ("Вышла Microsoft Windows Server Pro, см. https://example.org/a-b 🙂", False),
        ("Это был fait accompli.", False),
        ("1) 25 %", False),
    ],
)
def test_text_that_is_not_russian(text, warned):
    assert ["not Russian" in "".join(one.warnings) for one in segment(text, split="lines")] == [warned]


def test_colour_codes_are_no_tokens():
    (found,) = segment("Он \x1b[1;32mспит\x1b[0m.")
    assert found.words == ("Он", "спит", ".")
