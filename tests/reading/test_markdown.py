import pytest

from sostav import read_text


def blocks(text):
    return read_text(text.encode(), format="markdown").split("\n\n")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("---\ntitle: Нет\n---\nЗаголовок\n===\nКот\nспит.", ["Заголовок", "Кот спит."]),
        ("---\n\nДа\n\n---\n", ["Да"]),
        ("# Глава {#one}\r\n\r\n::: note\r\nДа\r\n:::\r\n\r\n$$\r\nx^2\r\n$$", ["Глава", "Да"]),
        ("1. Раз\n2. Два\n   - [x] Три", ["Раз", "Два", "Три"]),
        ("[Кот][1] ![Нет](a.png)спит\\*.\n\n[1]: https://example.org", ["Кот спит*."]),
        ("Да:\n\n    нет\n\n~~~\nнет\n~~~\n<div>И <b>это</b></div>\n<script>нет</script>", ["Да:", "И это"]),
        ("##\xa0Глава\0", ["Глава"]),
        ("--- Да, 5 м^2^ в 1941--1945 и `ls --all`.", ["— Да, 5 м² в 1941–1945 и ls --all."]),
        ('[Кот]{.underline} ![](a.png){width="1in"\nheight="1in"}спит {так}.', ["Кот спит {так}."]),
        ("Термин\n:   его смысл\n\n  : Подпись", ["Термин", "его смысл", "Подпись"]),
        ("Это не таблица\n--- ---\nи не черта", ["Это не таблица", "и не черта"]),
        ("Тег <script> есть.\n\nИ тег </script>.", ["Тег <script> есть.", "И тег ."]),
        ("<textarea> — это поле.\n\n# Глава", ["<textarea> — это поле.", "Глава"]),
        ("Тег <title>.\n\n<style>\np {}\n</style>\n\nДа<svg><g/></svg>", ["Тег <title>.", "Да"]),
        ("2 * 3 = 6, и snake_case_name", ["2 * 3 = 6, и snake_case_name"]),
    ],
)
def test_markdown(text, expected):
    assert blocks(text) == expected


@pytest.mark.parametrize(
    "table",
    [
        "  Имя        Дело\n  ---------- ----\n  Кот Васька спит\n  Пёс          12 раз",
        "  ---------- ----\n  Имя        Дело\n  Кот Васька спит\n  Пёс        12 раз\n  ---------- ----",
        "-----------\nИмя    Дело\n------ ----\nКот    спит\nВаська\n\nПёс    12\n       раз\n-----------",
        "+---+---+\n| Имя | Дело |\n+===+===+\n| Кот | спит |\n| Васька | |\n+---+---+\n| Пёс | 12 раз |\n+---+---+",
    ],
    ids=["simple", "headless", "multiline", "grid"],
)
def test_pandocs_tables_in_markdown(table):
    cells = ["Имя", "Дело", "Кот Васька", "спит", "Пёс", "12 раз"]
    assert blocks(f"До\n\n{table}\n\nПосле") == ["До", *cells, "После"]
