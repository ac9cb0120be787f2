"""Noticing markup in what was given as plain text."""

import re

MARKUP_WARNING = (
    "the text has markup, which was parsed as words; to leave it out, use --input-format html, markdown,"
    " fb2, srt or vtt (in Python, sostav.read_text)"
)

_HINT = re.compile(r"[<>`*#\]]")  # most sentences have none of these, and need no further look
_SIGNS = re.compile(
    r"""
      </[A-Za-z][\w:-]{0,30}>                                   # a closing tag
    | <(?i:p|br|hr|div|li|h[1-6]|html|body)\ ?/?>               # a tag that is often left open
    | <[A-Za-z][\w:-]{0,30}\s[\w:-]{1,30}=                      # a tag with an attribute
    | <\?xml\ | <!(?i:doctype)\s
    | \d\d:\d\d[.,]\d{1,3}\ ?-->                                # the time of a subtitle
    | \]\((?:https?:|[./\#]|[\w./-]{1,200}\.[a-z]{2,4}\))       # Markdown: a link,
    | ^```                                                      # a code block,
    | ^\#{2,6}\ \w                                              # a subheading,
    | (?<![\w*])\*\*\w[^*\n]{0,200}+(?<!\s)\*\*(?![\w*])        # and bold type
    """,
    re.VERBOSE | re.MULTILINE,
)


def has_markup(text: str) -> bool:
    """Whether the text has tags, the times of subtitles or Markdown's signs. Entities alone do not count."""
    return bool(_HINT.search(text) and _SIGNS.search(text))
