"""A formula of Word or of MathML on one line, as people type it: 1/2, x², √(a+b)."""

import re
from typing import NamedTuple

from sostav.limits import MAX_FORMULA_CHARACTERS
from sostav.reading.superscripts import spelt
from sostav.reading.walking import PastLimit

# The roles of an element's children. MathML tells them by their order, and Word by these names.
_ROLES = {
    "mfrac": ("num", "den"),
    "msup": ("e", "sup"),
    "msub": ("e", "sub"),
    "msubsup": ("e", "sub", "sup"),
    "munderover": ("e", "sub", "sup"),
    "mroot": ("e", "deg"),
}
SIGNS = ("begChr", "endChr", "sepChr", "chr")  # Word's brackets and large operators
_SIMPLE = re.compile(r"\w*|[\d.,]+")


class _Element(NamedTuple):
    tag: str
    children: list[tuple[str, str]]  # the tag and the text of each
    signs: dict[str, str]


class Formula:
    """It is told of each element in turn."""

    def __init__(self) -> None:
        self._open: list[_Element] = []
        self._size = 0

    @property
    def is_open(self) -> bool:
        return bool(self._open)

    def enter(self, tag: str) -> None:
        self._count(1)
        self._open.append(_Element(tag, [], {}))

    def write(self, text: str) -> None:
        self._count(len(text))
        if text:
            self._open[-1].children.append(("", text))

    def leave(self) -> str:
        """The whole formula if it ends here, and else nothing."""
        element = self._open.pop()
        text = _typed(element)
        if not self._open:
            self._size = 0
            return text
        if element.tag in SIGNS:
            self._open[max(-2, -len(self._open))].signs[element.tag] = text  # past the element of properties
        elif not element.tag.endswith("Pr"):
            self._open[-1].children.append((element.tag, text))
        return ""

    def _count(self, size: int) -> None:
        self._size += size
        if self._size > MAX_FORMULA_CHARACTERS:
            raise PastLimit("a formula", MAX_FORMULA_CHARACTERS, "characters and elements")


def _typed(element: _Element) -> str:
    tag, children, signs = element
    texts = [text for _, text in children]
    if len(_ROLES.get(tag, ())) == len(texts) > 0:
        children = list(zip(_ROLES[tag], texts, strict=True))
    if tag in ("d", "mfenced"):
        return signs.get("begChr", "(") + signs.get("sepChr", ", ").join(texts) + signs.get("endChr", ")")
    if tag in ("rad", "mroot", "msqrt"):
        degree = "".join(text for role, text in children if role == "deg")
        under = "".join(text for role, text in children if role != "deg")
        return f"{spelt(degree, 'raised', '')}√{_enclosed(under)}"
    if tag in ("m", "mr", "eqArr", "func", "limLow", "limUpp", "mtable", "mtr", "munder", "mover"):
        return " ".join(texts)
    line = signs.get("chr", "∫") if tag == "nary" else ""
    for role, text in children:
        line = joined(line, _in_role(text, role, line[-1:]) if text else "")
    return line


def _in_role(text: str, role: str, before: str) -> str:
    if role in ("num", "den"):
        return "/" * (role == "den") + _enclosed(text)
    if role == "sup":
        raised = spelt(text, "raised", "")
        return raised if raised != text or not any(map(str.isalnum, text)) else f"^{_enclosed(text)}"
    return spelt(_enclosed(text), "lowered", before) if role == "sub" else text


def _enclosed(text: str) -> str:
    return text if _SIMPLE.fullmatch(text) else f"({text})"


def joined(left: str, right: str) -> str:
    """A whole number and a fraction stay apart: «2 1/2»."""
    return f"{left} {right}" if left[-1:].isdecimal() and re.match(r"\d+/", right) else left + right
