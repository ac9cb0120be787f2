"""The smallest documents of each packed kind around given markup, for benchmarks and tests."""

import gzip
import io
import zipfile
from collections.abc import Iterable, Mapping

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
