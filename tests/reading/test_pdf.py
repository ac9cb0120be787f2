"""`garden.*` are one text as LibreOffice 7.4 saved it, on small pages with running heads and footnotes.

`garden-columns.pdf` is justified and hyphenated in two columns.
"""

from pathlib import Path

import pytest

from made_documents import drawn, pdf
from sostav import InputError, read_text
from sostav.reading.files import text_of

DOCUMENTS = Path(__file__).parent / "documents"
PICTURE = b"q 595 0 0 842 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID \x80 EI Q\n"


def blocks(*pages, **options):
    return text_of("a.pdf", pdf(pages, **options), pytest.fail).split("\n\n")


def column(text, x=50, y=100):
    return [drawn(line, x, y + 12 * at) for at, line in enumerate(text.split("|"))]


def test_the_text_that_libreoffice_saved():
    found = read_text(DOCUMENTS / "garden.odt").split("\n\n")
    assert len(found) == 17 and found[0] == "Зимний сад"
    assert found[2].startswith("Теплица занимает 40 м² и отапливается дровами. Каждую")
    assert found[-3].endswith("пить чай.") and found[-1] == "На юге это делают в феврале."


@pytest.mark.parametrize("name", ["garden.pdf", "garden-columns.pdf", "garden.rtf"])
def test_every_kind_gives_the_same_text(name):
    assert read_text((DOCUMENTS / name).read_bytes()) == read_text(DOCUMENTS / "garden.odt")


LEFT = column("Садовник открыл старую калитку|и долго стоял у крыльца, пока|над лесом не показалась боль-")
RIGHT = column("шая луна, а потом запер сарай|и отправился пить чай с кем-|то из соседей.", x=300)


@pytest.mark.parametrize(
    "page", [LEFT + RIGHT, RIGHT + LEFT, [line for pair in zip(LEFT, RIGHT, strict=True) for line in pair]]
)
def test_columns_in_whatever_order_they_are_drawn(page):
    assert blocks([*page, drawn("Вечер в саду", 200, 60, 16)]) == [
        "Вечер в саду",
        "Садовник открыл старую калитку и долго стоял у крыльца, пока над лесом не показалась большая луна,"
        " а потом запер сарай и отправился пить чай с кем-то из соседей.",
    ]


def test_running_heads_go_but_numbered_headings_and_a_year_stay():
    def page(number, head, text):
        margin = [drawn(head, 200, 40), drawn(str(number + 40), 50 if number % 2 else 520, 40)]
        return [*margin, drawn(f"Глава {number}", 50, 80, 16), *column(text, y=110)]

    pages = [page(1, "Осень", "Идёт дождь."), page(2, "Зима", "Лежит снег."), page(3, "Весна", "Тает лёд.")]
    pages[0].append(drawn("2024", 280, 800))
    assert blocks(*pages) == [
        "Глава 1",
        "Идёт дождь.",
        "2024\u2029",
        "Глава 2",
        "Лежит снег.",
        "Глава 3",
        "Тает лёд.",
    ]


def test_two_copies_of_a_page_are_both_read():
    page = [drawn("Расписка", 50, 60), *column("Я получил ключи.")]
    assert blocks(page, page) == ["Расписка", "Я получил ключи."] * 2


def test_a_word_runs_on_past_the_number_of_a_page():
    first = [*column("Мы строили в посёлке двух-|и трёхэтажные дома и иссле-"), drawn("- 1 -", 280, 800)]
    second = [*column("довали почву."), drawn("- 2 -", 280, 800)]
    assert blocks(first, second) == ["Мы строили в посёлке двух- и трёхэтажные дома и исследовали почву."]


def test_a_table_is_read_by_rows_and_contents_are_left_out():
    rows = [("Дерево", "Возраст"), ("груша", "сорок лет"), ("слива", "12")]
    cells = [
        drawn(cell, 50 + 100 * x, 100 + 14 * y) for y, row in enumerate(rows) for x, cell in enumerate(row)
    ]
    assert blocks([drawn("Сад..........3", 50, 60), *cells]) == [cell for row in rows for cell in row]


def test_a_sentence_in_a_narrow_cell():
    cell = column("Сад растёт у|реки уже 10|—20 лет, как|говорят.")
    assert blocks(cell) == ["Сад растёт у реки уже 10—20 лет, как говорят."]


def test_turned_text_comes_last():
    turned = b"q 0 1 -1 0 842 0 cm " + drawn("Копия верна", 100, 30) + b"Q\n"
    assert blocks([turned, *column("Идёт сильный дождь.")]) == ["Идёт сильный дождь.", "Копия верна"]


def test_an_old_font_with_russian_letters_at_western_codes():
    assert blocks(column("Идёт сильный дождь."), letters="latin-1") == ["Идёт сильный дождь."]


def test_scanned_pages_among_others_get_a_warning():
    warnings = []
    assert text_of("a.pdf", pdf([column("Да."), PICTURE, PICTURE, b""]), warnings.append) == "Да."
    assert len(warnings) == 1 and "scans or pictures (2-3)" in warnings[0] and "OCR" in warnings[0]


LOCK = f"/Encrypt<</Filter/Standard/V 1/R 2/P -4/O<{'00' * 32}>/U<{'00' * 32}>>>/ID[<00><00>]"


@pytest.mark.parametrize(
    ("file", "message"),
    [
        (pdf([PICTURE]), "scans or pictures.*OCR"),
        (pdf([column("Да.")], LOCK), "password.*without one"),
        (pdf([column("Идёт дождь")], letters="ascii"), "fonts that do not name their letters.*OCR"),
        (b"%PDF-1.7\n", "damaged.*save it again"),
    ],
    ids=["scan", "locked", "fonts", "damaged"],
)
def test_errors_say_what_to_do(file, message):
    with pytest.raises(InputError, match=message):
        read_text(file)
