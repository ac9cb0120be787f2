"""The files in `documents/` are `story.md` as pandoc 2.17 and LibreOffice 7.4 saved it.

`writer.*` went through pandoc's ODT. `plain.*` are a text file, and `calc.xlsx` a CSV file, saved by LibreOffice.
"""

import gzip
import io
import subprocess
import sys
from pathlib import Path

import pytest

from made_documents import docx, epub, fb2, odt, zipped
from sostav import InputError, read_text
from sostav.text.segment import segment

DOCUMENTS = Path(__file__).parent / "documents"
STORY = [
    "Зимний сад",
    "Садовник открыл старую калитку и вошёл в пустой сад.",
    "Снег лежал на яблонях и дорожках.",
    "Птицы ждали «корма» — хлеба & зерна.",
    *("Что нужно сделать", "Укрыть розы", "Починить забор"),
    *("Дерево", "Возраст", "Старая груша", "Сорок лет"),
    "Работа закончилась к вечеру.",
    "Зерно хранится в сарае.",
]


class Pipe(io.BytesIO):
    def seekable(self):
        return False


def sentences(file, **options):
    return [found.text for found in segment(read_text(file, **options))]


def blocks(content, format=None):
    return read_text(content.encode() if isinstance(content, str) else content, format=format).split("\n\n")


def run(text, properties=""):
    return f"<w:r><w:rPr>{properties}</w:rPr><w:t>{text}</w:t></w:r>"


def paragraph(*runs, style=""):
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/></w:pPr>{"".join(runs)}</w:p>'


@pytest.mark.parametrize(
    "name", "story.md pandoc.html pandoc.docx pandoc.fb2 pandoc.epub writer.html writer.docx".split()
)
def test_every_kind_gives_the_same_sentences_by_name_or_by_content(name):
    data = (DOCUMENTS / name).read_bytes()
    for file in (DOCUMENTS / name, data, Pipe(data), gzip.compress(data)):
        assert sentences(file) == STORY


def test_libreoffices_epub_which_has_no_header_row_and_no_mark_on_code():
    assert sentences(DOCUMENTS / "writer.epub") == [*STORY[:7], 'print("это код")', *STORY[9:]]


@pytest.mark.parametrize("name", ["plain.docx", "plain.html"])
def test_a_text_file_that_was_saved_as_preformatted_text_is_no_code(name):
    assert sentences(DOCUMENTS / name) == [
        *("Зимний сад", "Садовник открыл старую калитку.", "Снег лежал на яблонях."),
        *("Глава 2", "Работа закончилась."),
    ]


def test_a_cell_with_a_number_is_no_page_number():
    table = "<table><tr><td>Яблоки в саду<td>1<b>2</b><td>собраны вчера.</table>"
    assert sentences(table.encode()) == ["Яблоки в саду", "12", "собраны вчера."]


def test_packed_books():
    book = (DOCUMENTS / "pandoc.fb2").read_bytes()
    packed = zipped({"Сад.FB2": book, "__MACOSX/._Сад.fb2": b"\0\5", "note.txt": "Привет", "2.fb2": book})
    assert sentences(packed) == sentences(packed, format="fb2") == STORY * 2


