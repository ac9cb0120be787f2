"""Web pages: broken markup, what stands around the content, superscripts, and pages and letters in MIME."""

from email.message import EmailMessage

import pytest

from made_documents import epub
from sostav import read_text
from sostav.reading.files import text_of


def blocks(page, format="html"):
    return read_text(page.encode(), format=format).split("\n\n")


def read(name, data):
    warnings = []
    return text_of(name, data, warnings.append).split("\n\n"), warnings


@pytest.mark.parametrize(
    ("page", "expected"),
    [
        ("<nav><ul><li>Нет<main>Да</main>", ["Да"]),
        ("<script><!-- document.write('<script>Нет</script>Нет') --></script>Да", ["Да"]),
        ("<template>Нет<template></template>Нет</template>Да", ["Да"]),
        (f"<p><img src='{'>' * 9000}' alt=Нет>Да<span style='display:none' id='{'a' * 9000}'>Нет", ["Да"]),
        ("Раз<select><option>Нет</select>два<![CDATA[Нет]]> <", ["Раз два <"]),
        ("<?xml version='1.0'?><p><![CDATA[1 < 2]]></p>", ["1 < 2"]),
        ("".join(f"<p><font color={n}>Да" for n in range(6000)), ["Да"] * 6000),
        ("<p>" + "<i>я</i>" * 3000, ["я" * 3000]),
        (f"<aside>{'<p>Нет' * 3000}</aside>Да", ["Да"]),
        (f"<table><tr><td>Раз</tr><div>{'<i></i>' * 3000}<td>Два<td>Три", ["Раз", "Два", "Три"]),
    ],
    ids=range(10),
)
def test_markup_is_read_as_a_browser_reads_it(page, expected):
    assert blocks(page) == expected


@pytest.mark.parametrize("opening", ["<textarea>", "<!--", "<template>", "<a href='"])
def test_what_is_never_closed_gets_a_warning(opening):
    found, (warning,) = read("a.html", f"<p>Да\n{opening}<p>Нет".encode())
    assert found == ["Да"] and warning.startswith("a.html: ") and "line 2 is never closed" in warning


MARGINS = """<header><a href=/>Сайт</a><h1><a href=/a>Сад</a></h1><ul><li>Вход</ul></header><div role=search>Поиск</div>
<article><header><a href=/b>Автор</a></header><h2><button>Вопрос</button></h2><p>Идёт<button>Жми</button>дождь.
<blockquote>Да.<footer>Поэт</footer></blockquote><aside class=footnote>Сноска</aside></article>
<aside>Реклама</aside><footer>Права</footer>"""


def test_what_a_page_marks_as_margins_is_left_out_unless_it_is_read_whole():
    assert blocks(MARGINS) == ["Сад", "Автор", "Вопрос", "Идёт", "дождь.", "Да.", "Поэт", "Сноска"]
    whole = "Сайт Сад Вход Поиск Автор Вопрос Идёт Жми дождь. Да. Поэт Сноска Реклама Права".split()
    assert blocks(MARGINS, "whole-page") == read_text(epub({"a.html": MARGINS})).split() == whole


@pytest.mark.parametrize(
    ("page", "expected"),
    [
        ("15<sup>1</sup>, 10<sup>&minus;3</sup>, 2<sup>n+1</sup>", "15¹, 10⁻³, 2ⁿ⁺¹"),
        ("Конец.<span style='vertical-align: super'><b>1</b>2</span> Да", "Конец.¹² Да"),
        ("5<sup>го</sup>, 2<sup>nd</sup>, H<sub>2</sub>O, 101<sub>2</sub>", "5го, 2nd, H2O, 101₂"),
        ("Дом<sup>при<b>мер</b></sup> и сад<sup>[1]</sup>", "Дом пример и сад[1]"),
        ("2<math><mfrac><mn>1</mn> <mn>2</mn></mfrac></math>", "2 1/2"),
        ("<math><msqrt><msup><mi>x</mi><mn>2</mn></msup><mo>+</mo><mn>1</mn></msqrt></math>", "√(x²+1)"),
    ],
)
def test_text_above_and_below_the_line(page, expected):
    assert blocks(page) == [expected]


def test_a_letter():
    letter = EmailMessage()
    letter["Subject"], letter["To"] = "Планы на выходные и на всю следующую неделю", "a@example.org"
    letter.set_content("Нет")
    letter.add_alternative("<p>Едем на дачу.<p>Возьми зонт.", "html", "koi8-r", "base64")
    letter.add_attachment("Нет", filename="a.txt")
    expected = [letter["Subject"], "Едем на дачу.", "Возьми зонт."], ["a: not read: attachments"]
    assert read("a", letter.as_bytes()) == expected


def test_a_plain_letter_with_flowed_lines_and_a_quotation():
    letter = "Subject: Дача\r\nContent-Type: text/plain; charset=cp1251; format=flowed\r\n\r\n"
    letter += "> Едем?\r\n\r\nДа, \r\nедем."
    assert read("a.eml", letter.encode("cp1251")) == (["Дача", "Едем?", "Да, едем."], [])


def test_a_page_that_is_saved_as_one_file():
    page = EmailMessage()
    page["Subject"] = "Нет"
    page.set_content("<p>Идёт дождь.<footer>Права", "html", cte="quoted-printable")
    page.add_related("p { color: red }", "css")
    for line_end in (b"\n", b"\r\n", b"\r", b"  \n"):
        saved = b"".join(
            line + (line_end if line else line_end.lstrip(b" ")) for line in page.as_bytes().splitlines()
        )
        assert read("a.mht", saved) == (["Идёт дождь."], [])
    assert read_text(page.as_bytes(), format="whole-page") == "Идёт дождь.\n\nПрава"
