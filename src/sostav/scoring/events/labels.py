"""Reads a file of labelled events. `docs/events.md` gives the notation."""

import re
from pathlib import Path
from typing import NamedTuple

from sostav.errors import InputError
from sostav.events.values import ROLES
from sostav.scoring.standoff import Texts

_OPENING = re.compile(r"[\ufeff\s]*#\s*events[^\S\r\n]*(?:[\r\n]|\Z)", re.IGNORECASE)
_STAND_OFF = re.compile(r"(?<![^\r\n])@ ([\w-]+) ([0-9a-f]{12})(?=[ \t]*(?:[\r\n]|\Z))")


class Label(NamedTuple):
    """An event. A word is given by where it starts in the sentence."""

    predicate: int
    arguments: tuple[tuple[str, int], ...]  # each role with its head
    negated: bool = False
    modality: str | None = None


class Labelled(NamedTuple):
    text: str
    events: list[Label]


def holds_events(text: str) -> bool:
    return _OPENING.match(text) is not None


def with_sentences(text: str, name: str, folder: str | None) -> str:
    """The file with each stand-off line replaced by the sentence that it names."""
    if not _STAND_OFF.search(text):
        return text
    if not folder:
        raise InputError(
            f"{name} names its sentences by checksums; give the folder of their texts with --texts"
        )
    texts = Texts(Path(folder))
    return _STAND_OFF.sub(lambda match: texts.line(match[1], match[2]), text)


def _place(word: str, text: str) -> int:
    """`@12` counts characters from 0, and `дом#2` is the second «дом»."""
    if re.fullmatch(r"@\d{1,9}", word) and int(word[1:]) < len(text):
        return int(word[1:])
    match = re.fullmatch(r"(.+)#([1-9]\d{0,3})", word)
    form, number = (match[1], int(match[2])) if match else (word, 1)
    found = [one.start() for one in re.finditer(rf"(?<!\w)(?<!\w-){re.escape(form)}(?!-?\w)", text)]
    if not form or len(found) < number:
        raise InputError(f"the sentence has no word {word!r}")
    return found[number - 1]


def _label(line: str, text: str) -> Label:
    predicate, *items = line.split()
    arguments, modality = [], None
    for key, _, value in (item.partition("=") for item in items if item != "negated"):
        if key == "modality":
            modality = value
        elif key in ROLES:
            arguments.append((key, _place(value, text)))
        else:
            raise InputError(f"{key!r} is not negated, modality or a role ({', '.join(ROLES)})")
    return Label(_place(predicate, text), tuple(arguments), "negated" in items, modality)


def read_labels(text: str, name: str) -> list[Labelled]:
    found: list[Labelled] = []
    for number, line in enumerate(re.split(r"\r\n?|\n", text.lstrip("\ufeff")), 1):
        try:
            if not line.strip() or line.lstrip().startswith("#"):
                continue
            if _STAND_OFF.match(line):
                raise InputError("a checksum stands for the sentence, and its text was not given")
            if not line[0].isspace():
                found.append(Labelled(line.rstrip(), []))
            elif found:
                found[-1].events.append(_label(line, found[-1].text))
            else:
                raise InputError("an indented line is an event, and no sentence stands before it")
        except InputError as error:
            raise InputError(f"{name}:{number}: {error}; correct it") from None
    if not found:
        raise InputError(f"{name} has no sentences; write each on a line, with its events indented under it")
    return found
