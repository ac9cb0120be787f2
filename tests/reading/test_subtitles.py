import pytest

from sostav import read_text
from sostav.text.segment import segment


def sentences(data):
    return [found.text for found in segment(read_text(data))]


SRT = """1
00:00:01,000 --> 00:00:02,000 X1:10
{\\an8}<i>Вчера мы видели</i>

2
00:00:02,100 --> 00:00:03,000
Ивана у дома номер
12
3
00:00:03,100 --> 00:00:04,000
на углу.

4
00:00:05,000 --> 00:00:06,000
- Где он
- <font color="red">Дома</font>

5
01:00:00,000 --> 01:00:01,000
Прошёл час
"""
VTT = """WEBVTT - Фильм
Language: ru

STYLE
::cue { color: red }

NOTE Не читать,
совсем

начало
00:01.000 --> 00:02.000 align:start
<v Анна>Вчера мы видели

00:02.100 --> 00:03.000
<c.loud>Ивана</c> у дома номер
12

00:03.100 --> 00:04.000
на&#32;углу.

00:05.000 --> 00:06.000
- Где он
- Дома

00:06.000 --> 00:07.000
<v Пётр>Прошёл час</v>
"""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("text", [SRT, VTT], ids=["srt", "vtt"])
def test_a_sentence_runs_on_across_cues(text, end, encoding):
    assert sentences(text.replace("\n", end).encode(encoding)) == [
        *("Вчера мы видели Ивана у дома номер 12 на углу.", "- Где он", "- Дома", "Прошёл час")
    ]


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        ("Я долго думал...", "думал о нас.", ["Я долго думал... думал о нас."]),
        ("Я думал...", "...что ты ушёл.", ["Я думал... ...что ты ушёл."]),
        ("Там был кто-", "то чужой.", ["Там был кто-\nто чужой."]),
        ("Я думал...", "Иван ушёл.", ["Я думал...", "Иван ушёл."]),
    ],
)
def test_a_mark_at_the_end_of_a_cue(first, second, expected):
    cue = "1\n00:00:01,000 --> 00:00:02,000\n{}\n\n"
    assert sentences((cue.format(first) + cue.format(second)).encode()) == expected


def test_only_automatic_captions_lose_their_repeated_lines():
    cue = "\n00:01.000 --> 00:02.000\n{}\n"
    rolling = ["кот<00:01.500><c> спит</c>", "кот спит", "кот спит\nна<00:01.700><c> окне</c>"]
    assert sentences(("WEBVTT\n" + "".join(map(cue.format, rolling))).encode()) == ["кот спит на окне"]
    assert sentences(("WEBVTT\n" + cue.format("беги") * 2).encode()) == ["беги беги"]
