"""What DOCX, ODT and RTF keep beside their plain runs of text."""

import pytest

from made_documents import docx, odt, row, rtf, xlsx, zipped
from sostav.reading.files import text_of


def read(data):
    warnings = []
    return text_of("a", data, warnings.append).split("\n\n"), warnings


def run(text, properties=""):
    return f"<w:r><w:rPr>{properties}</w:rPr><w:t>{text}</w:t></w:r>"


STYLES = """<w:style w:styleId="Secret"><w:rPr><w:vanish/></w:rPr></w:style>
<w:style w:styleId="Child"><w:basedOn w:val="Secret"/></w:style>
<w:style w:styleId="Up"><w:basedOn w:val="Up"/><w:rPr><w:vertAlign w:val="superscript"/></w:rPr></w:style>"""
HALF = "<m:f><m:num><m:r><m:t>1</m:t></m:r></m:num><m:den><m:r><m:t>2</m:t></m:r></m:den></m:f>"
BRACKETS = (
    '<m:d><m:dPr><m:begChr m:val="["/><m:endChr m:val="]"/></m:dPr><m:e><m:r><m:t>a</m:t></m:r></m:e></m:d>'
)
EMOJI = '<mc:Choice><w16se:symEx w16se:char="1F600"/></mc:Choice><mc:Fallback><w:t>😀</w:t></mc:Fallback>'


@pytest.mark.parametrize(
    ("runs", "expected"),
    [
        (run("15") + run("1", '<w:vertAlign w:val="superscript"/>') + run(" и 10"), "15¹ и 10"),
        (run("Конец.") + run("2", '<w:rStyle w:val="Up"/>'), "Конец.²"),
        (run("Нет", '<w:rStyle w:val="Child"/>') + run("Да"), "Да"),
        ('<w:pPr><w:pStyle w:val="Child"/></w:pPr>' + run("Нет") + run("Да", '<w:vanish w:val="0"/>'), "Да"),
        ('<w:r><w:sym w:font="Symbol" w:char="F0BE"/><w:sym w:font="Symbol" w:char="F0B0"/></w:r>', "—°"),
        (run("\uf02d", '<w:rFonts w:ascii="Symbol"/>'), "–"),
        (f"<w:r><mc:AlternateContent>{EMOJI}</mc:AlternateContent></w:r>", "😀"),
        (f"{run('2')}<m:oMath>{HALF}</m:oMath>{run(' и ')}<m:oMath>{BRACKETS}</m:oMath>", "2 1/2 и [a]"),
    ],
)
def test_docx(runs, expected):
    assert read(docx(f"<w:p>{runs}</w:p>", styles=STYLES)) == ([expected], [])


def with_inserted(name, content):
    body = f'<w:p>{run("До")}</w:p><w:altChunk r:id="a"/><w:p>{run("После")}</w:p>'
    link = f'<r><Relationship Id="a" Type="roles/aFChunk" Target="/word/{name}"/></r>'
    return zipped(
        {"word/document.xml": f"<d>{body}</d>", "word/_rels/document.xml.rels": link, f"word/{name}": content}
    )


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.htm", "<b>Да</b>"),
        ("a.txt", "Да"),
        ("a.rtf", rtf("Да")),
        ("a.docx", docx(f"<w:p>{run('Да')}</w:p>")),
    ],
    ids=["html", "text", "rtf", "docx"],
)
def test_a_file_that_is_inserted_in_a_docx(name, content):
    assert read(with_inserted(name, content)) == (["До", "Да", "После"], [])


def test_what_is_left_out_of_a_docx_gets_one_warning():
    picture = '<w:r><w:sym w:font="Wingdings" w:char="F04A"/></w:r>'
    found, warnings = read(docx(f"<w:p>{run('Раз')}{picture * 2}{run('два')}<c:chart/></w:p>"))
    assert (
        found == ["Раз два"] and len(warnings) == 2 and "Wingdings" in warnings[0] and "charts" in warnings[1]
    )
    _, (warning,) = read(with_inserted("a.docx", with_inserted("b.txt", "Да")))
    assert "inserted in an inserted file" in warning


