import gzip
import io
import random

import pytest

from sostav.errors import InputError
from sostav.reading.decoding import decode, lines

TEXT = "Кошка спит на окне.\r\nЁж ушёл в лес.\n"
ENCODINGS = ["utf-8", "utf-8-sig", "cp1251", "koi8-r", "cp866"]
WIDE = ["utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-le", "utf-32-be"]


class Trickle(io.BytesIO):
    def read1(self, size=-1):
        return super().read1(1)


def read(data, encoding=None, stream=io.BytesIO):
    return "".join(decode(stream(data), "in.txt", encoding))


@pytest.mark.parametrize("stream", [io.BytesIO, Trickle])
@pytest.mark.parametrize("encoding", ENCODINGS + WIDE)
@pytest.mark.parametrize(
    "text", [TEXT, TEXT.upper(), "Я иду домой.", "МЫ ЖДЁМ ВАС", "id\n" * 3000 + TEXT, ""], ids=len
)
def test_detection(text, encoding, stream):
    assert read(text.encode(encoding), stream=stream) == text


@pytest.mark.parametrize("text", ["я", "café", "😀", "中文", "a — b"])
def test_short_utf8(text):
    assert read(text.encode()) == text


@pytest.mark.parametrize("stream", [io.BytesIO, Trickle])
def test_gzip_with_several_members(stream):
    assert read(gzip.compress(TEXT.encode("cp1251") * 5000) * 2, stream=stream) == TEXT * 10_000


@pytest.mark.parametrize(
    ("saved", "named"), [("mac-cyrillic", "mac-cyrillic"), ("utf-16-be", "UTF-16"), ("utf-8-sig", "utf8")]
)
def test_named_encoding(saved, named):
    assert read(TEXT.encode(saved), named) == TEXT


@pytest.mark.parametrize(
    ("data", "encoding", "message"),
    [
        (b"a", "klingon", "unknown encoding"),
        (b"a", "base64", "unknown encoding"),
        ("ok\nUn café très fort".encode("cp1252"), None, "in.txt:2: .*--encoding"),
        (TEXT.encode("iso-8859-5"), None, "iso-8859-5.*--encoding"),
        (TEXT.encode("cp1251"), "utf-8", "in.txt:1: byte 0xCA"),
        (TEXT.encode("cp1251") * 500 + TEXT.encode(), None, "in.txt:1001: .*to UTF-8"),
        (TEXT.encode()[:-4] + b"\xd1", None, "in.txt:2: "),
        (gzip.compress(TEXT.encode())[:-9], None, "gzip"),
        (b"%PDF-1.7\n", None, "PDF.*no --input-format"),
        (b"PK\x03\x04\x00\x00word/document.xml", None, "DOCX"),
        (b"{\\rtf1\\ansi", "cp1251", "RTF"),
        (b"\x89PNG\r\n\x1a\n", None, "PNG"),
        (random.Random(1).randbytes(2000), None, "binary"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_errors(data, encoding, message):
    with pytest.raises(InputError, match=message):
        read(data, encoding)


def test_text_before_a_bad_byte_is_yielded():
    chunks = []
    with pytest.raises(InputError, match=r"in\.txt:3: byte 0xFF.*--encoding"):
        chunks.extend(decode(io.BytesIO(TEXT.encode() + b"\xff!"), "in.txt"))
    assert "".join(chunks) == TEXT


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_a_line_is_yielded_before_more_is_read(encoding):
    line = "Кошка спит на тёплом окне.\n"
    stream = Trickle((line * 100).encode(encoding))
    assert next(lines(decode(stream, "pipe"))) == line.strip()
    assert stream.tell() == len(line.encode(encoding))


@pytest.mark.parametrize("size", [1, 2, 3, 100])
def test_lines(size):
    text = "а\r\nб\r\rв\n\nг\u2028д"
    chunks = [text[start : start + size] for start in range(0, len(text), size)]
    assert list(lines(chunks)) == ["а", "б", "", "в", "", "г", "д"]
