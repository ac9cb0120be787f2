"""Reads the PDF file that is its standard input, and writes a line of JSON for each thing that it has to tell."""

import json
import sys
from collections.abc import Iterator
from contextlib import suppress
from itertools import groupby

import pypdfium2 as pdfium

from sostav.errors import InputError
from sostav.limits import MAX_PDF_MEMORY
from sostav.reading.pdf.columns import in_reading_order
from sostav.reading.pdf.lines import Page, page_of
from sostav.reading.pdf.margins import without_margins
from sostav.reading.pdf.notes import Notes
from sostav.reading.pdf.paragraphs import Paragraphs
from sostav.reading.prose import Prose

_OCR = "give it a text layer with an OCR program, such as OCRmyPDF"
_LOCKED = (pdfium.raw.FPDF_ERR_PASSWORD, pdfium.raw.FPDF_ERR_SECURITY)
_REOPEN = 50  # pages; PDFium keeps all that it has read until the document is closed


def _tell(kind: str, value: str | int = "") -> None:
    print(json.dumps([kind, value]), flush=True)


def _limit(seconds: int) -> None:
    if sys.platform != "win32":
        import resource

        limits = {resource.RLIMIT_DATA: MAX_PDF_MEMORY, resource.RLIMIT_CPU: seconds, resource.RLIMIT_CORE: 0}
        for kind, limit in limits.items():
            with suppress(ValueError, OSError):  # a lower limit is in force
                resource.setrlimit(kind, (limit, resource.getrlimit(kind)[1]))


def _open() -> pdfium.PdfDocument:
    try:
        return pdfium.PdfDocument(sys.stdin.buffer)
    except pdfium.PdfiumError as error:
        if error.err_code in _LOCKED:
            raise InputError("the PDF has a password; open it and save or print a copy without one") from None
        raise InputError("the file is damaged, or is no PDF document; get it or save it again") from None


def _pages() -> Iterator[Page]:
    document, has_text = _open(), False
    unread: dict[str, list[int]] = {}  # the numbers of pages, by the cause
    for number in range(1, len(document) + 1):
        _tell("page", number)
        if number % _REOPEN == 0:
            document.close()
            document = _open()
        page = page_of(document, number)
        if page.fault:
            unread.setdefault(page.fault, []).append(number)
        has_text = has_text or bool(page.lines and not page.fault)
        yield page
    for fault, numbers in unread.items():
        remedy = "get the file again" if fault == "damaged" else _OCR
        if not has_text:
            raise InputError(f"the PDF has no text to read, since its pages are {fault}; {remedy}")
        _tell("lost", f"pages that are {fault} ({_ranges(numbers)}); {remedy}")


def _ranges(numbers: list[int]) -> str:
    runs = [[number for _, number in run] for _, run in groupby(enumerate(numbers), lambda at: at[1] - at[0])]
    return ", ".join(f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in runs)


def _write(prose: Prose) -> Iterator[None]:
    """The main text, with a pause after each page, and then the notes."""
    body, notes = Paragraphs(prose), Notes()
    for page in without_margins(_pages()):
        for column in notes.taken_from(in_reading_order(page.lines)):
            body.add(column, page.number)
        notes.add_turned(page.turned)
        yield
    body.close()
    yield from notes.write(prose)


if __name__ == "__main__":
    _limit(int(sys.argv[1]))
    try:
        text = Prose()
        for chunk in text.during(_write(text)):
            _tell("text", chunk)
        _tell("end")
    except InputError as refusal:
        _tell("error", str(refusal))