def test_the_escapes_of_a_workbook():
    cell = "Да_x2014__xD83D__xDE00_ _x005F_x2014_"
    assert read(xlsx({"a": row("text") + row(cell)})) == (["Да—😀 _x2014_"], [])


def test_odt():
    styles = '<style:style style:name="P1" style:parent-style-name="Source_20_Code"/>'
    body = """<text:tracked-changes><text:p>Нет</text:p></text:tracked-changes>
    <text:table-of-content><text:p>Нет</text:p></text:table-of-content><text:p text:style-name="P1">Нет</text:p>
    <text:p>Кот<text:note><text:note-citation>1</text:note-citation><text:p>Сноска</text:p></text:note><text:s/>съ\
<draw:frame><draw:text-box><text:p>Врезка</text:p></draw:text-box><svg:title>Нет</svg:title></draw:frame>ел
    <draw:object xlink:href="./1"/><text:line-break/>рыбы.<draw:object xlink:href="./2"/></text:p>"""
    styles += '<x><style:style style:name="Source_20_Code"/></x>'
    formula = (
        "<math><semantics><mfrac><mn>1</mn><mn>2</mn></mfrac><annotation>Нет</annotation></semantics></math>"
    )
    assert read(odt(body, styles, {"1/content.xml": formula, "2/content.xml": "<chart/>"})) == (
        ["Кот съел 1/2\nрыбы.", "Врезка", "Сноска"],
        ["a: not read: embedded objects"],
    )


FONTS = r"{\fonttbl{\f0\fcharset204{\*\panose 02}Arial;}{\f1\fcharset2 Symbol;}{\f2\fcharset161 Arial;}}"


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (r"{\info{\title Нет}}{\header Нет\par}{\listtext 1.\tab}Да{\deleted  нет}\~\{\}", ["Да\xa0{}"]),
        (r"\u1044\'3f\u1072?\uc2\u-10179??\u-8704??{\uc0\u33}", ["Да😀!"]),
        (FONTS + r"Да {\f1\'be} {\f2\'e1}", ["Да — α"]),
        (r'{\field{\*\fldinst SYMBOL 45 \\f "Symbol"}{\fldrslt}} 10{\super 6}', ["– 10⁶"]),
        (r"Кот{\super\chftn}{\*\footnote\chftn Раз} спит{\footnote Два}.", ["Кот спит.", "Раз", "Два"]),
        (r"Ко{\shp{\*\shpinst{\sp{\sn Нет}}{\shptxt Врезка}}{\shprslt Нет}}т", ["Кот", "Врезка"]),
        (r"{\stylesheet{\s0 Normal;}{\s3 toc 1;}}\pard\s3 Нет\par\pard Да", ["Да"]),
        (r"{\mmath{\*\moMath{\mf{\mfPr}{\mnum{\mr 1}}{\mden{\mr 2}}}}{\mmathPict Нет}}", ["1/2"]),
        (r"{\upr{Нет}{\*\ud{Да}}}", ["Да"]),
    ],
    ids=range(9),
)
def test_rtf(body, expected):
    assert read(rtf(body)) == (expected, [])


@pytest.mark.parametrize("encoding", ["cp1251", "utf-8", "utf-8-sig", "utf-16"])
def test_rtf_that_names_no_russian_code_page(encoding):
    assert read(r"{\rtf1\ansi\ansicpg1252 Кошка спит.}".encode(encoding)) == (["Кошка спит."], [])
    assert read(rb"{\rtf1\ansi caf\'e9}") == (["café"], [])


def test_rtf_that_is_cut_short():
    found, (warning,) = read(rtf("Да")[:-1])
    assert found == ["Да"] and "cut short" in warning
