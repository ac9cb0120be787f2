"""The ZIP archive that a DOCX, an ODT, an XLSX, an EPUB or a packed FB2 is. Nothing is unpacked to the disk."""

import posixpath
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from urllib.parse import unquote

from sostav.errors import InputError
from sostav.limits import MAX_DOCUMENT_BYTES
from sostav.reading.binary import describe_binary
from sostav.reading.decoding import decode_blocks
from sostav.reading.source import Source, large_document, spooled
from sostav.reading.streams import read_blocks
from sostav.reading.walking import Attributes, Walker, walk_xml

# What `zipfile` raises for one kind of damage or another.
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, NotImplementedError, OverflowError)
_ENCRYPTED = 0x1  # a flag of a member
_MARKS = {"word/": "docx", "xl/": "xlsx", "meta-inf/container.xml": "epub"}  # how a member's name starts
_OPEN_TEXT = b"application/vnd.oasis.opendocument.text"


@contextmanager
def open_archive(source: Source) -> Iterator["Archive"]:
    if not source.head.startswith(b"PK"):
        found = (
            describe_binary(source.head) or "this is no DOCX, ODT, XLSX or EPUB file; check --input-format"
        )
        raise InputError(f"{source.name}: {found}")
    with source.whole() as file:
        try:
            packed = zipfile.ZipFile(file)
        except _DAMAGE:
            raise _damaged(source.name, "it is not a whole ZIP archive") from None
        with packed:
            yield Archive(packed, source)


def _damaged(name: str, cause: str) -> InputError:
    return InputError(f"{name}: the file is damaged ({cause}); get it or save it again")


def resolve(base: str, link: str) -> str:
    """The member that a link in the member `base` leads to."""
    path = posixpath.join("/", posixpath.dirname(base), unquote(link.partition("#")[0]))
    return posixpath.normpath(path).lstrip("/")


class Archive:
    """Only the members that are read count towards the limit, so pictures do not."""

    def __init__(self, packed: zipfile.ZipFile, source: Source) -> None:
        self.name, self._encoding, self._packed = source.name, source.encoding, packed
        self._members = {_key(member.filename): member for member in packed.infolist()}
        self.warn, self.lose = source.warn, source.lose
        self._counted: set[str] = set()
        self._size = 0
        self.outer: Archive | None = None  # the one that holds it, and whose limit it shares

    def __contains__(self, member: str) -> bool:
        return _key(member) in self._members

    def books(self) -> list[str]:
        """The members that are FB2 books. The archiver of macOS adds a hidden twin of every file."""
        return [key for key in self._members if key.endswith(".fb2") and not key.startswith("__macosx/")]

    def kind(self, given: str | None) -> str:
        found = (kind for mark, kind in _MARKS.items() if any(key.startswith(mark) for key in self._members))
        kind = next(found, "fb2" if self.books() else None)
        if self._media_type().startswith(_OPEN_TEXT) or (not kind and given == "odt"):
            kind = "odt"
        if kind is None:
            raise InputError(f"{self.name}: {self._describe()}")
        if given not in (None, kind):
            raise InputError(f"{self.name}: this is {kind.upper()}, not {given}; leave out --input-format")
        return kind

    def damaged(self, cause: str) -> InputError:
        return _damaged(self.name, cause)

    def locked(self) -> InputError:
        return InputError(f"{self.name}: the file has a password; save it without one")

    def place(self, member: str) -> str:
        return f"{self.name}: {member}"

    def check(self, members: Iterable[str]) -> None:
        """Refuse members that are absent or too large together. None can unpack to more than it declares."""
        counter = self.outer or self
        for member in members:
            if member not in self:
                raise self.damaged(f"it lacks {member[:200]}")
            if _key(member) not in self._counted:
                self._counted.add(_key(member))
                counter._size += self._members[_key(member)].file_size
            if counter._size > MAX_DOCUMENT_BYTES:
                raise large_document(self.place(member))

    def text(self, member: str) -> Iterator[str]:
        self.check([member])
        encoding = self._encoding if member.endswith(".fb2") else None  # the other kinds are always Unicode
        return decode_blocks(self._blocks(member), self.place(member), encoding, declares=True)

    def source(self, member: str) -> Source:
        """A member that is a document itself."""
        self.check([member])
        source = Source(self.place(member), lambda: spooled(self._blocks(member)))
        source.warn = self.warn
        return source

    def walk(self, member: str, walker: Walker) -> Iterator[None]:
        return walk_xml(self.text(member), self.place(member), walker)

    def elements(self, member: str, *tags: str) -> list[tuple[str, Attributes]]:
        """Each element with one of these tags, and its attributes."""
        finder = _Finder(tags)
        for _ in self.walk(member, finder):
            pass
        return finder.found

    def related(self, member: str) -> dict[str, tuple[str, str]]:
        """The parts of an Office document that a member refers to: the role and the member for each id."""
        listing = posixpath.join(posixpath.dirname(member), "_rels", f"{posixpath.basename(member)}.rels")
        return {
            link["Id"]: (posixpath.basename(link["Type"]), resolve(member, link["Target"]))
            for _, link in (self.elements(listing, "Relationship") if listing in self else ())
            if link["TargetMode"] != "External"
        }

    def _blocks(self, member: str) -> Iterator[bytes]:
        info = self._members[_key(member)]
        if info.flag_bits & _ENCRYPTED:
            raise self.locked()
        if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):  # others unpack all at once
            raise InputError(f"{self.place(member)} is packed in an unusual way; unpack it first")
        try:
            with self._packed.open(info) as stream:
                yield from read_blocks(stream, self.name)
        except _DAMAGE:
            raise self.damaged(f"{member} cannot be unpacked") from None

    def _media_type(self) -> bytes:
        return next(self._blocks("mimetype"), b"")[:100] if "mimetype" in self else b""

    def _describe(self) -> str | None:
        names = " ".join(self._members).replace("content.xml", "opendocument")
        return describe_binary(b"PK\x03\x04" + self._media_type() + names.encode(errors="replace"))


def _key(member: str) -> str:
    """Programs differ in the case and the slashes of names."""
    return member.replace("\\", "/").lower()


class _Finder(Walker):
    def __init__(self, tags: tuple[str, ...]) -> None:
        super().__init__()
        self._tags = tags
        self.found: list[tuple[str, Attributes]] = []

    def enter(self, tag: str, attributes: Attributes) -> None:
        if tag in self._tags:
            self.found.append((tag, attributes))
