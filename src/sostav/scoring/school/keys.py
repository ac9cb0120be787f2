"""Reads answer keys: a teacher's notation, or lines of `school-json`. docs/school.md describes both.

A word is known by the places of its letters among those of the sentence, so keys need not share our tokens.
"""

import json
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from sostav.errors import InputError
from sostav.scoring.school.traits import OF_A_CLAUSE, OF_A_SENTENCE, full_name

Letters = frozenset[int]
_ROLES = {"п": "subject", "с": "predicate", "д": "object", "о": "definition", "об": "adverbial", "-": None}
_TAG = r"(?:об|[псдо-])\d{0,3}"
_MARKED = re.compile(
    rf"(?:\{{([^{{}}]+)\}}|(?<![\w-])([\w\u0301-]+[»“\"]?))/({_TAG}(?:\|{_TAG})*)(?![\w|])", re.IGNORECASE
)
_STRAY = re.compile(r"[{}]|(?<!\\)/\S*")
_JSON_START = re.compile(r'\{\s*"')


class Answer(NamedTuple):
    """A marked word or group of words, and what it may be called. The first role is the one preferred."""

    text: str
    letters: Letters
    roles: tuple[str | None, ...]


class Base(NamedTuple):
    subject: Letters
    predicate: Letters
    traits: tuple[str, ...]


class Key(NamedTuple):
    text: str
    answers: tuple[Answer, ...]
    bases: tuple[Base, ...]
    traits: tuple[str, ...]
    optional: Letters = frozenset()  # words that may be in a base or out of it


class Keys(NamedTuple):
    keys: tuple[Key, ...]
    unreadable: tuple[str, ...]


def letters_of(text: str) -> str:
    return "".join(filter(str.isalnum, text))


def _letters(start: int, text: str) -> Letters:
    return frozenset(range(start, start + len(letters_of(text))))


def _lines(text: str) -> list[tuple[int, str]]:
    lines = (line.strip("\ufeff \t\u00a0") for line in text.splitlines())
    return [(number, line) for number, line in enumerate(lines, 1) if line and not line.startswith("#")]


def holds_keys(text: str) -> bool:
    """Whether a file is one of keys rather than of trees."""
    first = next((line for _, line in _lines(text[:200_000])), "")
    if _JSON_START.match(first):
        return '"clauses"' in first and '"tree"' not in first
    return not first.startswith(("[", "(", "<")) and first.count("\t") < 5 and bool(_MARKED.search(first))


def _plain(piece: str) -> str:
    if stray := _STRAY.search(piece):
        raise InputError(
            f"«{stray[0][:20]}» is not a mark; write слово/п or {{два слова}}/п with п, с, д, о, об or -,"
            " and \\/ for a slash in the text"
        )
    return piece.replace("\\/", "/")


def _traits(line: str) -> list[tuple[str, ...]]:
    """Of the sentence, and then of each clause."""
    return [
        tuple(
            full_name(trait, OF_A_CLAUSE if index else OF_A_SENTENCE)
            for trait in group.split(",")
            if letters_of(trait)
        )
        for index, group in enumerate(line.split("|"))
    ]


def _from_notation(line: str, traits_line: str) -> Key:
    text, end = "", 0
    answers: list[Answer] = []
    mains: dict[tuple[int, str | None], Letters] = {}
    for match in _MARKED.finditer(line):
        text += _plain(line[end : match.start()])
        words, end = _plain(match[1] or match[2]), match.end()
        tags = match[3].lower().split("|")
        roles = tuple(_ROLES[tag.rstrip("0123456789")] for tag in tags)
        answers.append(answer := Answer(words, _letters(len(letters_of(text)), words), roles))
        if roles[0] in ("subject", "predicate"):
            place = int(tags[0][1:] or 1), roles[0]
            mains[place] = mains.get(place, frozenset()) | answer.letters
        text += words
    text += _plain(line[end:])
    whole, *parts = _traits(traits_line)
    numbers = sorted({number for number, _ in mains})
    if not answers and not whole:
        raise InputError("it marks no word and states no trait; mark one, as in Кошка/п спит/с")
    if parts and numbers != list(range(1, len(parts) + 1)):
        raise InputError(
            f"it has traits for {len(parts)} clauses and bases numbered {', '.join(map(str, numbers)) or 'none'};"
            " give each clause a base and a group of traits"
        )
    bases = (
        Base(
            mains.get((number, "subject"), frozenset()),
            mains.get((number, "predicate"), frozenset()),
            parts[number - 1] if parts else (),
        )
        for number in numbers
    )
    doubled = (one for one in answers if len(one.roles) > 1 and {"subject", "predicate"} & set(one.roles))
    return Key(
        text, tuple(answers), tuple(bases), whole, frozenset().union(*(one.letters for one in doubled))
    )


def from_json(item: Any) -> Key:
    """An object of `school-json`. Each word is an answer of its own."""
    try:
        letters, answers, start = {}, [], 0
        for word in item["words"]:
            letters[word["id"]] = own = _letters(start, word["text"])
            start += len(own)
            if own and word.get("member"):
                answers.append(
                    Answer(word["text"], own, tuple(filter(None, (word["member"], word.get("also")))))
                )
        bases = [
            Base(
                frozenset().union(*(letters[id] for id in clause["subject"])),
                frozenset().union(*(letters[id] for id in clause["predicate"])),
                tuple(map(str.lower, clause.get("traits", ()))),
            )
            for clause in item["clauses"]
        ]
        key = Key(item["text"], tuple(answers), tuple(bases), tuple(map(str.lower, item.get("traits", ()))))
        is_spelled = letters_of(key.text) == "".join(letters_of(word["text"]) for word in item["words"])
    except KeyError as error:
        raise InputError(
            f"it lacks the field or the word {error}; see school-json in docs/school.md"
        ) from None
    except (TypeError, AttributeError):
        raise InputError("a field has the wrong type; see school-json in docs/school.md") from None
    if not is_spelled:
        raise InputError("its words do not spell its text; list every word, in order")
    if unknown := [role for one in answers for role in one.roles if role not in list(_ROLES.values())]:
        raise InputError(
            f"{unknown[0]!r} is no member; use {', '.join(filter(None, _ROLES.values()))} or null"
        )
    return key


def _entries(text: str) -> Iterator[tuple[int, str, str]]:
    """The number of each sentence's line, the line, and that of its traits."""
    lines = _lines(text)
    for index, (number, line) in enumerate(lines):
        following = lines[index + 1][1] if index + 1 < len(lines) else ""
        if not line.startswith("=") or not index or lines[index - 1][1].startswith("="):
            yield number, line, following[1:] if following.startswith("=") else ""


def _key(line: str, traits: str) -> Key:
    if line.startswith("="):
        raise InputError("these traits follow no sentence; put one line of them under each sentence")
    if not _JSON_START.match(line):
        return _from_notation(line, traits)
    try:
        return from_json(json.loads(line))
    except (json.JSONDecodeError, RecursionError):
        raise InputError("it is not valid JSON; write one whole object on each line") from None


def read_keys(text: str, name: str) -> Keys:
    """A key that cannot be read is named and left out."""
    keys, unreadable = [], []
    for number, line, traits in _entries(text):
        try:
            keys.append(_key(line, traits))
        except InputError as error:
            unreadable.append(f"{name}, line {number}: {error}")
    if not keys:
        raise InputError(unreadable[0] if unreadable else f"{name} has no keys; see docs/school.md")
    return Keys(tuple(keys), tuple(unreadable))
