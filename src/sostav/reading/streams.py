"""The bytes of a stream in blocks, as they arrive, with gzip taken off."""

import codecs
import zlib
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import IO

from sostav.errors import InputError
from sostav.reading.charsets import wide_encoding

GZIP = b"\x1f\x8b"
_BLOCK = 1 << 16
_HEAD = 512


def unpacked(stream: IO[bytes], name: str) -> Iterator[bytes]:
    blocks = read_blocks(stream, name)
    head = head_of(blocks)
    blocks = chain([head], blocks)
    yield from _gunzip(blocks, name) if head.startswith(GZIP) else blocks


def read_blocks(stream: IO[bytes], name: str) -> Iterator[bytes]:
    read = getattr(stream, "read1", stream.read)
    try:
        while block := read(_BLOCK):
            yield block
    except OSError as error:
        raise InputError(f"{name}: cannot be read: {error.strerror or error}") from error


def ascii_blocks(file: IO[bytes], name: str) -> Iterator[bytes]:
    """The bytes of a format that is built on ASCII, though an editor may have added a BOM or saved it as UTF-16."""
    blocks = read_blocks(file, name)
    head = head_of(blocks)
    if encoding := wide_encoding(head):
        decoder = codecs.getincrementaldecoder(encoding)("replace")
        head, blocks = decoder.decode(head).encode(), (decoder.decode(block).encode() for block in blocks)
    return filter(None, chain([head.removeprefix(codecs.BOM_UTF8).lstrip()], blocks))


def head_of(blocks: Iterator[bytes]) -> bytes:
    """Enough bytes to tell the kind of file, but no more than a line of text that a pipe has sent."""
    head = b""
    for block in blocks:
        head += block
        if len(head) >= _HEAD or (len(head) > 1 and b"\n" in head[1:] and min(head) >= ord("\t")):
            break
    return head


def _gunzip(blocks: Iterable[bytes], name: str) -> Iterator[bytes]:
    inflater = zlib.decompressobj(wbits=31)
    try:
        for block in blocks:
            while block:
                if inflater.eof:  # padding, or another member
                    if not (block := block.lstrip(b"\x00")):
                        break
                    inflater = zlib.decompressobj(wbits=31)
                yield inflater.decompress(block, _BLOCK)
                block = inflater.unused_data if inflater.eof else inflater.unconsumed_tail
        yield inflater.flush()
    except zlib.error:
        raise InputError(f"{name}: the gzip data is damaged; get or compress the file again") from None
    if not inflater.eof:
        raise InputError(f"{name}: the gzip data ends too early; get or compress the file again")
