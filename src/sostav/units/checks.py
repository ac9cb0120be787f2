"""Checks what a program hands to the library. An error gives the place of the bad item and the remedy."""

from collections.abc import Iterable, Iterator, Mapping, Sized
from typing import Any

from sostav.dependency.tree import check_size
from sostav.errors import InputError
from sostav.units.sentence import Sentence

_MISSING_TYPES = ("NoneType", "NAType", "NaTType")  # the last two are pandas' own


def one_text(text: object) -> str:
    if isinstance(text, str):
        return text
    if _is_table(text) or _is_collection(text):
        remedy = "for many texts, call nlp.documents(texts) with a list or one column"
    else:
        remedy = "pass an empty string for a missing text" if _is_missing(text) else _conversion(text)
    raise InputError(f"a text must be a str, not {_kind(text)}; {remedy}")


def texts_with_contexts(texts: Any, method: str, as_tuples: bool) -> Iterator[tuple[str, Any]]:
    """The whole is checked at once, and each item when it is reached. A bare text has the context `None`."""
    if isinstance(texts, str):
        raise InputError(
            f"{method}() takes many texts and got one string; call nlp(text) or nlp.{method}([text])"
        )
    if isinstance(texts, Mapping) and method != "pipe":  # pipe() has always taken a dictionary's keys
        raise InputError(f"{method}() takes texts and got a {_kind(texts)}; pass its values() or its keys()")
    example = 'zip(frame["text"], frame["id"]), as_tuples=True' if as_tuples else 'frame["text"]'
    items = _items(texts, method, "texts", example)
    return (_row(item, texts, position, as_tuples) for position, item in enumerate(items))


def token_lists(sentences: Any) -> Iterator[list[str]]:
    items = _items(sentences, "parse_tokens", "lists of tokens", 'frame["tokens"]')
    for position, item in enumerate(items):
        try:
            words = _tokens(item)
        except InputError as error:
            raise InputError(f"{_place(sentences, position)}: {error}") from None
        yield words


def given_sentences(sentences: Any) -> Iterator[Sentence]:
    if isinstance(sentences, str) or not isinstance(sentences, Iterable) or _is_table(sentences):
        raise InputError(f"dumps() takes sentences, not {_kind(sentences)}; pass what nlp(text) returns")
    for position, item in enumerate(sentences):
        if not isinstance(item, Sentence):
            remedy = "chain the lists into one" if isinstance(item, list) else "pass what nlp(text) returns"
            raise InputError(
                f"{_place(sentences, position)}: dumps() takes sentences, not {_kind(item)}; {remedy}"
            )
        yield item


def _items(given: Any, method: str, what: str, example: str) -> Iterator[Any]:
    if _is_table(given):  # iterating over it would give the names of its columns
        raise InputError(
            f"{method}() takes {what} and got a whole {_kind(given)};"
            f" pass one column, as in nlp.{method}({example})"
        )
    try:
        items: Iterator[Any] = iter(given)
    except TypeError:
        raise InputError(f"{method}() takes many {what}, not {_kind(given)}; put them in a list") from None
    return items


def _row(item: Any, texts: Any, position: int, as_tuples: bool) -> tuple[str, Any]:
    if as_tuples and not _is_pair(item):
        raise InputError(
            f"{_place(texts, position)}: with as_tuples=True an item must be a pair (text, context),"
            f" not {_kind(item)}; pass zip(texts, contexts)"
        )
    text, context = item if as_tuples else (item, None)
    if not isinstance(text, str):
        remedy = _remedy(text, context, as_tuples)
        raise InputError(f"{_place(texts, position)}: a text must be a str, not {_kind(text)}; {remedy}")
    return text, context


def _remedy(text: Any, context: object, as_tuples: bool) -> str:
    if _is_missing(text):
        return 'replace missing values with column.fillna(""), or drop their rows'
    if isinstance(context, str):
        return "in a pair, the text comes first and its context second"
    if isinstance(text, list) and all(isinstance(word, str) for word in text):
        return "for lists of tokens, call nlp.parse_tokens()"
    if _is_pair(text) and not as_tuples:
        return "for pairs (text, context), add as_tuples=True"
    return _conversion(text)


def _conversion(text: object) -> str:
    if hasattr(text, "as_py"):
        return "convert an Arrow column with column.to_pylist()"
    return "decode it first" if isinstance(text, bytes | bytearray) else "convert it first"


def _tokens(item: Any) -> list[str]:
    if not _is_collection(item):
        remedy = (
            "drop the rows that have none"
            if _is_missing(item)
            else 'write nlp.parse_tokens([["Кот", "спит"]]), or nlp(text) for a text'
        )
        raise InputError(f"a sentence must be a list of tokens, not {_kind(item)}; {remedy}")
    words = list(item)
    check_size(len(words))
    for position, word in enumerate(words):
        if not isinstance(word, str):
            raise InputError(f"its token at position {position} is {_kind(word)}; give each token as a str")
        if not word.strip():
            raise InputError(f"its token at position {position} is blank; leave it out")
    return list(map(str, words))


def _place(items: Any, position: int) -> str:
    """A pandas column also has a label for each row, and after filtering it is not the position."""
    if hasattr(items, "iloc") and isinstance(items, Sized) and hasattr(items, "index"):
        return f"at position {position} (index {items.index[position]})"
    return f"at position {position}"


def _kind(value: Any) -> str:
    if _is_missing(value):
        return f"a missing value ({'NaN' if isinstance(value, float) else value})"
    if isinstance(value, tuple | list):
        return f"{type(value).__name__} of length {len(value)}"
    return type(value).__name__


def _is_missing(value: object) -> bool:
    return type(value).__name__ in _MISSING_TYPES or (isinstance(value, float) and value != value)


def _is_table(value: object) -> bool:
    """A frame of pandas, Polars, Arrow, Dask or Spark. A column may have any attribute, so the class is asked."""
    return hasattr(type(value), "columns")


def _is_collection(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | bytearray | Mapping)


def _is_pair(value: object) -> bool:
    return _is_collection(value) and isinstance(value, Sized) and len(value) == 2
