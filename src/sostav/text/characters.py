"""Classes of characters for regular expressions, and the patterns that several modules search for."""

import re

# These go between the brackets of a class.
LINE_ENDS = r"\n\r\v\f\x85\u2028\u2029"
# A control character separates tokens as a space does.
SPACES = r"\s\x00-\x1f\x7f-\x9f"
# Soft hyphens, zero-width characters, direction marks, variation selectors and emoji tags.
INVISIBLE = (
    r"\xad\u034f\u061c\u180e\u200b-\u200f\u202a-\u202e\u2060-\u206f\ufe00-\ufe0f\ufeff\U000e0000-\U000e01ef"
)
ACCENTS = r"\u0300-\u036f"  # stress marks, and the halves of a decomposed «й» or «ё»
SURROGATES = r"\ud800-\udfff"
EMOJI = r"\u203c\u2049\u231a\u231b\u23e9-\u23fa\u25fb-\u25fe\u2600-\u27bf\u2b05-\u2b55\U0001f000-\U0001faff"
SUPERSCRIPTS = r"¹²³\u2070\u2071\u2074-\u207f\u02b0-\u02b8\u02e1-\u02e3\u1d2c-\u1d61\u1d9c-\u1dbf"
RUSSIAN = "А-яЁё"
# Characters that normalising never changes.
ORDINARY = rf"!-~{RUSSIAN}«»„“”‘’–—…№"

LINE_END = rf"(?>\r\n|[{LINE_ENDS}])"
# The blanks within a line.
INDENT = rf"[^\S{LINE_ENDS}]"

LINE_BREAK = re.compile(f"[{LINE_ENDS}]")
SURROGATE = re.compile(f"[{SURROGATES}]")
UNUSUAL = re.compile(f"[^{ORDINARY}]")
