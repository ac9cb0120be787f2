"""The running text of a letter (EML), or of a web page that a browser has saved as one file (MHTML)."""

import quopri
import re
from collections.abc import Iterator
from email import policy
from email.feedparser import BytesFeedParser
from email.message import Message
from itertools import count

from sostav.errors import InputError
from sostav.limits import MAX_MIME_BYTES, MAX_MIME_LINES, MAX_MIME_PARTS
from sostav.reading.charsets import code_page
from sostav.reading.decoding import decode_blocks
from sostav.reading.guards import past_limit
from sostav.reading.html import Scope, walk_page
from sostav.reading.prose import Prose
from sostav.reading.source import Source
from sostav.reading.streams import ascii_blocks

_REMEDY = "save it without its attachments, or as HTML or plain text"
_LONGEST_HEADER = 4000  # more of one is not looked at
_QUOTE_SIGNS = re.compile(r"^(?:> ?)++", re.MULTILINE)


def read(source: Source, scope: Scope = "content") -> Iterator[str]:
    message, prose = _parsed(source), Prose()
    if message.get_content_type() != "multipart/related" or message["To"]:  # a page's subject is its title
        prose.write(_subject(message, source))
    return prose.during(_walk(message, source, prose, scope))


def _parsed(source: Source) -> Message:
    """The standard library holds all of it in memory, as a list of lines."""
    parts, lines = count(1), 0

    class Part(Message):
        def set_raw(self, name: str, value: str) -> None:
            super().set_raw(name, value[:_LONGEST_HEADER])

        def attach(self, payload: Message | str) -> None:
            if next(parts) > MAX_MIME_PARTS:
                raise past_limit(source.name, "the file", MAX_MIME_PARTS, "parts", _REMEDY)
            super().attach(payload)

    parser = BytesFeedParser(Part)
    with source.limited(MAX_MIME_BYTES) as file:
        try:
            for block in ascii_blocks(file, source.name):
                if (lines := lines + max(block.count(b"\n"), block.count(b"\r"))) > MAX_MIME_LINES:
                    raise past_limit(source.name, "the file", MAX_MIME_LINES, "lines", _REMEDY)
                parser.feed(block)
            return parser.close()
        except RecursionError:
            raise InputError(f"{source.name}: its parts are nested too deep; {_REMEDY}") from None


def _subject(message: Message, source: Source) -> str:
    raw = next((value for name, value in message.raw_items() if name.lower() == "subject"), "")
    try:
        text = _decoded(raw.encode("ascii", "surrogateescape"), message, source)
    except InputError:
        source.lose("the subject, whose encoding is in doubt")
        return ""
    return str(policy.default.header_fetch_parse("Subject", text))


def _walk(part: Message, source: Source, prose: Prose, scope: Scope) -> Iterator[None]:
    kind = part.get_content_type()
    if part.get_content_disposition() == "attachment":
        if not kind.endswith("-signature"):
            source.lose("attachments")
    elif part.is_multipart():
        for shown in _shown(part):
            yield from _walk(shown, source, prose, scope)
    elif kind in ("text/html", "application/xhtml+xml"):
        page = _decoded(_content(part), part, source)
        yield from walk_page([page], source.name, prose, source.warn, scope, has_lines=False)
    elif kind == "text/plain" or kind.startswith("multipart/"):  # the latter has lost its boundaries
        text = _QUOTE_SIGNS.sub("", re.sub(r"\r\n?", "\n", _decoded(_content(part), part, source)))
        if str(part.get_param("format")).lower() == "flowed":
            text = re.sub("(?<!^--) \n ?", "" if part.get_param("delsp") == "yes" else " ", text, flags=re.M)
        prose.end_block()
        prose.write_lines(text)
        yield
    elif part.get_content_maintype() != "image":
        source.lose("attachments")


def _shown(whole: Message) -> list[Message]:
    """Of the versions of a letter, the last is the fullest. A page comes before its pictures and styles."""
    parts = [part for part in whole.get_payload() if isinstance(part, Message)]
    readable = [
        part for part in parts if part.is_multipart() or part.get_content_subtype() in ("html", "plain")
    ]
    if whole.get_content_subtype() == "alternative":
        return readable[-1:]
    if whole.get_content_subtype() == "related":
        start = whole.get_param("start")
        return [part for part in parts if start and part["Content-ID"] == start][:1] or readable[:1] or parts
    return parts


def _content(part: Message) -> bytes:
    coding = str(part.get("Content-Transfer-Encoding", "")).strip().lower()
    del part["Content-Transfer-Encoding"]  # the library takes no blanks after it, or after a line
    if coding == "quoted-printable":
        return quopri.decodestring(b"\n".join(line.rstrip() for line in _payload(part).splitlines()))
    part["Content-Transfer-Encoding"] = coding
    return _payload(part)


def _payload(part: Message) -> bytes:
    content = part.get_payload(decode=True)
    return content if isinstance(content, bytes) else b""


def _decoded(data: bytes, part: Message, source: Source) -> str:
    declared = code_page(part.get_content_charset() or "")
    declares = declared or part.get_content_subtype() != "plain"
    return "".join(decode_blocks(iter([data]), source.name, source.encoding, declares=declares))
