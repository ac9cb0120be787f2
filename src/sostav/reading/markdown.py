"""The running text of Markdown. GitHub's own parser turns it into HTML, which may also stand in it."""

import re
from collections.abc import Iterator

import cmarkgfm

from sostav.limits import MAX_MARKDOWN_BYTES
from sostav.reading.guards import limit_tokens
from sostav.reading.html import NOT_TEXT, walk_page
from sostav.reading.markdown_dialects import as_githubs, with_dashes
from sostav.reading.markdown_nesting import check_nesting
from sostav.reading.prose import Prose
from sostav.reading.source import Source

# "Unsafe" keeps the author's own HTML, whose text would be lost otherwise. It is read and never shown.
_OPTIONS = cmarkgfm.Options.CMARK_OPT_UNSAFE | cmarkgfm.Options.CMARK_OPT_FOOTNOTES
_EXTENSIONS = ["table", "strikethrough", "tasklist"]
_HIDING = "|".join(sorted(NOT_TEXT - {"input"} | {"nav", "plaintext", "template"}))
_HIDING_TAG = re.compile(rf"<(/?)({_HIDING})(?=[\s/>])(?![^<>]{{0,500}}/>)", re.IGNORECASE)
_BLOCK_END = re.compile(r"</(?:p|li|t[dh]|h[1-6])>\n")
_OPENS_BLOCK = re.compile(r"^(<script|<style|<textarea)(?=[\s>])", re.IGNORECASE | re.MULTILINE)


def read(source: Source) -> Iterator[str]:
    text = "".join(limit_tokens(source.document(limit=MAX_MARKDOWN_BYTES), source.name))
    text = text.replace("\r\n", "\n").replace("\r", "\n").replace("\0", "").encode(errors="replace").decode()
    check_nesting(text, source.name)
    page = cmarkgfm.markdown_to_html_with_extensions(
        as_githubs(_without_open_blocks(text)), _OPTIONS, _EXTENSIONS
    )
    page, prose = "&lt;".join(_between_named_tags(with_dashes(page))), Prose()
    yield from prose.during(walk_page([page], source.name, prose, source.warn, has_lines=False))


def _without_open_blocks(text: str) -> str:
    """A line that starts by naming such a tag would turn the rest of the file into raw HTML."""
    lower = text.lower()
    ends = {f"<{name}": lower.rfind(f"</{name}>") for name in ("script", "style", "textarea")}
    return _OPENS_BLOCK.sub(lambda tag: "\\" * (ends[tag[0].lower()] < tag.start()) + tag[0], text)


def _between_named_tags(page: str) -> Iterator[str]:
    """The page, cut at the `<` of each tag that is only named, and would hide all that follows it.

    A real element is closed: in the same paragraph, unless it starts a line. GitHub's own filter of tags would
    show real scripts and styles as text too.
    """
    named: list[int] = []
    unclosed: dict[str, int] = {}
    for tag in _HIDING_TAG.finditer(page):
        start = unclosed.pop(tag[2].lower(), None)
        if not tag[1]:
            unclosed[tag[2].lower()] = tag.start()
        if start is None:
            continue
        starts_line = not page[max(0, start - 40) : start].rpartition("\n")[2].strip()
        if not tag[1] or (not starts_line and _BLOCK_END.search(page, start, tag.start())):
            named.append(start)
    done = 0
    for start in sorted([*named, *unclosed.values()]):
        yield page[done:start]
        done = start + 1
    yield page[done:]
