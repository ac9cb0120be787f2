"""What kind of input a file is, by its name and by how it starts."""

import re

from sostav.errors import InputError
from sostav.reading.source import Source

# Each kind, and its module here.
DOCUMENTS = {name: name for name in ("html", "markdown", "pdf", "docx", "odt", "rtf", "fb2", "epub")}
DOCUMENTS |= {"whole-page": "whole_page", "mhtml": "mime", "eml": "mime"}
DOCUMENTS |= {"srt": "subtitles", "vtt": "subtitles"}
TABLES = ("csv", "tsv", "jsonl", "xlsx", "telegram")
INPUT_FORMATS = ("text", *TABLES, *DOCUMENTS, "conllu")
ZIP = "zip"  # DOCX, ODT, EPUB, XLSX or FB2: the names inside will tell

_EXTENSIONS = {
    extension: kind
    for kind, extensions in {
        "csv": "csv tsv tab",
        "jsonl": "jsonl ndjson json",
        "conllu": "conllu conll",
        "html": "html htm xhtml shtml",
        "markdown": "md markdown mdown mkd",
        "mhtml": "mhtml mht",
        "eml": "eml",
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
_HEADER = r"(?:[\w-]++:.*+\n(?:[ \t].*+\n)*+)"
_OF_MIME = r"mime-version: *1|content-type: *multipart/|message-id: *<|received: *(?:from|by) "
_SIGNATURES = {
    "fb2": rf"(?is){_PROLOGUE}<(?:\w+:)?FictionBook[\s>]",
    "html": rf"(?is){_PROLOGUE}<(?:!doctype\s+html|(?:{_PAGE_TAGS})[\s>])",
    "vtt": r"\s*+WEBVTT(?:\s|$)",
    "srt": r"\s*+(?:\d++\s++)?\d\d?:\d\d:\d\d[,.]\d{1,3}[ \t]*-->[ \t]*\d",
    # Headers up to a blank line, and among them one that only a program writes.
    "eml": rf"(?i)\s*+(?:From .*\n)?(?={_HEADER}*?(?:{_OF_MIME})){_HEADER}{{2,}}+(?:\r?\n|.*\Z)",
}
_JSON_FIELD = r'"\w++"\s*+:\s*+(?:"(?:[^"\\]|\\.)*+"|[-\w.]++)\s*+,\s*+'
# One chat as JSON, all the chats of an account, and a chat as HTML.
_TELEGRAM = rf"""(?sx)
    \s*+\{{\s*+(?=(?:{_JSON_FIELD})?"(?:name|type)")(?:(?!"text"){_JSON_FIELD})++"messages"\s*+:\s*+\[
  | \s*+\{{\s*+(?:{_JSON_FIELD})*+"messages"\s*+:\s*+\[(?=.*?"type"\s*+:\s*+"(?:message|service)")
  | \s*+\{{\s*+"about"\s*+:\s*+"Here\ is[^"]*?Telegram
  | \s*+\{{\s*+(?:{_JSON_FIELD})?"(?:personal_information|chats)"\s*+:\s*+\{{
  | \s*+<(?=.*?<div\ class="(?:page_wrap|history)")(?=.*?<div\ class="message\ (?:default|service))"""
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


def advice_if_empty(kind: str) -> str:
    if kind in ("html", "mhtml"):
        return "try `--input-format whole-page`, or save the page from a browser if scripts write its text"
    if kind in ("docx", "odt", "rtf", "epub", "pdf", "eml"):
        return "if the text is in pictures, extract it with an OCR program"
    return "`--input-format text` reads a text file as it is"


def is_telegram(source: Source) -> bool:
    return source.start.lstrip().startswith(("{", "<")) and bool(re.match(_TELEGRAM, source.start))


def kind_of(source: Source, given: str | None = None, *, has_columns: bool = False) -> str:
    """One of `INPUT_FORMATS`, or `ZIP`. The user's word comes first, then a signature, and then the name."""
    if given is not None and given not in INPUT_FORMATS:
        raise InputError(f"there is no input format {given!r}; choose one of: {', '.join(INPUT_FORMATS)}")
    if given:
        return given
    if source.head.startswith(b"PK\x03\x04"):
        return ZIP
    if source.start.lstrip().startswith("{\\rtf"):
        return "rtf"
    junk = 1024 if source.name.lower().endswith(".pdf") else 0  # viewers allow this much before the signature
    if 0 <= source.start.lstrip().find("%PDF-") <= junk:
        return "pdf"
    if is_telegram(source):
        return "telegram"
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
    if named and (named, signed) in (("markdown", "html"), ("mhtml", "eml")):  # Markdown may open with HTML
        return named
    return signed or named or _markdown_or_text(source.start)


def _markdown_or_text(start: str) -> str:
    if start.lstrip().startswith(("{", "[{")):  # saved results, whose texts may have any signs
        return "text"
    signs = sum(bool(re.search(sign, start, re.MULTILINE)) for sign in _MARKDOWN_SIGNS)
    return "markdown" if signs > 1 else "text"
