from pathlib import Path

import pytest

from made_documents import row, xlsx
from sostav import InputError, read_rows

CALC = Path(__file__).parent / "documents/calc.xlsx"
ITS_CSV = 'Отзывы за май,,\n,,\nid,дата,текст\n17,2024-05-03,"Да, он спит."\nа-2,2024-05-04,"Это ""кот""; он\nспит."\n'


def rows(file, **options):
    return list(read_rows(file, **options))


@pytest.mark.parametrize(
    ("id_column", "ids"), [(None, ["17", "а-2"]), ("Дата", ["2024-05-03", "2024-05-04"])]
)
def test_a_workbook_gives_what_its_csv_gives(id_column, ids):
    expected = list(zip(["Да, он спит.", 'Это "кот"; он\nспит.'], ids, strict=True))
    assert rows(CALC, id_column=id_column) == rows(ITS_CSV.encode(), id_column=id_column) == expected


def test_cells_as_excel_saves_them():
    strings = "<si><r><t>Кот </t></r><r><t>спит._x000D_\nДа.</t></r><rPh><t>нет</t></rPh></si>"
    styles = '<numFmt numFmtId="164" formatCode="000"/><cellStyleXfs><xf/></cellStyleXfs>'
    styles += '<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="22"/></cellXfs>'
    sheet = """<row r="3"><c r="B3" t="str"><v>id</v></c><c r="AB3" t="str"><v>text</v></c></row>
        <row><c r="B4" s="1"><v>7</v></c><c r="AB4" t="s"><v>0</v></c></row>
        <row><c r="B5" s="2"><v>45415.5</v></c><c r="AB5" t="str"><f>A1&amp;A2</f><v>Итог.</v></c></row>
        <row><c r="B6"><v>1.1000000000000001</v></c></row><row r="1048576"><c r="XFD1048576" s="1"/></row>"""
    assert rows(xlsx({"a": sheet}, sharedStrings=strings, styles=styles)) == [
        *(("Кот спит.\nДа.", "007"), ("Итог.", "2024-05-03 12:00:00"), ("", "1.1"))
    ]


def test_every_visible_sheet_with_the_column_is_read():
    table = row("Текст") + row("Да.") + row("Текст") + row("Нет.")
    made = xlsx({"Справка": row("О файле"), "Май": table, "hidden": table, "Пусто": "", "Июнь": table})
    with pytest.warns(UserWarning, match="'Справка' lacks the column") as warned:
        assert rows(made) == [("Да.", 1), ("Нет.", 2), ("Да.", 3), ("Нет.", 4)]
    assert len(warned) == 1


def test_a_table_with_no_header():
    made = xlsx({"Лист": row("а", "Да.") + row("б", "Нет.")})
    assert rows(made, column=2, id_column=1) == [("Да.", "а"), ("Нет.", "б")]
    with pytest.raises(
        InputError, match=r"sheet 'Лист': no column 'text' among 'а', 'Да\.'.*--column NUMBER"
    ):
        rows(made)


def test_a_broken_row_and_a_document_are_errors():
    with pytest.raises(InputError, match="<bytes>:2: 3 cells"):
        rows(b"id,text\n1,a,b")
    with pytest.raises(InputError, match="not a table"):
        rows(CALC.with_name("pandoc.docx"))
