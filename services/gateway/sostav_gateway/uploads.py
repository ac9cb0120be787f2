"""`POST /page/read`: the text of a user's file, for the page's form."""

import asyncio
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

from sostav.errors import InputError
from sostav.formats.conllu_reader import read_conllu
from sostav.reading.decoding import lines
from sostav.reading.files import Content, opened
from sostav.reading.source import Source

MAX_FILE_BYTES = 10_000_000
MAX_CHARACTERS = 100_000  # the rest of a longer text is left out

_THREAD = ThreadPoolExecutor(1)  # not the gateway's own: a long document would hold up every other call


def _pieces(content: Content) -> Iterator[str]:
    if content.kind != "conllu":
        yield from content.text()
        return
    for item in read_conllu(lines(content.text()), content.source.name):
        if isinstance(item, InputError):
            raise item
        yield f"{item.segment.text}\n\n"


def _beginning(text: str) -> str:
    """It ends with a whole line or sentence if it can."""
    ends = (text.rfind(end, MAX_CHARACTERS // 2, MAX_CHARACTERS) for end in ("\n", ". ", " "))
    return text[: next((end + 1 for end in ends if end > 0), MAX_CHARACTERS)]


def _read(name: str, data: bytes) -> dict[str, object]:
    warnings: list[str] = []
    source, text = Source.of_bytes(name, data), ""
    source.warn = warnings.append
    with opened(source) as content:
        for piece in _pieces(content):
            text += piece
            if len(text) > MAX_CHARACTERS:
                break
    is_cut = len(text) > MAX_CHARACTERS
    text = (_beginning(text) if is_cut else text).strip().encode(errors="replace").decode()
    return {"text": text, "cut": is_cut, "warnings": warnings[:5]}


async def read_file(name: str, data: bytes) -> dict[str, object]:
    return await asyncio.wrap_future(_THREAD.submit(_read, name[-200:] or "file", data))
