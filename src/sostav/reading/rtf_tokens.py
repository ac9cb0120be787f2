"""The words, braces and text of an RTF file, as they arrive."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

_TOKEN = re.compile(
    rb"""\\(?P<word>[a-zA-Z]{1,32})(?P<number>-?\d{1,10})?\ ?
      | (?P<hex>(?:\\'[0-9a-fA-F]{2}){1,1000}+)
      | \\(?P<sign>.)
      | (?P<brace>[{}])
      | (?P<text>[^\\{}\r\n\0]++)
      | [\r\n\0]++""",
    re.VERBOSE | re.DOTALL,
)
_LONGEST_WORD = 48


class Token(NamedTuple):
    word: str  # a brace, a control word or sign with its backslash, or nothing for text
    number: int | None = None
    data: bytes = b""


def tokens(blocks: Iterable[bytes]) -> Iterator[Token]:
    held, binary = b"", 0  # how many bytes of a picture are still to be passed over
    for block in chain(blocks, [b""]):
        held += block
        start, stop = 0, len(held) - _LONGEST_WORD * bool(block)
        while start < stop:
            if binary:
                passed = min(binary, len(held) - start)
                start, binary = start + passed, binary - passed
                continue
            if not (found := _TOKEN.match(held, start)):
                return  # a backslash ends the file
            start, kind = found.end(), found.lastgroup
            if kind == "text":
                yield Token("", None, found[0])
            elif kind == "hex":
                yield Token("", None, bytes.fromhex(found[0].replace(b"\\'", b"").decode()))
            elif kind == "brace":
                yield Token(found[0].decode())
            elif found["word"] == b"bin":
                binary = max(0, int(found["number"] or 0))
            elif kind:
                word = (found["word"] or found["sign"]).decode("latin-1")
                yield Token(f"\\{word}", int(found["number"]) if found["number"] else None)
        held = held[start:]
