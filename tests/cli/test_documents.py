import json
from pathlib import Path

import pytest

from made_documents import docx, endless
from sostav.text.markup import has_markup

DOCUMENTS = Path(__file__).parents[1] / "reading/documents"
FAST = ("--parser", "natasha", "-f", "json")
PAGE = "<h1>Сад</h1><p>Кот <b>спит</b> в теге &lt;/p&gt;.</p>"


def parsed(done):
    return [json.loads(line) for line in done.stdout.splitlines()]


def test_offsets_are_into_the_text_that_extract_gives(cli):
    text = cli("extract", DOCUMENTS / "writer.docx").stdout
    done = cli("parse", *FAST, stdin=(DOCUMENTS / "writer.docx").read_bytes())
    assert len(parsed(done)) == 13 and not done.stderr
    assert all(text[one["offset"] :].startswith(one["text"]) for one in parsed(done))


def test_search_in_documents_and_workbooks(cli):
    names = ("pandoc.epub", "calc.xlsx")
    found = cli("search", "subject", *names, "--parser", "natasha", cwd=DOCUMENTS).stdout
    assert "pandoc.epub:2\tСадовник\t" in found and "calc.xlsx:17\tон\t" in found


def test_extract_from_several_files(cli):
    done = cli("extract", "calc.xlsx", "-", stdin="<html><script>a</script>", cwd=DOCUMENTS)
    assert done.stdout.strip() == 'Да, он спит.\n\nЭто "кот"; он\nспит.'
    assert "<stdin> has no running text" in done.stderr


def test_what_is_not_read_is_told_with_advice_that_fits(cli):
    told = cli("extract", stdin=docx("<w:p><c:chart/></w:p>")).stderr
    assert "warning: <stdin>: not read: charts" in told and "OCR" in told and "--input-format" not in told


def test_a_string_with_markup_gets_a_warning_that_names_the_option(cli):
    assert "--input-format html" in cli("parse", PAGE, *FAST).stderr
    done = cli("parse", PAGE, "--input-format", "html", *FAST)
    assert [one["text"] for one in parsed(done)] == ["Сад", "Кот спит в теге </p>."] and not done.stderr
    done = cli("parse", "--input-format", "text", "--split", "lines", *FAST, stdin=PAGE)
    assert [one["text"] for one in parsed(done)] == [PAGE] and "markup" not in done.stderr


@pytest.mark.parametrize(
    ("text", "is_markup"),
    [
        *((text, True) for text in ("Да<br>нет", '<img src="a">', "00:01,000 --> 00:02,000", "[Да](a.md)")),
        *((text, False) for text in ("a < b > c", "<Смех>", "Да[1](см. выше)", "#кот 2**3**4", "&quot;")),
    ],
)
def test_what_counts_as_markup(text, is_markup):
    assert has_markup(text) == is_markup


def test_what_precedes_a_refusal_is_written(cli):
    done = cli("parse", *FAST, stdin=endless("Светает.\n\n", "я"), code=2)
    assert [one["text"] for one in parsed(done)] == ["Светает."]
    assert "<stdin>:3: a token" in done.stderr
