"""An input whose start can be looked at before it is read: as text, or as a whole file."""

import io
import warnings
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, ExitStack, closing, contextmanager, nullcontext
from functools import cached_property
from itertools import chain
from typing import IO, NamedTuple, Self

from sostav.errors import InputError
from sostav.limits import MAX_DOCUMENT_BYTES
from sostav.reading.charsets import wide_encoding
from sostav.reading.decoding import decode_blocks
from sostav.reading.guards import past_limit
from sostav.reading.streams import GZIP, head_of, read_blocks, unpacked

_START = 1 << 14
_IN_MEMORY = 1 << 24  # a larger copy goes to a temporary file


def large_document(name: str, limit: int = MAX_DOCUMENT_BYTES) -> InputError:
    return past_limit(name, "the unpacked document", limit, "bytes", "split it, or save it as plain text")


@contextmanager
def spooled(blocks: Iterator[bytes]) -> Iterator[IO[bytes]]:
    from tempfile import SpooledTemporaryFile  # slow to import

    with SpooledTemporaryFile(_IN_MEMORY) as copy:
        for block in blocks:
            copy.write(block)
        copy.seek(0)
        yield copy


class _Opened(NamedTuple):
    blocks: Iterator[bytes]
    plain_file: IO[bytes] | None  # the stream, if it can be read again and is not gzipped


class Source:
    """It is opened at its first use and read once. Iterating gives all of its text, markup and all."""

    def __init__(
        self, name: str, opener: Callable[[], AbstractContextManager[IO[bytes]]], encoding: str | None = None
    ) -> None:
        self.name, self.encoding = name, encoding
        self._opener, self._held = opener, ExitStack()
        self.warn: Callable[[str], None] = warnings.warn
        self._lost: set[str] = set()

    @classmethod
    def of_bytes(cls, name: str, data: bytes, encoding: str | None = None) -> Self:
        return cls(name, lambda: nullcontext(io.BytesIO(data)), encoding)

    def lose(self, what: str) -> None:
        """Say, once for each kind, that something which a reader of the document would see is left out."""
        if what not in self._lost:
            self._lost.add(what)
            self.warn(f"{self.name}: not read: {what}")

    @cached_property
    def head(self) -> bytes:
        """The first bytes without gzip: a block of a file, and of a pipe what has arrived."""
        return head_of(self._opened.blocks)

    @cached_property
    def start(self) -> str:
        """The head as text, roughly: what is not ASCII may be wrong."""
        encoding = wide_encoding(self.head) or "utf-8"
        return self.head[:_START].decode(encoding, "replace").lstrip("\ufeff")

    def __iter__(self) -> Iterator[str]:
        return self.text()

    def text(self, *, declares: bool = False) -> Iterator[str]:
        """With `declares`, its start may name its encoding, as XML and HTML do."""
        with closing(self):
            blocks = chain([self.head], self._opened.blocks)
            yield from decode_blocks(blocks, self.name, self.encoding, declares=declares)

    def document(self, *, declares: bool = False, limit: int = MAX_DOCUMENT_BYTES) -> Iterator[str]:
        """The text of a document, none of which is given if it is too large."""
        with self.limited(limit) as file:
            yield from decode_blocks(
                read_blocks(file, self.name), self.name, self.encoding, declares=declares
            )

    @contextmanager
    def limited(self, limit: int = MAX_DOCUMENT_BYTES) -> Iterator[IO[bytes]]:
        """As `whole`, but a file on the disk is held to the limit too."""
        with self.whole(limit) as file:
            if file.seek(0, io.SEEK_END) > limit:
                raise large_document(self.name, limit)
            file.seek(0)
            yield file

    @contextmanager
    def whole(self, limit: int = MAX_DOCUMENT_BYTES) -> Iterator[IO[bytes]]:
        """A file that can be read in any order. A pipe or gzip data is copied into one, up to the limit."""
        with closing(self):
            if file := self._opened.plain_file:
                file.seek(0)
                yield file
                return
            with spooled(self._up_to(limit)) as copy:
                yield copy

    def _up_to(self, limit: int) -> Iterator[bytes]:
        size = 0
        for block in chain([self.head], self._opened.blocks):
            if (size := size + len(block)) > limit:
                raise large_document(self.name, limit)
            yield block

    def close(self) -> None:
        self._held.close()

    @cached_property
    def _opened(self) -> _Opened:
        stream = self._held.enter_context(self._opener())
        is_plain_file = stream.seekable() and not stream.tell()
        if is_plain_file:
            is_plain_file = stream.read(len(GZIP)) != GZIP
            stream.seek(0)
        return _Opened(unpacked(stream, self.name), stream if is_plain_file else None)
