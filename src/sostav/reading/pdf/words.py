"""The words of a page as PDFium finds them. Lengths are in points, and `y` grows downwards."""

import ctypes
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import pypdfium2 as pdfium
from pypdfium2 import raw

SPACE = 0.17  # the least gap between two words, in the size of the font
_HYPHENS = {0x2: "-", 0xFFFE: "-", 0xAD: "-"}  # as PDFium gives one at the end of a line


class Type(NamedTuple):
    """What the characters of one object of the page share."""

    y: float
    size: float
    angle: int
    is_bold: bool
    is_artifact: bool  # the file itself says that it is no part of the content


@dataclass
class Word:
    type: Type
    text: str
    left: float
    right: float


def words_of(page: pdfium.PdfTextPage, height: float) -> Iterator[Word]:
    """A change of type also ends a word. Places are turned, so that the text runs rightwards."""
    handle, box = page.raw, raw.FS_RECTF()
    word: Word | None = None
    owner, type, cos, sin = b"", Type(0, 0, 0, False, False), 1.0, 0.0
    for index in range(page.count_chars()):
        code = raw.FPDFText_GetUnicode(handle, index)
        letter = _HYPHENS.get(code) or chr(code if code < 0x110000 else 0xFFFD)
        if letter.isspace():
            if word and letter not in "\r\n" and not word.text.endswith(" "):
                word.text += letter if letter == "\xa0" else " "
            continue
        if (address := bytes(drawn := raw.FPDFText_GetTextObject(handle, index))) != owner:
            owner, type = address, _type(handle, index, drawn, height)
            cos, sin = math.cos(math.radians(type.angle)), math.sin(math.radians(type.angle))
        raw.FPDFText_GetLooseCharBox(handle, index, box)
        left, right = box.left, box.right
        if type.angle:
            along = [x * cos + y * sin for x in (left, right) for y in (box.top, box.bottom)]
            left, right = min(along), max(along)
        is_near = word and -type.size < left - word.right < 4 * SPACE * type.size
        if word and is_near and word.type == type and not word.text.endswith(" "):
            word.text, word.right = word.text + letter, max(right, word.right)
        else:
            yield from [word] if word else []
            word = Word(type, letter, left, right)
    yield from [word] if word else []


def _type(handle: object, index: int, drawn: object, height: float) -> Type:
    matrix, x, y = raw.FS_MATRIX(), ctypes.c_double(), ctypes.c_double()
    raw.FPDFText_GetMatrix(handle, index, matrix)
    raw.FPDFText_GetCharOrigin(handle, index, x, y)
    turn = math.atan2(matrix.b, matrix.a)
    angle = 5 * round(math.degrees(turn) / 5) % 360  # the lines of a scan are a little askew
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    size = abs(raw.FPDFText_GetFontSize(handle, index) * (matrix.d * cos - matrix.c * sin))
    name = ctypes.create_string_buffer(128)
    raw.FPDFText_GetFontInfo(handle, index, name, len(name), None)
    down = height - (y.value * cos - x.value * sin)
    return Type(
        round(down, 1), round(size, 1) or 1, angle, b"bold" in name.value.lower(), _is_artifact(drawn)
    )


def _is_artifact(drawn: object) -> bool:
    name, size = (ctypes.c_ushort * 16)(), ctypes.c_ulong()
    return any(
        raw.FPDFPageObjMark_GetName(raw.FPDFPageObj_GetMark(drawn, index), name, ctypes.sizeof(name), size)
        and bytes(name).startswith("Artifact".encode("utf-16-le"))
        for index in range(raw.FPDFPageObj_CountMarks(drawn))
    )
