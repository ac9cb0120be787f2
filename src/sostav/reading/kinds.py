"""What kind of input a file is, by its name and by how it starts."""

import re

from sostav.errors import InputError
from sostav.reading.source import Source

# Each kind, and its module here.
DOCUMENTS = {name: name for name in ("html", "markdown", "docx", "fb2", "epub")}
DOCUMENTS |= {"srt": "subtitles", "vtt": "subtitles"}
TABLES = ("csv", "tsv", "jsonl", "xlsx")
INPUT_FORMATS = ("text", *TABLES, *DOCUMENTS, "conllu")
ZIP = "zip"  # DOCX, EPUB, XLSX or FB2: the names inside will tell

_EXTENSIONS = {
    extension: kind
    for kind, extensions in {
        "csv": "csv tsv tab",
        "jsonl": "jsonl ndjson json",
        "conllu": "conllu conll",
        "html": "html htm xhtml shtml",
        "markdown": "md markdown mdown mkd",
        "fb2": "fb2",
        "srt": "srt",
        "vtt": "vtt",
    }.items()
    for extension in extensions.split()
}
_PROLOGUE = (
    r"\s*+(?:<\?[^>]*+>\s*+|<!--(?>.*?-->)\s*+|<!doctype\s++fictionbook[^>\[]*+(?:\[[^\]]*+\])?>\s*+)*+"
)
_PAGE_TAGS = "html|head|body|meta|title|div|p|h[1-6]|article|section|main|header|table|ul|ol|blockquote"
_SIGNATURES = {
    "fb2": rf"(?is){_PROLOGUE}<(?:\w+:)?FictionBook[\s>]",
    "html": rf"(?is){_PROLOGUE}<(?:!doctype\s+html|(?:{_PAGE_TAGS})[\s>])",
    "vtt": r"\s*+WEBVTT(?:\s|$)",
    "srt": r"\s*+(?:\d++\s++)?\d\d?:\d\d:\d\d[,.]\d{1,3} *--> *\d",
}
_CONLLU = re.compile(
    r"""\s*+\#\s*(?:sent_id|text|newdoc\ id)\s*=
    | (?:\s*+\#[^\n\r]*+)*+\s*+1(?:-\d+)?(?:\t[^\t\n\r]*){5}\t[\d_]+(?:\t[^\t\n\r]*){3}(?:$|[\n\r])""",
    re.VERBOSE,
)
# Plain text may have any one of these. Two kinds of them make it Markdown.
_MARKDOWN_SIGNS = (
    r"^#{1,6} \S",
    r"^(?:```|~~~)[\w +-]*\r?$",
    r"\]\([^\s()]{0,200}[./#][^\s()]{0,500}[ )]",
    r"(?<![\w*])\*\*[^\s*][^*]{0,200}+(?<!\s)\*\*(?![\w*])",
    r"^[ |:]*+-{3,}+[ :]*+\|[ |:-]*+\r?$",
)


def kind_by_name(name: str) -> str | None:
    stem, _, extension = name.lower().removesuffix(".gz").rpartition(".")
    return _EXTENSIONS.get(extension) if stem else None


def kind_of(source: Source, given: str | None = None, *, has_columns: bool = False) -> str:
    """One of `INPUT_FORMATS`, or `ZIP`. The user's word comes first, then a signature, and then the name."""
    if given is not None and given not in INPUT_FORMATS:
        raise InputError(f"there is no input format {given!r}; choose one of: {', '.join(INPUT_FORMATS)}")
    if given:
        return given
    if source.head.startswith(b"PK\x03\x04"):
        return ZIP
    if not has_columns and _CONLLU.match(source.start):
        return "conllu"
    named = kind_by_name(source.name)
    if has_columns and named in (None, "conllu"):
        return "csv"
    if named and named not in DOCUMENTS:
        return named
    signed = next(
        (kind for kind, signature in _SIGNATURES.items() if re.match(signature, source.start)), None
    )
    if (named, signed) == ("markdown", "html"):  # Markdown may open with HTML
        return "markdown"
    return signed or named or _markdown_or_text(source.start)


def _markdown_or_text(start: str) -> str:
    if start.lstrip().startswith(("{", "[{")):  # saved results, whose texts may have any signs
        return "text"
    signs = sum(bool(re.search(sign, start, re.MULTILINE)) for sign in _MARKDOWN_SIGNS)
    return "markdown" if signs > 1 else "text"
