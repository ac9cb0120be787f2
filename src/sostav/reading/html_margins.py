"""What a web page itself marks as standing around its content: menus, banners, side bars, footers and buttons."""

import re
from collections.abc import Sequence

from sostav.reading.walking import Attributes
from sostav.text.vocabulary import word_set

_TAGS = word_set("aside button dialog footer nav search")
_ROLES = word_set(
    """alertdialog banner button complementary contentinfo dialog doc-toc menu menubar navigation search tablist
    toolbar"""
)
_NOTES = re.compile("(?:foot|end|rear)note")
_HEADINGS = word_set("h1 h2 h3 h4 h5 h6 summary")
_SECTIONS = word_set("article main section")
_NEAR = 12  # ancestors


def is_content(tag: str, attributes: Attributes) -> bool:
    """The main content is read even if a menu that was never closed holds it."""
    return tag == "main" or attributes["role"] == "main"


def is_contents(tag: str, attributes: Attributes) -> bool:
    """A table of contents, which is left out of books too."""
    return tag == "nav" or (tag == "div" and attributes["id"] in ("toc", "TOC"))


def is_margin(tag: str, attributes: Attributes, path: Sequence[str]) -> bool:
    if tag in ("a", "ul", "form"):  # the page's header may hold its title and lead as well as its menu
        near = set(path[-_NEAR:])
        if "header" in near and near.isdisjoint(_SECTIONS | _HEADINGS | {"p"}):
            return True
    roles = attributes["role"].lower().split()
    if tag not in _TAGS and _ROLES.isdisjoint(roles):
        return is_contents(tag, attributes)
    if _NOTES.search(" ".join([*roles, attributes["class"], attributes["id"], attributes["type"]])):
        return False
    if tag == "button" or "button" in roles:  # a heading may be a button that unfolds its section
        return _HEADINGS.isdisjoint([tag, *path[-3:]])
    return not (tag == "footer" and path[-1] in ("blockquote", "figure"))  # it names the author
