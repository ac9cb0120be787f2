"""Texts with their ids, from JSON Lines and from arrays of objects. Only one object is held at a time."""

import io
import json
import re
from collections.abc import Iterable, Iterator
from typing import Any

from sostav.errors import InputError
from sostav.limits import MAX_RECORD_CHARACTERS
from sostav.reading.guards import in_steps
from sostav.reading.tables import Columns, Record, long_row
from sostav.text.characters import INVISIBLE, SURROGATES

_VISIBLE = re.compile(rf"[^\s{INVISIBLE}]")
_SPANS_LINES = re.compile(r"\[|\{\s*$")
_DECODER = json.JSONDecoder(strict=False)


def read_json(chunks: Iterable[str], name: str, columns: Columns) -> Iterator[Record | InputError]:
    """An object on each line, where a broken line fails alone; or else any row of objects and arrays of them."""
    cursor, count = _Cursor(chunks, name), 0
    by_line = cursor.peek() != "[" and not _SPANS_LINES.match(cursor.rest_of_line())
    while first := cursor.peek():
        try:
            for line, value in cursor.items(by_line) if first == "[" else [cursor.value(by_line)]:
                count += 1
                place = f"{name}: item {count}" if first == "[" else f"{name}:{line}"
                yield record_of(value, place, count, line, columns)
        except _Invalid as error:
            yield error.in_file(name)
            if not by_line:
                return
            cursor.skip_line()


def read_chats(chunks: Iterable[str], name: str, columns: Columns) -> Iterator[Record | InputError]:
    """The messages that Telegram has exported, of one chat or of all. Notes such as "X joined" are none."""
    try:
        for count, (line, message) in enumerate(_all_messages(_Cursor(chunks, name)), 1):
            if isinstance(message, dict):
                if message.get("type") == "service":
                    continue
                message = {**dict.fromkeys(columns.kept), **message}  # messages differ in their fields
            yield record_of(message, f"{name}:{line}", count, line, columns)
    except _Invalid as error:
        yield error.in_file(name)


def _all_messages(cursor: "_Cursor") -> Iterator[tuple[int, Any]]:
    while first := cursor.peek():
        yield from _messages(cursor) if first in "[{" else [cursor.value(by_line=False)]


def _messages(cursor: "_Cursor", depth: int = 0) -> Iterator[tuple[int, Any]]:
    """An export is one large object, so it is entered rather than held. Only its chats are searched."""
    for key in cursor.entries():
        if key == "messages" and cursor.peek() == "[":
            yield from cursor.items(by_line=False)
        elif key in (None, "chats", "left_chats", "list") and cursor.peek() in ("[", "{") and depth < 3:
            yield from _messages(cursor, depth + 1)
        else:
            cursor.value(by_line=False)


def _joined(parts: list[Any]) -> Any:
    """Telegram cuts a text with links or bold type into strings and objects."""
    texts: list[Any] = [part.get("text") if isinstance(part, dict) else part for part in parts]
    return "".join(texts) if all(isinstance(text, str) for text in texts) else parts


def record_of(value: Any, place: str, count: int, line: int, columns: Columns) -> Record | InputError:
    if not isinstance(value, dict):
        return InputError(f'{place}: this is not an object; write {{"id": 1, "text": "…"}}')
    names = list(value)
    try:
        text, id = columns.among(names, place)
        kept = tuple(_as_text(value[names[at]]) for at in columns.kept_among(names, place))
    except InputError as error:
        return error
    content, own = value[names[text]], count if id is None else value[names[id]]
    if isinstance(content, list) and (value.get("type") == "message" or dict in map(type, content)):
        content = _joined(content)
    if not isinstance(content, str | None):
        return InputError(f"{place}: {names[text]!r} is not a string; name another field with --column")
    if type(own) is not int or abs(own) >= 2**63:
        own = _as_text(own)
    return Record(own, content or "", line, kept)


def _as_text(value: Any) -> str:
    text = value if isinstance(value, str) else "" if value is None else json.dumps(value, ensure_ascii=False)
    return re.sub(f"[{SURROGATES}]", "\ufffd", text)


