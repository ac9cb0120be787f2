"""A baseline: a snapshot of a corpus's trees, a line per unit, so that any diff tool can show what changed."""

import difflib
import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import orjson

from sostav.errors import InputError
from sostav.formats.json_lines import quote
from sostav.render.terminal import printable
from sostav.units.sentence import Sentence

VERSION = 1
_HEADER = re.compile(r"# Sostav baseline, version (\d{1,9})")
_PARSER, _TEXT = "parser: ", "text: "


class Entry(NamedTuple):
    text: str
    tree: tuple[str, ...] = ()


class Baseline(NamedTuple):
    parser: str
    entries: list[Entry]


def tree_lines(sentence: Sentence) -> Iterator[str]:
    """A leaf has its token ids, since a word may occur twice."""
    for type, role, depth, _, ids in sentence._nodes:
        label = type if role in (type, "root") else f"{role}: {type}"
        words = quote(" ".join(sentence.tokens[id - 1].text for id in ids))
        yield "  " * depth + label + (f" {words} {','.join(map(str, ids))}" if ids else "")


def write_baseline(baseline: Baseline) -> str:
    blocks = [f"# Sostav baseline, version {VERSION}\n{_PARSER}{baseline.parser}"]
    blocks += ("\n".join([_TEXT + quote(entry.text), *entry.tree]) for entry in baseline.entries)
    return "\n\n".join(blocks) + "\n"


def read_baseline(text: str, name: str) -> Baseline:
    lines = [
        (number, line.rstrip()) for number, line in enumerate(re.split("\r\n?|\n", text), 1) if line.strip()
    ]
    header = _HEADER.fullmatch(lines[0][1]) if lines else None
    if not header or len(lines) < 2 or not lines[1][1].startswith(_PARSER):
        raise InputError(f"{name} is not a baseline; name a new file, and give the corpus with -i FILE")
    if int(header[1]) > VERSION:
        raise InputError(f"a later release of Sostav wrote {name}; upgrade to read it")
    entries: list[tuple[str, list[str]]] = []
    for number, line in lines[2:]:
        if entries and not line.startswith(_TEXT):
            entries[-1][1].append(line)
            continue
        try:
            sentence = orjson.loads(line.removeprefix(_TEXT))
        except orjson.JSONDecodeError:
            sentence = None
        if not isinstance(sentence, str):
            raise InputError(f'{name}:{number}: this line cannot be read; write it as text: "…"')
        entries.append((sentence, []))
    return Baseline(lines[1][1].removeprefix(_PARSER), [Entry(text, tuple(tree)) for text, tree in entries])


def tree_diff(number: int, old: Entry, new: Entry) -> str:
    """The whole tree, with - before what it has lost and + before what it has gained."""

    def shown(sign: str, lines: Iterable[str]) -> Iterator[str]:
        return (f"{sign} {' ' * (len(line) - len(line.lstrip()))}{printable(line)}\n" for line in lines)

    pieces = [f"sentence {number}{'' if old.tree else ', new'}: {printable(new.text)}\n"]
    matcher = difflib.SequenceMatcher(a=old.tree, b=new.tree, autojunk=False)
    for kind, old_start, old_end, new_start, new_end in matcher.get_opcodes():
        if kind != "equal":
            pieces += shown("-", old.tree[old_start:old_end])
        pieces += shown(" " if kind == "equal" else "+", new.tree[new_start:new_end])
    return "".join(pieces)
