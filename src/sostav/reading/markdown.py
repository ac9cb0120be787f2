"""The running text of Markdown. GitHub's own parser turns it into HTML, which may also stand in it."""

from collections.abc import Iterator

import cmarkgfm

from sostav.limits import MAX_MARKDOWN_BYTES
from sostav.reading.guards import limit_tokens
from sostav.reading.html import walk_page
from sostav.reading.markdown_dialects import as_githubs, with_dashes
from sostav.reading.markdown_nesting import check_nesting
from sostav.reading.prose import Prose
from sostav.reading.source import Source

# "Unsafe" keeps the author's own HTML, whose text would be lost otherwise. It is read and never shown.
_OPTIONS = cmarkgfm.Options.CMARK_OPT_UNSAFE | cmarkgfm.Options.CMARK_OPT_FOOTNOTES
_EXTENSIONS = ["table", "strikethrough", "tasklist"]


def read(source: Source) -> Iterator[str]:
    text = "".join(limit_tokens(source.document(limit=MAX_MARKDOWN_BYTES), source.name))
    text = text.replace("\r\n", "\n").replace("\r", "\n").replace("\0", "").encode(errors="replace").decode()
    check_nesting(text, source.name)
    page = cmarkgfm.markdown_to_html_with_extensions(as_githubs(text), _OPTIONS, _EXTENSIONS)
    prose = Prose()
    yield from prose.during(walk_page([with_dashes(page)], source.name, prose, has_lines=False))
