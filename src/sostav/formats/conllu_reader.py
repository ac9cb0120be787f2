"""Reading CoNLL-U as people's files have it. A broken sentence is reported and the others go on."""

import re
import shlex
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace

from sostav.dependency.tags import MEMBER
from sostav.dependency.tree import DependencyTree
from sostav.errors import InputError
from sostav.limits import MAX_RECORD_CHARACTERS, MAX_RECORD_LINES, MAX_SENTENCE_TOKENS
from sostav.reading.guards import past_limit
from sostav.text.segment import Segment, align, from_words

Row = tuple[str, ...]

_ID, _FORM, _LEMMA, _UPOS, _XPOS, _FEATS, _HEAD, _DEPREL, _DEPS, _MISC = range(10)
_COLUMNS = 10
_GIVEN = f"{MEMBER}="
_PATIENCE = 50  # this many broken lines before any good one, and the file is not CoNLL-U
_VALID_ID = re.compile(r"[0-9]{1,9}(?:[-.][0-9]{1,9})?")
_VALID_HEAD = re.compile(r"_|-?[0-9]{1,9}")
_FIRST_ID = re.compile(r"(?:1|1-[0-9]+|0\.1)\s")
_SENTENCE_ID = re.compile(r"#\s*(?:sent_)?id\s*=\s*(.+)")
_DEFECTS = re.compile(r"#\s*defects\s*=")
_TEXT = re.compile(r"#\s*text\s*=\s*(.*)")


@dataclass(frozen=True, slots=True)
class ConlluSentence:
    """A sentence that starts at `line`. The columns have a raw value for each syntactic word.

    A head is -1 where the file has "_". `rows` also holds the ranges and the empty nodes.
    """

    segment: Segment
    lemmas: tuple[str, ...]
    upos: tuple[str, ...]
    feats: tuple[str, ...]
    heads: tuple[int, ...]
    deprels: tuple[str, ...]
    comments: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    line: int

    def tree(self, *, with_members: bool = True) -> DependencyTree:
        """A member that a person has given stands in MISC, and becomes one of the word's features."""
        feats = self.feats
        if with_members and any(_GIVEN in row[_MISC] for row in self.rows):
            rows = (row for row in self.rows if row[_ID].isdigit())
            feats = tuple(map(_with_member, rows))
        return DependencyTree.repaired(
            lemmas=self.lemmas, upos=self.upos, feats=feats, heads=self.heads, deprels=self.deprels
        )

    @property
    def is_parsed(self) -> bool:
        return any(row[_HEAD] != "_" for row in self.rows)

    def tokens(self) -> Segment:
        """The sentence for a parser. It keeps its comments, ranges, XPOS and MISC, and nothing of a former tree."""
        comments = tuple(comment for comment in self.comments if not _DEFECTS.match(comment))
        rows = tuple(_without_tree(row) for row in self.rows if "." not in row[_ID])
        return replace(self.segment, conllu=(comments, rows))


def _with_member(row: Row) -> str:
    return "|".join([row[_FEATS], *(item for item in row[_MISC].split("|") if item.startswith(_GIVEN))])


def _without_tree(row: Row) -> Row:
    misc = "|".join(item for item in row[_MISC].split("|") if not item.startswith(("RawHead=", _GIVEN)))
    return (*row[:_DEPS], "_", misc or "_")


class UnparsedError(InputError):
    """A sentence of `file` that has tokens and no tree."""

    file: str


@dataclass(slots=True)
class _Draft:
    """The lines of one sentence so far, or the first thing wrong with them."""

    line: int
    comments: list[str] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    words: int = 0
    has_body: bool = False  # past the rows that may precede word 1, so that ID 1 starts another sentence
    fault: tuple[int, str] | None = None

    def add(self, number: int, row: Row) -> None:
        if self.fault:
            return
        self.rows.append(row)
        if not row[_ID].isdigit():
            return
        self.words += 1
        if int(row[_ID]) != self.words:
            self.fault = number, f"ID {row[_ID]} where {self.words} is due; number the words 1, 2, 3 in order"
        elif self.words > MAX_SENTENCE_TOKENS:
            self.fault = self.line, f"the sentence has more than {MAX_SENTENCE_TOKENS} tokens; split it"


def read_conllu(lines: Iterable[str], name: str) -> Iterator[ConlluSentence | InputError]:
    """Each sentence in order, or in its place an error that names its first broken line."""
    for draft in _drafts(_limited(lines, name)):
        if draft.fault:
            yield InputError(f"{name}:{draft.fault[0]}: {draft.fault[1]}")
        elif not draft.words:
            yield InputError(f"{name}:{draft.line}: the sentence has no words; add them or remove it")
        else:
            yield _sentence(draft)


def read_parsed(lines: Iterable[str], name: str) -> Iterator[ConlluSentence | InputError]:
    """As `read_conllu`, where trees are needed: a sentence that has none is an error."""
    command = "sostav parse" if name.startswith("<") else f"sostav parse -i {shlex.quote(name)}"
    for item in read_conllu(lines, name):
        if isinstance(item, InputError) or item.is_parsed:
            yield item
            continue
        error = UnparsedError(
            f"{name}:{item.line}: this is unparsed input: every HEAD is _, so there is no tree;"
            f" to parse its tokens, use `{command} --format conllu`"
        )
        error.file = name
        yield error


