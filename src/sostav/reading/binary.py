"""Recognising files that are not plain text, to say what they are and what to do."""

import re

_SAVE = "save it as DOCX if it is a text, as XLSX if a table, or as PDF if a presentation"
_AS_PDF = "save it as PDF"
_AS_DOCUMENT = "`sostav parse`, `search` and `extract` read it when it has no --input-format"
_UNPACK = "unpack it first (only gzip is read directly)"
_RECOGNISE = "extract its text with an OCR program"
_TRANSCRIBE = "give a transcript as plain text"

# The first match wins, so the formats that are ZIP archives inside come before ZIP.
_KINDS = (
    (rb"%PDF-", "a PDF document", _AS_DOCUMENT),
    (rb"PK\x03\x04.*word/", "a Word document (DOCX)", _AS_DOCUMENT),
    (rb"PK\x03\x04.*xl/", "an Excel workbook (XLSX)", _AS_DOCUMENT),
    (rb"PK\x03\x04.*ppt/", "a PowerPoint presentation (PPTX)", _AS_PDF),
    (rb"PK\x03\x04.*opendocument\.text", "an OpenDocument text (ODT)", _AS_DOCUMENT),
    (rb"PK\x03\x04.*opendocument\.spreadsheet", "an OpenDocument table (ODS)", "save it as XLSX"),
    (rb"PK\x03\x04.*opendocument\.presentation", "an OpenDocument presentation (ODP)", _AS_PDF),
    (rb"PK\x03\x04.*opendocument", "an OpenDocument file", _SAVE),
    (rb"PK\x03\x04.*epub\+zip", "an EPUB book", _AS_DOCUMENT),
    (rb"PK\x03\x04.*Content_Types", "an Office document (DOCX, XLSX or PPTX)", _SAVE),
    (rb"PK\x03\x04|PK\x05\x06", "a ZIP archive", _UNPACK),
    (rb"\xd0\xcf\x11\xe0", "an Office file (DOC, XLS, PPT, or one with a password)", _SAVE),
    (rb"\{\\rtf", "an RTF document", _AS_DOCUMENT),
    (rb"AT&TFORM", "a DjVu document", "extract its text, for example with djvutxt"),
    (rb"\x89PNG", "a PNG image", _RECOGNISE),
    (rb"\xff\xd8\xff[\xdb\xe0-\xef]..(?:JFIF|Exif)|\xff\xd8\xff.[\x00-\x08]", "a JPEG image", _RECOGNISE),
    (rb"GIF8[79]a", "a GIF image", _RECOGNISE),
    (rb"II\*\x00|MM\x00\*", "a TIFF image", _RECOGNISE),
    (rb"BM....\x00{4}", "a BMP image", _RECOGNISE),
    (rb"RIFF....WEBP", "a WebP image", _RECOGNISE),
    (rb"RIFF....(?:WAVE|AVI )|ID3[\x02-\x04]|OggS\x00|\x00...ftyp", "an audio or video file", _TRANSCRIBE),
    (rb"BZh[1-9]1AY", "a bzip2 archive", _UNPACK),
    (rb"\xfd7zXZ", "an xz archive", _UNPACK),
    (rb"\x28\xb5\x2f\xfd", "a Zstandard archive", _UNPACK),
    (rb"7z\xbc\xaf", "a 7-Zip archive", _UNPACK),
    (rb"Rar!\x1a", "a RAR archive", _UNPACK),
    (rb".{257}ustar[\x00 ][0 ]", "a tar archive", _UNPACK),
    (rb"SQLite format 3\x00", "an SQLite database", "export its text"),
    (rb"PAR1\x15", "a Parquet table", "export its text"),
    (rb"\x7fELF|MZ.\x00", "a program", "give a plain text file"),
)
_CONTROL = re.compile(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]")


def describe_binary(head: bytes) -> str | None:
    """What a file with this start is and what to do with it, if its format is a known one."""
    for signature, kind, remedy in _KINDS:
        if re.match(signature, head, re.DOTALL):
            return f"this is {kind}, not plain text; {remedy}"
    return None


def looks_binary(head: bytes) -> bool:
    """Whether there are more control bytes than a few stray ones."""
    return len(_CONTROL.findall(head)) > 2 + len(head) // 25