@pytest.mark.parametrize(
    ("page", "expected"),
    [
        ("<p>Ко<b>т</b>\n <i>спит</i>.<p>Да", ["Кот спит.", "Да"]),
        ("<ul><li>Раз<ul><li>Два</ul>Три<li>Четыре", ["Раз", "Два", "Три", "Четыре"]),
        ("<table><tr><td>Раз<td>Два<tr><th>Три", ["Раз", "Два", "Три"]),
        ("Раз<br>два<br> <br>Три", ["Раз\nдва", "Три"]),
        ("&laquo;Да&raquo;&nbsp;&#8212; 1 < 2 &amp;lt; AT&T", ["«Да»\xa0— 1 < 2 &lt; AT&T"]),
        ("<title>Нет</title><style>p{}</style><main>Да<script>'</p>Нет'</script><!-- Нет -->.", ["Да."]),
        ("<nav><a>Нет</a></nav><p hidden>Нет<p style='display: none'>Нет<p>Да<img alt=Нет>", ["Да"]),
        ("<div id=TOC><ul><li>Нет</ul></div><p id=toc>Да", ["Да"]),
        ("<li><p><span style='display:block;float:left;min-width:0cm'>1.</span>Да", ["Да"]),
        ("Да.<span class=Footnote_20_anchor><a href='#ftn1'>1</a></span>", ["Да."]),
        ("<body style='display:none'>Да</body></html><p>И это", ["Да", "И это"]),
        ("<title/><script src='a'/><p>Да<wbr>ча", ["Дача"]),
        ("Вызови <code>stop</code>.<pre><code>Нет</code></pre>Да", ["Вызови stop.", "Да"]),
        ("Раз<pre>Сообщить(Имя);</pre><pre>ls -l</pre><pre class=lang-1c>Нет</pre>Два", ["Раз", "Два"]),
        (f"<pre>{'x = 1;<b></b>' * 2000}Нет</pre>Да", ["Да"]),
        ("<pre>Ветер стих,\n  уснул залив.\n\nНочь.</pre>", ["Ветер стих,\nуснул залив.", "Ночь."]),
        ("Дом<sup><a href='#n'>[1]</a></sup> в 9 м<sup>2</sup><a href='#m'>[2]</a>.", ["Дом в 9 м²."]),
        (
            "См. главу <a href='#c'>2</a> и <a href='/a'>https://example.org</a>",
            ["См. главу 2 и https://example.org"],
        ),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "",
)
def test_html(page, expected):
    assert blocks(page, "html") == expected


def test_what_word_keeps_beside_the_text():
    box = f"<w:txbxContent>{paragraph(run('Врезка'))}</w:txbxContent>"
    body = [
        paragraph(run("Оглавление"), style="TOCHeading"),
        paragraph(run("Глава 1"), style="a1"),
        paragraph(
            *(
                run("Ко"),
                run("т", "<w:b/>"),
                f"<w:del>{run(' не')}</w:del>",
                f"<w:ins>{run(' крепко')}</w:ins>",
            ),
            f"<w:r><mc:Choice>{box}</mc:Choice><mc:Fallback>{box}</mc:Fallback></w:r>",
            "<w:r><w:instrText>HYPERLINK https://example.org</w:instrText><w:tab/></w:r>",
            *(run("тайно ", "<w:vanish/>"), run("спит где", '<w:vanish w:val="0"/>')),
            "<w:r><w:noBreakHyphen/><w:t>то.</w:t><w:br/><w:t>Да.</w:t></w:r>",
        ),
        f"<w:p><w:pPr><w:rPr><w:del/></w:rPr></w:pPr>{run('Два абзаца ')}</w:p>",
        paragraph(run("слиты.")),
        paragraph(run("x = 1"), style="HTML"),
    ]
    styles = "".join(
        f'<w:style w:styleId="{id}"><w:name w:val="{name}"/></w:style>'
        for id, name in (("a1", "toc 1"), ("HTML", "HTML Preformatted"))
    )
    made = docx(
        "".join(body), styles=styles, endnotes=paragraph(run("Сноска")), comments=paragraph(run("Нет"))
    )
    assert blocks(made) == ["Кот крепко спит где-то.\nДа.", "Два абзаца слиты.", "Врезка", "Сноска"]


def test_a_book_that_is_not_quite_xml():
    body = "<p>Кот&nbsp;&amp; пёс & <![CDATA[ёж & <уж>]]>, 1 < 2\x01!</p><p><code>ls</code> — команда.</p>"
    poem = "<poem><stanza><v>Ветер стих,</v>\n<v>уснул залив.</v></stanza></poem><p>1. Итог</p>"
    book = fb2(body + poem, '\n<?xml version="1.0"?>').replace("</body>", "</body><binary>AAAA</binary>")
    expected = ["Кот\xa0& пёс & ёж & <уж>, 1 < 2 !", "ls — команда.", "Ветер стих,\nуснул залив.", "1. Итог"]
    assert blocks(book) == expected
    for shift in range(65_480, 65_540):  # wherever a chunk ends
        assert blocks(fb2(f"{' ' * shift}<p>&laquo;1 < 2&#187;</p>")) == ["«1 < 2»"]


def test_the_numbers_of_a_list_that_pandoc_wrote_into_a_book():
    description = "<description><program-used>pandoc</program-used></description><body>"
    book = fb2("<title><p>1. Сад</p></title><p>1. Раз</p><p>• • Два</p>").replace("<body>", description)
    assert blocks(book) == ["1. Сад", "Раз", "Два"]


def test_the_pages_of_an_epub_come_in_reading_order():
    assert blocks(epub({"я 1.html": "Раз", "a.html": "<p>Два"})) == ["Раз", "Два"]


@pytest.mark.parametrize(
    "document",
    [
        '<!-- <meta charset="cp866"> --><html><meta charset="{}"><p>Я</p>',
        '<html><META HTTP-EQUIV="Content-Type" CONTENT="text/html; charset={}"><p>Я</p>',
        fb2("<p>Я</p>", '<?xml version="1.0" encoding="{}"?>'),
    ],
)
@pytest.mark.parametrize(
    ("declared", "saved"),
    [
        *((name, name) for name in ("windows-1251", "KOI8-R", "iso-8859-5", "utf-16")),
        *(("x-mac-cyrillic", "mac-cyrillic"), ("win-1251", "cp1251"), ("windows-1251", "utf-8")),
        *(("klingon", "utf-8"), ("base64", "utf-8"), ("utf-16", "utf-8")),
    ],
)
def test_declared_encodings(document, declared, saved):
    assert read_text(document.format(declared).encode(saved)) == "Я"


def test_a_false_declaration():
    page = '<html><meta charset="{}"><p>Кошка спит на окне.</p>'
    assert read_text(page.format("utf-8").encode("cp1251")) == "Кошка спит на окне."
    assert read_text(page.format("koi8-r").encode("cp1251"), encoding="cp1251") == "Кошка спит на окне."


def test_nothing_is_fetched_and_no_entity_is_expanded(tmp_path):
    (tmp_path / "other").write_text("Чужое", "utf-8")
    address = (tmp_path / "other").as_uri()
    entities = f'[<!ENTITY a "Своё"><!ENTITY b "&a;&a;"><!ENTITY c SYSTEM "{address}">]>'
    text = "<p>&a; &b; &c;</p>"
    page = f'<!DOCTYPE html {entities}{text}<iframe src="{address}"></iframe>'
    word = zipped({"word/document.xml": f"<!DOCTYPE d {entities}<d>{paragraph(run('&a; &b; &c;'))}</d>"})
    for document in (fb2(text, f"<!DOCTYPE FictionBook {entities}"), page, epub({"a.html": page}), word):
        assert blocks(document) == ["&a; &b; &c;"]
    with pytest.raises(InputError, match="it lacks"):
        read_text(epub({f"../..{tmp_path}/other": "Да"}))


@pytest.mark.parametrize(
    "text",
    [
        "# Заметка\n\n- раз\n- два\n\n* * *\n",
        "Это **очень** важно.\nДа.",
        "<Смеётся> Ну да.\r\n",
        "<b>Кот</b> спит.",
        "1\n\nГлава первая. В 00:00:01,000 --> ничего.",
        "From: Иван\nTo: Пётр\n\nПривет.",
        "PKK — партия.",
    ],
)
def test_plain_text_stays_as_it_is(text):
    assert read_text(text.encode()) == text


def test_any_text_file_can_be_read_as_it_is():
    assert read_text(DOCUMENTS / "story.md", format="text") == (DOCUMENTS / "story.md").read_text("utf-8")


LOCKED = {"META-INF/encryption.xml": '<e><CipherReference URI="book/a.html"/></e>'}


@pytest.mark.parametrize(
    ("file", "format", "message"),
    [
        (docx("")[:-30], None, "damaged.*save it again"),
        (docx("<w:p>"), None, r"word/document.xml:1: not valid XML \(mismatched tag\)"),
        (docx(""), "epub", "this is DOCX, not epub"),
        (docx(""), "text", "DOCX.*no --input-format"),
        (b"text", "docx", "no DOCX"),
        (b"\xd0\xcf\x11\xe0", "docx", "password"),
        (zipped({"a.txt": "Да"}), None, "ZIP archive.*unpack"),
        (zipped({"content.xml": ""}), None, "OpenDocument.*save it as DOCX"),
        (
            zipped({"mimetype": "application/vnd.oasis.opendocument.spreadsheet"}),
            None,
            "ODS.*save it as XLSX",
        ),
        (zipped({"ppt/presentation.xml": ""}), None, "PPTX.*save it as PDF$"),
        (b"\xd0\xcf\x11\xe0", None, "PPT.*as PDF if a presentation"),
        (odt("", others={"META-INF/manifest.xml": "<encryption-data/>"}), None, "has a password"),
        (b"text", "rtf", "no RTF"),
        (epub({"a.html": "Да"}, LOCKED), None, "DRM"),
        (fb2("\n<p>Да").encode(), None, "<bytes>:2: not valid XML"),
        (b"", "djvu", "choose one of: text, "),
        (DOCUMENTS / "calc.xlsx", None, "read_rows"),
        ("<p>Кот спит.</p>", "html", "a document itself as bytes"),
        (io.StringIO("Да"), None, "'rb', not StringIO"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_errors(file, format, message):
    with pytest.raises(InputError, match=message):
        read_text(file, format=format)


def test_no_reader_is_imported_for_plain_text():
    code = "import sys, sostav, sostav.cli.parse; sostav.read_text(b'a'); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {
        "selectolax",
        "pypdfium2",
        "email.feedparser",
        "cmarkgfm",
        "sostav.reading.archive",
        "sostav.reading.walking",
    } & set(loaded)