def _limited(lines: Iterable[str], name: str) -> Iterator[str]:
    """A sentence that never ends is refused. One that is merely too long to parse is skipped later."""
    remedy = "end each sentence with a blank line"
    first = size = count = 0
    for number, line in enumerate(lines, start=1):
        if not count or line.startswith("1\t"):
            first, size, count = number, 0, 0
        size, count = size + len(line), 0 if _is_blank(line) else count + 1
        if count > MAX_RECORD_LINES:
            raise past_limit(f"{name}:{first}", "a sentence", MAX_RECORD_LINES, "lines", remedy)
        if size > MAX_RECORD_CHARACTERS:
            raise past_limit(f"{name}:{first}", "a sentence", MAX_RECORD_CHARACTERS, "characters", remedy)
        yield line


def _is_blank(line: str) -> bool:
    return not line or line.isspace()


def _drafts(lines: Iterable[str]) -> Iterator[_Draft]:
    draft: _Draft | None = None
    comments: list[str] = []  # they go to the sentence of the next row
    first_comment = broken = 0
    recognised = False
    held: list[_Draft] = []  # finished, but kept back until the file proves to be CoNLL-U
    for number, raw in enumerate(lines, start=1):
        line = raw.lstrip("\ufeff \t").rstrip("\r\n")
        blank = _is_blank(line)
        if line.startswith("#"):
            first_comment = first_comment if comments else number
            comments.append(line.rstrip())
            continue
        if draft and (blank or (draft.has_body and _FIRST_ID.match(line))):
            held.append(draft)
            draft = None
        if not blank:
            draft = draft or _Draft(first_comment if comments else number)
            draft.comments += comments
            comments.clear()
            row = _row(line)
            if isinstance(row, str):
                draft.fault = draft.fault or (number, row)
                broken += 1
            else:
                draft.add(number, row)
                recognised = True
            draft.has_body = not line.startswith(("1-", "0."))
        if recognised:
            yield from held
            held.clear()
        elif broken >= _PATIENCE:
            break
    held += [draft] if draft else []
    if recognised:
        yield from held
    elif held and held[0].fault:
        number, cause = held[0].fault
        advice = "the file does not look like CoNLL-U (for plain text, use `sostav parse`)"
        yield _Draft(number, fault=(number, f"{advice}: {cause}"))


def _row(line: str) -> Row | str:
    """The ten columns of a line, or what is wrong with it."""
    cells = [cell.strip() or "_" for cell in line.split("\t")]
    if len(cells) > _COLUMNS and line.rstrip().count("\t") < _COLUMNS:
        del cells[_COLUMNS:]
    if len(cells) != _COLUMNS:
        # Runs of spaces first: they leave a form such as «20 000» whole.
        spaced = re.split(r"\s*\t\s*| {2,}", line.strip()), line.split()
        found = len(cells) if "\t" in line else len(spaced[1])
        cells = next((cells for cells in spaced if len(cells) == _COLUMNS), [])
        if not cells:
            return f"expected {_COLUMNS} columns, found {found}; separate them with tabs and write _ for none"
    if not _VALID_ID.fullmatch(cells[_ID]):
        return f"{cells[_ID][:20]!r} is not an ID; write a number, a range such as 1-2 or a node such as 1.1"
    if not _VALID_HEAD.fullmatch(cells[_HEAD]):
        return f"{cells[_HEAD][:20]!r} is not a HEAD; write the ID of a word, 0 for the root, or _"
    return tuple(cells)


def _sentence(draft: _Draft) -> ConlluSentence:
    columns = tuple(zip(*(row for row in draft.rows if row[_ID].isdigit()), strict=True))
    forms = columns[_FORM]
    texts = (match[1] for comment in reversed(draft.comments) if (match := _TEXT.match(comment)))
    text = next(texts, None)
    if text is None or align(forms, text) is None:
        text = _spell(draft.rows)
    id = next((match[1] for comment in draft.comments if (match := _SENTENCE_ID.match(comment))), None)
    return ConlluSentence(
        segment=replace(from_words(forms, text), id=id),
        lemmas=columns[_LEMMA],
        upos=columns[_UPOS],
        feats=columns[_FEATS],
        heads=tuple(-1 if head == "_" else int(head) for head in columns[_HEAD]),
        deprels=columns[_DEPREL],
        comments=tuple(draft.comments),
        rows=tuple(draft.rows),
        line=draft.line,
    )


def _spell(rows: list[Row]) -> str:
    """The text of the forms. The words of a range are written together if that gives the range's form."""
    words = [row for row in rows if row[_ID].isdigit()]
    gaps = [_gap(row) for row in words]
    for row in rows:
        if "-" in row[_ID]:
            first, last = map(int, row[_ID].split("-"))
            if 1 <= first <= last <= len(words):
                if "".join(word[_FORM] for word in words[first - 1 : last]) == row[_FORM]:
                    gaps[first - 1 : last - 1] = [""] * (last - first)
                gaps[last - 1] = _gap(row)
    return "".join(word[_FORM] + gap for word, gap in zip(words, gaps, strict=True)).rstrip(" ")


def _gap(row: Row) -> str:
    return "" if "SpaceAfter=No" in row[_MISC].split("|") else " "