class _Invalid(Exception):
    def __init__(self, line: int, cause: str) -> None:
        self._line, self._cause = line, cause

    def in_file(self, name: str) -> InputError:
        return InputError(f"{name}:{self._line}: not valid JSON ({self._cause}); correct it")


class _Cursor:
    """A place in JSON text that is still arriving. With `by_line`, a value must end on its line."""

    def __init__(self, chunks: Iterable[str], name: str) -> None:
        self._chunks = map(io.IncrementalNewlineDecoder(None, translate=True).decode, in_steps(chunks))
        self._name = name
        self._text, self._position, self._line = "", 0, 1

    def peek(self) -> str:
        """Move to the next visible character and return it, or nothing at the end."""
        while not (match := _VISIBLE.search(self._text, self._position)):
            self._move(len(self._text))
            if not self._read_more():
                return ""
        self._move(match.start())
        return match[0]

    def rest_of_line(self) -> str:
        end = self._end_of_line()
        return self._text[self._position : end]

    def skip_line(self) -> None:
        self._move(self._end_of_line())

    def items(self, by_line: bool) -> Iterator[tuple[int, Any]]:
        """The items of the array that starts here, each with its line."""
        if by_line:
            line, array = self.value(by_line)
            yield from ((line, item) for item in array)
            return
        for _ in self.entries():
            yield self.value(by_line)

    def entries(self) -> Iterator[Any]:
        """Stop before each value of the array or the object that starts here, and give its key if it has one."""
        closing = "]" if self.peek() == "[" else "}"
        self._position += 1
        is_first = True
        while self.peek() != closing:
            if not is_first:
                self._pass(",")
            key, is_first = None, False
            if closing == "}":
                _, key = self.value(by_line=False)
                self._pass(":")
            yield key
        self._position += 1

    def _pass(self, sign: str) -> None:
        if self.peek() != sign:
            raise _Invalid(self._line, f"Expecting {sign!r} delimiter")
        self._position += 1
        self.peek()

    def value(self, by_line: bool) -> tuple[int, Any]:
        while True:
            try:
                value, end = _DECODER.raw_decode(self._text, self._position)
            except (ValueError, RecursionError) as error:
                is_cut = isinstance(error, json.JSONDecodeError) and not (by_line and self._has_line())
                fault = self._position if by_line else getattr(error, "pos", self._position)
                line = self._line + self._text[self._position : fault + 1].rstrip().count("\n")
                if is_cut and self._read_more():
                    continue
                raise _Invalid(line, getattr(error, "msg", "too deep or too large")) from None
            if end == len(self._text) and isinstance(value, int):  # it may go on in the next chunk
                if self._read_more():
                    continue
                end = len(self._text)
            line = self._line
            if by_line and self._text.find("\n", self._position, end) >= 0:
                raise _Invalid(line, "the object does not end on its line")
            self._move(end)
            return line, value

    def _has_line(self) -> bool:
        return self._text.find("\n", self._position) >= 0

    def _end_of_line(self) -> int:
        while not self._has_line():
            if not self._read_more():
                return len(self._text)
        return self._text.index("\n", self._position)

    def _move(self, position: int) -> None:
        self._line += self._text.count("\n", self._position, position)
        self._position = position

    def _read_more(self) -> bool:
        """Add a chunk, or double a long value, so that trying it again and again takes linear time."""
        held = self._text[self._position :]
        if len(held) > MAX_RECORD_CHARACTERS:
            raise long_row(
                f"{self._name}:{self._line}", "split its text, or correct the JSON if it is broken"
            )
        wanted = min(len(held), MAX_RECORD_CHARACTERS - len(held)) if len(held) > 1 << 16 else 0
        more: list[str] = []
        for chunk in self._chunks:
            more.append(chunk)
            if (wanted := wanted - len(chunk)) < 0:
                break
        self._text, self._position = "".join([held, *more]), 0
        return any(more)
