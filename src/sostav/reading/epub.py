"""The running text of an EPUB book: its pages in reading order, without the table of contents."""

from collections.abc import Iterator

from sostav.errors import InputError
from sostav.reading.archive import Archive, resolve
from sostav.reading.html import walk_page
from sostav.reading.prose import Prose

_CONTAINER = "META-INF/container.xml"
_ENCRYPTION = "META-INF/encryption.xml"


def read(archive: Archive) -> Iterator[str]:
    pages = _pages(archive)
    archive.check(pages)
    if _ENCRYPTION in archive:  # often it lists only fonts
        locked = {resolve("", item["URI"]) for _, item in archive.elements(_ENCRYPTION, "CipherReference")}
        if not locked.isdisjoint(pages):
            raise InputError(f"{archive.name}: the book is protected by DRM; get a copy without it")
    prose = Prose()
    for page in pages:
        yield from prose.during(
            walk_page(archive.text(page), archive.place(page), prose, archive.warn, is_xhtml=True)
        )


def _pages(archive: Archive) -> list[str]:
    packages = [resolve("", root["full-path"]) for _, root in archive.elements(_CONTAINER, "rootfile")]
    if not packages:
        raise archive.damaged(f"{_CONTAINER} names no book")
    elements = archive.elements(packages[0], "item", "itemref")
    items = {item["id"]: item for tag, item in elements if tag == "item"}
    order = [reference["idref"] for tag, reference in elements if tag == "itemref"]
    if not order or not items.keys() >= set(order):
        raise archive.damaged(f"{packages[0]} does not list its pages")
    pages = (
        resolve(packages[0], items[id]["href"])
        for id in order
        if "nav" not in items[id]["properties"].split() and not items[id]["media-type"].startswith("image/")
    )
    return list(dict.fromkeys(pages))
