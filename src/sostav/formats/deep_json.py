"""Reads and writes JSON of any depth. JSON libraries recurse, and a tree may be a thousand levels deep."""

import re
from collections.abc import Iterator
from typing import Any

import orjson

from sostav.errors import InputError

_STRUCTURE = re.compile(r'"(?:[^"\\]++|\\.)*+"|[\[\]{}]')
_START = re.compile(r"[^\s\ufeff]")


def json_line(value: Any) -> str:
    try:
        return orjson.dumps(value, option=orjson.OPT_APPEND_NEWLINE).decode()
    except orjson.JSONEncodeError:  # any other cause than the depth comes up again
        return b"".join(_pieces(value)).decode() + "\n"


def _pieces(value: Any) -> Iterator[bytes]:
    """orjson's Fragments would be shorter, but it writes the brackets that follow one past its buffer."""
    stack = [value]  # bytes are written already
    while stack:
        item = stack.pop()
        if isinstance(item, bytes):
            yield item
        elif item and isinstance(item, dict | list):
            is_list = isinstance(item, list)
            parts = []
            for key, inner in enumerate(item) if isinstance(item, list) else item.items():
                parts += [b",", inner] if is_list else [b",", orjson.dumps(key) + b":", inner]
            stack += [b"]" if is_list else b"}", *parts[:0:-1], b"[" if is_list else b"{"]
        else:
            yield orjson.dumps(item)


def json_values(text: str, name: str) -> Iterator[tuple[int, Any]]:
    """Each top-level object or array with its line: the text may be one value, or many in a row."""
    position, line = 0, 1
    while match := _START.search(text, position):
        start = match.start()
        line += text.count("\n", position, start)
        position = end if (end := text.find("\n", start)) >= 0 else len(text)
        try:
            value = orjson.loads(text[start:position])
        except orjson.JSONDecodeError:
            try:
                value, position = _nested(text, start)
            except _Fault as fault:
                place = f"{name}:{line + text.count(chr(10), start, fault.args[1])}"
                raise InputError(f"{place}: not valid JSON ({fault.args[0]}); correct it") from None
        yield line, value
        line += text.count("\n", start, position)


class _Fault(Exception):
    """What is wrong, and where."""


def _nested(text: str, start: int) -> tuple[Any, int]:
    """Each container is parsed alone, with `[n]` in the place of its n-th inner one."""
    if text[start] not in "[{":
        raise _Fault("an object or an array is due", start)
    stack: list[tuple[list[str], list[Any], int]] = []
    position = start
    for match in _STRUCTURE.finditer(text, start):
        mark = match[0]
        if mark[0] == '"':
            continue
        if stack:
            stack[-1][0].append(text[position : match.start()])
        position = match.end()
        if mark in "[{":
            stack.append(([mark], [], match.start()))
            continue
        pieces, inner, opened = stack.pop()
        try:
            value = orjson.loads("".join(pieces) + mark)
        except orjson.JSONDecodeError as error:
            raise _Fault(f"{error.msg}, in what opens on this line", opened) from None
        for key, item in list(value.items() if mark == "}" else enumerate(value)):
            if isinstance(item, list):
                value[key] = inner[item[0]]
        if not stack:
            return value, position
        stack[-1][0].append(f"[{len(stack[-1][1])}]")
        stack[-1][1].append(value)
    raise _Fault("what opens on this line is never closed", stack[-1][2])
