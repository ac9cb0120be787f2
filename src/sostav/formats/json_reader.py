"""Reads the `json` format back into sentences."""

from collections.abc import Iterator
from typing import Any, TypeVar

from sostav.dependency.defects import find_defects
from sostav.dependency.tags import Features
from sostav.dependency.tree import check_size
from sostav.errors import InputError
from sostav.formats.deep_json import json_values
from sostav.formats.json_lines import VERSION
from sostav.limits import MAX_SENTENCE_TOKENS
from sostav.units.sentence import Node, Sentence, Sentences, Token

T = TypeVar("T")
_MAX_UNITS = 10 * MAX_SENTENCE_TOKENS


def field(holder: Any, name: str, kind: type[T], default: T | None = None) -> T:
    value = holder.get(name, default) if isinstance(holder, dict) else None
    if not isinstance(value, kind):
        raise InputError(f"the field {name!r} is missing or is not of type {kind.__name__}")
    return value


def check_units(count: int) -> None:
    if count > _MAX_UNITS:
        raise InputError(f"the tree has more than {_MAX_UNITS} units")


def _token(id: int, given: Any, text: str) -> Token:
    start, end, head = (field(given, name, int) for name in ("start", "end", "head"))
    if field(given, "id", int) != id or text[start:end] != field(given, "text", str):
        raise InputError(f"token {id} does not have that id, or is not the text from its start to its end")
    confidence = given.get("confidence")
    return Token(
        id, text[start:end], start, end, field(given, "lemma", str), field(given, "upos", str),
        Features({name: str(value) for name, value in field(given, "feats", dict).items()}),
        head, field(given, "deprel", str), "", field(given, "raw_head", int, head),
        confidence if isinstance(confidence, int | float) else None,
    )  # fmt: skip


def _units(root: Any, size: int) -> tuple[tuple[Node, ...], tuple[tuple[str, str], ...]]:
    nodes, rules = [], []
    stack = [(root, 0)]
    while stack:
        unit, depth = stack.pop()
        ids, children = field(unit, "tokens", list, []), field(unit, "children", list, [])
        if bool(ids) == bool(children) or not all(isinstance(id, int) for id in ids):
            raise InputError("a unit needs either `children` or the ids of its `tokens`")
        nodes.append(
            Node(
                field(unit, "type", str),
                field(unit, "role", str),
                depth,
                field(unit, "head", int, 0),
                tuple(ids),
            )
        )
        rules.append((field(unit, "production", str, ""), field(unit, "criterion", str, "")))
        stack += ((child, depth + 1) for child in reversed(children))
    check_units(len(nodes))
    if sorted(id for node in nodes for id in node.tokens) != list(range(1, size + 1)):
        raise InputError("not every token is in exactly one leaf")
    for index in reversed(range(len(nodes))):  # a unit added by hand may name no head
        if not 0 < nodes[index].head <= size:
            head = nodes[index].tokens[0] if nodes[index].tokens else nodes[index + 1].head
            nodes[index] = nodes[index]._replace(head=head)
    return tuple(nodes), tuple(rules) if rules[0][0] else ()


def read_sentence(given: Any) -> Sentence:
    if field(given, "version", int, VERSION) > VERSION:
        raise InputError("a later release of Sostav wrote this; upgrade to read it")
    text = field(given, "text", str)
    tokens = [_token(id, token, text) for id, token in enumerate(field(given, "tokens", list), 1)]
    check_size(len(tokens))
    if find_defects([token.head for token in tokens]):
        raise InputError("the tokens' heads do not form a tree")
    nodes, rules = _units(field(given, "tree", dict), len(tokens))
    parts = {id: node.type for node in nodes for id in node.tokens}
    return Sentence(
        text,
        field(given, "offset", int, 0),
        field(given, "parser", str, ""),
        tuple(token._replace(part=parts[token.id]) for token in tokens),
        nodes,
        tuple(map(str, field(given, "defects", list, []))),
        tuple(map(str, field(given, "warnings", list, []))),
        rules,
        id=given["id"] if isinstance(given.get("id"), str | int) else None,
    )


def read_sentences(text: str, name: str) -> Iterator[Sentence | InputError]:
    for line, value in json_values(text, name):
        for item in value if isinstance(value, list) else [value]:
            try:
                yield read_sentence(item)
            except InputError as error:
                yield InputError(f"{name}:{line}: {error}; give what `--format json` writes")


def loads(text: str) -> Sentences:
    """The sentences in the text of a `json` file, or of one line of it."""
    if not isinstance(text, str):
        raise InputError(f"loads() takes a str, not {type(text).__name__}; read or decode the file first")
    sentences = Sentences()
    for item in read_sentences(text, "the text"):
        if isinstance(item, InputError):
            raise item
        sentences.append(item)
    return sentences
