"""Bytes into text, as they arrive. What cannot be read for certain is an error, never garbled text."""

import codecs
import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import BinaryIO

from sostav.errors import InputError
from sostav.reading.binary import describe_binary, looks_binary
from sostav.reading.charsets import (
    CODE_PAGES,
    declared_encoding,
    guess_encoding,
    likeliest_encodings,
    wide_encoding,
)
from sostav.reading.guards import count_lines, limit_lines
from sostav.reading.streams import head_of, unpacked
from sostav.text.characters import LINE_END

_SAMPLE = 1 << 13
_BOMS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),  # before UTF-16, whose mark is its start
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_LINE_END = re.compile(LINE_END)
_NOT_ASCII = re.compile(rb"[\x80-\xff]")
_UTF8_WORD = re.compile(rb"(?:\xd0[\x90-\xbf]|\xd1[\x80-\x8f]){4}")


class _Undecodable(Exception):
    """The cause and the remedy; `decode` adds the place."""


def decode(stream: BinaryIO, name: str, encoding: str | None = None) -> Iterator[str]:
    """The text of a stream in chunks, without a BOM. All the text before a bad place is yielded first."""
    return decode_blocks(unpacked(stream, name), name, encoding)


def decode_blocks(
    blocks: Iterator[bytes], name: str, encoding: str | None = None, *, declares: bool | str = False
) -> Iterator[str]:
    """As `decode`. With `declares`, the start of the text may name its encoding, as XML and HTML do.

    A string there is the encoding that has been declared outside the text.
    """
    if encoding is not None:
        encoding = _known(encoding)
    line, last = 1, ""
    try:
        for text in _decode(blocks, name, encoding, declares):
            if text:
                yield text
                line, last = line + count_lines(text, last), text[-1]
    except _Undecodable as error:
        raise InputError(f"{name}:{line}: {error}") from None


def lines(chunks: Iterable[str], name: str = "the input") -> Iterator[str]:
    """The lines of the joined chunks without their ends, each as soon as it is complete."""
    held: list[str] = []
    after_return = False
    for chunk in limit_lines(chunks, name):
        *complete, rest = _LINE_END.split(chunk.removeprefix("\n") if after_return else chunk)
        after_return = chunk.endswith("\r")
        for line in complete:
            yield "".join([*held, line]) if held else line
            held.clear()
        if rest:
            held.append(rest)
    if held:
        yield "".join(held)


def _known(encoding: str) -> str:
    try:
        "a".encode(encoding)  # unlike a look-up, this refuses codecs such as base64
    except (LookupError, ValueError):
        raise InputError(
            f"unknown encoding {encoding!r}; give --encoding a name such as utf-8, windows-1251 or koi8-r"
        ) from None
    return codecs.lookup(encoding).name


def _decode(blocks: Iterator[bytes], name: str, encoding: str | None, declares: bool | str) -> Iterator[str]:
    head = head_of(blocks)
    if description := describe_binary(head):
        raise InputError(f"{name}: {description}")
    for bom, marked in _BOMS:
        if head.startswith(bom):
            return _decode_as(marked, chain([head[len(bom) :]], blocks))
    if encoding in ("utf-16", "utf-32"):
        encoding += "-be" if wide_encoding(head) == f"{encoding}-be" else "-le"
    if encoding := encoding or wide_encoding(head):
        return _decode_as(encoding, chain([head], blocks))
    if looks_binary(head[:_SAMPLE]):
        raise InputError(f"{name}: this is binary data, not text; if it is text, name its --encoding")
    return _detect(chain([head], blocks), declared_encoding(head) if declares is True else declares or None)


def _detect(blocks: Iterator[bytes], declared: str | None) -> Iterator[str]:
    """Pass ASCII through, and choose an encoding at the first byte that needs one."""
    context = sample = b""
    for block in blocks:
        match = _NOT_ASCII.search(block)
        start = match.start() if match else len(block)
        yield block[:start].decode("ascii")
        context = (context + block[:start])[-1:]
        if sample := block[start:]:
            break
    if not sample:
        return
    if declared:
        # Editors save in UTF-8 and keep the old declaration. Russian in a code page is not valid UTF-8.
        sample += next(blocks, b"")
        is_utf8 = guess_encoding(context + sample[:_SAMPLE], final=False) == "utf-8"
        yield from _decode_as("utf-8" if is_utf8 else declared, chain([sample], blocks))
        return
    encoding = None
    while not encoding and len(sample) < _SAMPLE:
        if b"\n" in sample or b"\r" in sample:
            encoding = guess_encoding(context + sample, final=False)
        if not encoding:
            if (more := next(blocks, None)) is None:
                break
            sample += more
    encoding = encoding or guess_encoding(context + sample[:_SAMPLE], final=True)
    if encoding is None:
        start_of_line = sample.splitlines()[0][:24]
        readings = ", ".join(
            f"{start_of_line.decode(candidate, 'replace')!r} in {candidate}"
            for candidate in likeliest_encodings(context + sample[:_SAMPLE])
        )
        raise _Undecodable(f"not UTF-8, and the encoding is in doubt ({readings}); name it with --encoding")
    blocks = chain([sample], blocks)
    yield from _decode_as(encoding, _until_utf8(blocks, encoding) if encoding in CODE_PAGES else blocks)


def _until_utf8(blocks: Iterable[bytes], encoding: str) -> Iterator[bytes]:
    """A code page would decode a part in UTF-8 without complaint, as nonsense."""
    for block in blocks:
        if match := _UTF8_WORD.search(block):
            yield block[: match.start()]
            raise _Undecodable(
                f"the text changes from {encoding} to UTF-8; save it in one, or force one with --encoding"
            )
        yield block


def _decode_as(encoding: str, blocks: Iterable[bytes]) -> Iterator[str]:
    decoder = codecs.getincrementaldecoder(encoding)()
    try:
        for block in blocks:
            state = decoder.getstate()
            try:
                yield decoder.decode(block)
            except UnicodeError:  # again byte by byte, to deliver what precedes the fault
                decoder.setstate(state)
                yield from (decoder.decode(bytes([byte])) for byte in block)
        yield decoder.decode(b"", final=True)
    except UnicodeError as error:
        what = "the data"
        if isinstance(error, UnicodeDecodeError):
            what = f"byte 0x{error.object[error.start]:02X}"
        raise _Undecodable(
            f"{what} is not valid {encoding} here; repair the file, or name its encoding with --encoding"
        ) from None
