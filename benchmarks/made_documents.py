"""The smallest documents of each packed kind around given markup, for benchmarks and tests."""

import gzip
import io
import zipfile
import zlib
from collections.abc import Iterable, Mapping
from itertools import accumulate

Part = str | bytes | Iterable[bytes]


def zipped(members: Mapping[str, Part]) -> bytes:
    made = io.BytesIO()
    with zipfile.ZipFile(made, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, part in members.items():
            with archive.open(name, "w") as member:
                data = part.encode() if isinstance(part, str) else part
                member.writelines([data] if isinstance(data, bytes) else data)
    return made.getvalue()


def endless(start: str, repeated: str, megabytes: int = 4000) -> bytes:
    """Gzip data of about a thousandth of the size that it unpacks to."""
    block = repeated.encode() * (1_000_000 // len(repeated.encode()))
    return gzip.compress(start.encode()) + gzip.compress(block) * megabytes


def _links(targets: Iterable[tuple[str, str]]) -> str:
    links = (f'<Relationship Id="{to}" Type="roles/{role}" Target="{to}.xml"/>' for role, to in targets)
    return f"<Relationships>{''.join(links)}</Relationships>"


def docx(body: str, **parts: str) -> bytes:
    """`parts` are such as `styles` and `footnotes`."""
    return zipped(
        {
            "word/document.xml": f"<w:document><w:body>{body}</w:body></w:document>",
            "word/_rels/document.xml.rels": _links((role, role) for role in parts),
            **{f"word/{role}.xml": f"<w:{role}>{part}</w:{role}>" for role, part in parts.items()},
        }
    )


def xlsx(sheets: Mapping[str, str], **parts: str) -> bytes:
    """The rows of each sheet by its name. `parts` are such as `styles` and `sharedStrings`."""
    listed = "".join(
        f'<sheet name="{name}" r:id="{name}" state="{"hidden" if name == "hidden" else "visible"}"/>'
        for name in sheets
    )
    links = [*(("worksheet", name) for name in sheets), *((role, role) for role in parts)]
    return zipped(
        {
            "xl/workbook.xml": f"<workbook><sheets>{listed}</sheets></workbook>",
            "xl/_rels/workbook.xml.rels": _links(links),
            **{f"xl/{name}.xml": f"<sheetData>{rows}</sheetData>" for name, rows in sheets.items()},
            **{f"xl/{role}.xml": f"<{role}>{part}</{role}>" for role, part in parts.items()},
        }
    )


def row(*texts: str) -> str:
    return "<row>" + "".join(f'<c t="inlineStr"><is><t>{text}</t></is></c>' for text in texts) + "</row>"


def epub(pages: Mapping[str, Part], others: Mapping[str, Part] | None = None) -> bytes:
    """The pages by their addresses, in reading order. In the archive they stand in reverse."""
    items = "".join(f'<item id="{page}" href="{page.replace(" ", "%20")}"/>' for page in pages)
    order = "".join(f'<itemref idref="{page}"/>' for page in pages)
    return zipped(
        {
            "META-INF/container.xml": '<container><rootfile full-path="book/book.opf"/></container>',
            "book/book.opf": f"<package><manifest>{items}</manifest><spine>{order}</spine></package>",
            **{f"book/{page}": pages[page] for page in reversed(list(pages))},
            **(others or {}),
        }
    )


def fb2(body: str, prologue: str = "") -> str:
    return f"{prologue}<FictionBook><body>{body}</body></FictionBook>"


def odt(body: str, styles: str = "", others: Mapping[str, Part] | None = None) -> bytes:
    content = f"<office:automatic-styles>{styles}</office:automatic-styles><office:text>{body}</office:text>"
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.text",
            "content.xml": f"<office:document-content>{content}</office:document-content>",
            **(others or {}),
        }
    )


def rtf(body: str) -> bytes:
    """Russian letters are written as escapes of Windows-1251."""
    escaped = "".join(chr(code) if code < 128 else f"\\'{code:02x}" for code in body.encode("cp1251"))
    return f"{{\\rtf1\\ansi\\ansicpg1251 {escaped}}}".encode()


def drawn(text: str, x: float, y: float, size: float = 10) -> bytes:
    """A line for `pdf`, `y` points from the top. Every letter is 0.6 of the size wide."""
    return f"BT /F {size} Tf {x} {842 - y} Td <{text.encode('cp1251').hex()}> Tj ET\n".encode()


def pdf(pages: Iterable[Part], trailer: str = "", letters: str = "cp1251") -> bytes:
    """A4 pages, from the instructions that draw each. `letters` is what the font says that its codes mean."""
    meanings = enumerate(bytes(range(32, 256)).decode(letters, "replace"), 32)
    codes = "".join(f"1 beginbfchar <{code:02x}> <{ord(meant):04x}> endbfchar " for code, meant in meanings)
    font = f"/Subtype/Type1/BaseFont/Courier/FirstChar 0/LastChar 255/Widths[{'600 ' * 256}]/ToUnicode 4 0 R"
    objects = [b"<</Type/Catalog/Pages 2 0 R>>", b"", f"<</Type/Font{font}>>".encode(), _stream(codes)]
    for page in pages:
        own = f"/MediaBox[0 0 595 842]/Resources<</Font<</F 3 0 R>>>>/Contents {len(objects) + 2} 0 R"
        objects += [f"<</Type/Page/Parent 2 0 R{own}>>".encode(), _stream(page)]
    kids = [f"{number} 0 R" for number in range(5, len(objects), 2)]
    objects[1] = f"<</Type/Pages/Count {len(kids)}/Kids[{' '.join(kids)}]>>".encode()
    parts = [b"%PDF-1.4\n", *(b"%d 0 obj\n%b\nendobj\n" % one for one in enumerate(objects, 1))]
    *starts, end = accumulate(map(len, parts))
    table = f"xref\n0 {len(parts)}\n0000000000 65535 f \n" + "".join(f"{at:010} 00000 n \n" for at in starts)
    ending = f"trailer\n<</Size {len(parts)}/Root 1 0 R{trailer}>>\nstartxref\n{end}\n%%EOF"
    return b"".join(parts) + (table + ending).encode()


def _stream(part: Part) -> bytes:
    data, packer = part.encode() if isinstance(part, str) else part, zlib.compressobj(1)
    packed = b"".join(map(packer.compress, [data] if isinstance(data, bytes) else data)) + packer.flush()
    return b"<</Filter/FlateDecode/Length %d>>stream\n%b\nendstream" % (len(packed), packed)
