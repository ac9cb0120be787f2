"""Refusing Markdown that is nested too deep, before its parser has built every level."""

import re

from sostav.limits import MAX_NESTING
from sostav.reading.walking import PastLimit

_MARKER = r"(?:>|[-+*][ \t]|\d{1,9}[.)][ \t])"
_DEEP_BLOCKS = re.compile(rf"^(?:[ \t]*+{_MARKER}){{{MAX_NESTING}}}+", re.MULTILINE)
_TAG = "(?:a|b|i|u|s|em|strong|span|font|sub|sup)"
# What is not plainly an opening sign is not counted as one. The walk through the page finds the rest.
_INLINE_SIGN = re.compile(
    rf"""(?=[\n`*_~\[\]<])(?:
        (?P<new_block>(?:\A|\n)```(?s:.*?)(?:\n```|\Z)|\n[ \t]*+(?=[\n|#]|[-+*][ \t]|\d{{1,9}}[.)][ \t]))
      | (?P<opens>(?<!\w)[*_~]++(?=[^\W_])|\[|<{_TAG}[ >])
      | (?P<closes>(?<=\S)[*_~]++|\]|</{_TAG}>)
      | [*_~]++
    )""",
    re.VERBOSE,
)


def check_nesting(text: str, name: str) -> None:
    if deep := _DEEP_BLOCKS.search(text) or _deep_inline(text):
        line = text.count("\n", 0, deep.start()) + 1
        raise PastLimit("the nesting of elements", MAX_NESTING, "levels").at(f"{name}:{line}")


def _deep_inline(text: str) -> re.Match[str] | None:
    """The sign at which too many emphases, links and tags are open in one block."""
    depth = 0
    for sign in _INLINE_SIGN.finditer(text):
        if sign.lastgroup == "new_block":
            depth = 0
        elif sign.lastgroup == "closes":
            depth = max(0, depth - 1)
        elif sign.lastgroup == "opens" and (depth := depth + 1) > MAX_NESTING:
            return sign
    return None
