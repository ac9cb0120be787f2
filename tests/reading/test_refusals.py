"""Each limit is enforced, with its value and the place. `benchmarks/limits.py` shows the time and the memory."""

import json

import pytest

from limits import PAST
from made_documents import drawn, endless, pdf
from sostav import InputError, read_rows, read_text
from sostav.cli.inputs import read_whole
from sostav.cli.sources import Faults, Reading
from sostav.limits import MAX_NESTING, MAX_RECORD_CHARACTERS, MAX_UNBROKEN_CHARACTERS
from sostav.reading.source import Source
from sostav.reading.tables import Columns

REFUSALS = {
    "token.txt.gz": ":1: a token .* 10,000,000 characters",
    "token.docx": r" \(its text\):1: a token",
    "cell.csv.gz": ":2: a cell .* 20,000,000 characters",
    "quoted-cell.csv.gz": ":2: a cell .* 20,000,000 characters; close its quote",
    "cell-of-lines.csv.gz": ":2: a cell .* 500,000 lines",
    "cell.jsonl.gz": ":1: a cell",
    "cell.json.gz": ":1: a cell",
    "cell.xlsx": ": xl/a.xml:1: a cell",
    "line.conllu.gz": ":1: a line .* 20,000,000 characters",
    "sentence.conllu.gz": ":1: a sentence .* 500,000 lines",
    "size.html.gz": ": the unpacked document .* 256,000,000 bytes",
    "size.md.gz": ": the unpacked document .* 16,000,000 bytes",
    "size.epub": ": book/a.html: the unpacked document",
    "tag.html.gz": ":1: a tag",
    "tag.fb2.gz": ":1: a tag",
    "nesting.md": ":1: the nesting .* 10,000 levels",
    "nesting-of-emphases.md": ":1: the nesting .* 10,000 levels",
    "nesting-of-tags.md": ":1: the nesting .* 10,000 levels",
    "nesting.docx": ": word/document.xml:1: the nesting",
    "nesting.odt": ": content.xml:1: the nesting",
    "nesting.rtf.gz": ": the nesting",
    "formula.docx": ": word/document.xml:1: a formula",
    "memory.pdf": ": page 1: .* the memory .* 300,000,000 bytes",
    "size.eml.gz": ": the unpacked document .* 50,000,000 bytes",
    "lines.eml.gz": ": the file .* 1,000,000 lines",
    "parts.eml": ": the file .* 5,000 parts",
    "cell-of-chat.json.gz": ":1: a cell",
}


@pytest.mark.parametrize("name", REFUSALS)
def test_past_a_limit(name):
    reading = Reading("auto", None, Columns(), Faults())
    with pytest.raises(InputError, match=f"^{name}{REFUSALS[name]}"):
        next(reading.segments(Source.of_bytes(name, PAST[name]())))


def test_a_pdf_that_takes_too_long(monkeypatch):
    monkeypatch.setattr("sostav.reading.pdf.MAX_PDF_SECONDS", 1)
    monkeypatch.setattr("sostav.reading.pdf.PDF_BYTES_PER_SECOND", 10**9)
    with pytest.raises(InputError, match=r"the time to read it .* 1 seconds"):
        read_text(pdf([b"".join(drawn(f"{at} да " * 15, 10, 10 * at) for at in range(80))] * 1000))


def test_a_token_at_the_limit_and_past_it():
    text = "Да.\r\nНет " + "a" * MAX_UNBROKEN_CHARACTERS
    assert read_text(f"{text} б".encode()) == f"{text} б"
    with pytest.raises(InputError, match=":2: a token"):
        read_text(f"{text}a б".encode())
    with pytest.raises(InputError, match=":2: a token"):
        list(read_rows(b"text\n" + b"a" * (MAX_UNBROKEN_CHARACTERS + 1)))


def test_nesting_at_the_limit_and_past_it():
    page = "<html><body>\n" + "<div>\n" * (MAX_NESTING - 2)
    assert read_text(f"{page}Да".encode()) == "Да"
    with pytest.raises(InputError, match=f":{MAX_NESTING}: the nesting"):
        read_text(f"{page}<b>\nДа".encode())


@pytest.mark.parametrize(
    "text", ["*да* [и] **нет** " * 11_000, "- *да\n" * 11_000, "```\n" + "*p\n" * 11_000 + "```\nда"], ids=len
)
def test_many_signs_of_markdown_are_not_deep_ones(text):
    assert "да" in read_text(text.encode(), format="markdown")


def test_the_limit_is_on_a_row_and_not_on_the_table():
    rows = [{"text": "a " * (MAX_RECORD_CHARACTERS // 6)}] * 4
    assert [len(text) for text, _ in read_rows(json.dumps(rows).encode())] == [len(rows[0]["text"])] * 4


@pytest.mark.parametrize(("start", "what"), [("1\t", "a line"), ('[{"text": "', "a token")])
def test_a_corpus_that_is_read_whole(tmp_path, start, what):
    (tmp_path / "gold.gz").write_bytes(endless(start, "a"))
    with pytest.raises(InputError, match=f"gold.gz:1: {what}"):
        read_whole(str(tmp_path / "gold.gz"), None)
