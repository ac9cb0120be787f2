"""What the two bracket formats share."""

import re
from collections.abc import Callable

from sostav.formats.branches import Branch
from sostav.text.characters import SPACES
from sostav.units.sentence import Token

_BLANK = re.compile(f"[{SPACES}]")


def atom(text: str, escapes: dict[int, str]) -> str:
    text = _BLANK.sub("_", text).translate(escapes) or "_"
    return f"{text} " if text.endswith("\\") else text  # or NLTK would read an escaped bracket


def bracketed(top: Branch | Token, escapes: dict[int, str], leaf: Callable[[Token], str]) -> str:
    pieces = []
    stack: list[Branch | Token | None] = [top]
    while stack:
        item = stack.pop()
        if isinstance(item, Branch):
            pieces.append(f" ({atom(item.label, escapes)}")
            stack += [None, *reversed(item.children)]
        else:
            pieces.append(f" ({atom(item.upos, escapes)} {atom(leaf(item), escapes)})" if item else ")")
    return "".join(pieces)[1:] + "\n"
