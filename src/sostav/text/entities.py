"""HTML entities that a scraper left in the text, such as `&quot;` and `&#39;`."""

import html
import re
from html.entities import html5

# Text that was escaped twice has `&amp;quot;`.
ENTITY = re.compile(r"&(?:amp;){0,2}(#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6}|[A-Za-z][A-Za-z0-9]{1,31});")


def unescape(text: str) -> str:
    """The text with a character in place of each entity."""
    return ENTITY.sub(character, text)


def character(entity: re.Match[str]) -> str:
    """What a match of `ENTITY` stands for: itself, if HTML has no such entity."""
    name = entity[1]
    if name[0] == "#":
        return html.unescape(f"&{name};") or "\ufffd"
    return html5[f"{name};"][0] if f"{name};" in html5 else entity[0]
