"""Text above or below the line, spelt so that it does not change its neighbour: «15¹» is not «151»."""

import re
from typing import Literal

Level = Literal["", "raised", "lowered"]
OFFICE_LEVELS: dict[str, Level] = {"superscript": "raised", "subscript": "lowered"}

_RAISED = str.maketrans(
    "0123456789+-−–=()abcdefghijklmnoprstuvwxyz", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ"
)
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
# A number, a list of numbers, or a small formula. Neither a word nor an ending, such as «-й».
_INDEX = re.compile(r"(?=.*[0-9a-z]|\s*[-−+]\s*$)(?:[-−–+=()0-9.,\s]|[a-pr-z](?![a-z])(?<![a-z].)){1,40}")
_ENDING = re.compile(r"[^\W\d]{1,3}\b")  # of «5го», «2nd» or «Mme»


def spelt(text: str, level: Level, before: str) -> str:
    """`before` is the character of the ordinary text that it touches, if any."""
    if level == "lowered":  # after a letter it is a part of a name, as people type it: H2O
        return text.translate(_LOWERED) if before.isdigit() or before == "/" else text
    if len(text) <= 40 and _INDEX.fullmatch(text):
        return text.translate(_RAISED)
    is_ending = before.isascii() and before.isalnum() and _ENDING.match(text)
    return f" {text}" if before and text[:1].isalnum() and not is_ending else text
