"""Going through a page's tree as a browser builds it. Lexbor follows the WHATWG standard for broken markup.

A whole tree takes many times the memory of its page, and its depth would be known too late. So it is built for
a part of the page at a time, and each part starts by opening again the elements that the last one left open.
"""

from collections.abc import Iterable, Iterator

from selectolax.lexbor import LexborDocumentOptions, LexborHTMLParser, LexborNode

from sostav.reading.html_tokens import Token, Tokens
from sostav.reading.walking import PastLimit, Walker

# Past either size, a part ends before a block. Past twice that, it ends at once.
_PART_TAGS, _PART_CHARACTERS = 1000, 1 << 17
_STARTS_PART = ("p", "div", "li", "tr", "dd", "h1", "h2", "h3")
_REOPENED = "\ufdd0"  # an attribute that no page has
_EDGE = "<!---->"  # it lands in the innermost open element, and the page's own comments are gone
_ROOT = ("html", "body")


def walk_html(tokens: Tokens, name: str, walker: Walker, *, has_lines: bool = True) -> Iterator[None]:
    """Take the walker through the body, with a pause after each part. `has_lines`: its lines are the user's."""
    for tag in _ROOT:
        walker.start(tag, {})
    lines: Iterator[int] = iter(())
    try:
        for part in _parts(tokens, walker.path):
            lines = (token.line for token in part if token.opens)
            _walk_part("".join(token.markup for token in part), walker, lines)
            lines = iter(())
            yield
        _close(walker, 0)
        yield
    except PastLimit as error:
        raise error.at(f"{name}:{next(lines, tokens.line)}" if has_lines else name) from None


def _parts(tokens: Iterable[Token], path: list[str]) -> Iterator[list[Token]]:
    """A deep path is slow to open again, so it makes the parts longer."""
    part: list[Token] = []
    tags = size = 0
    for token in tokens:
        slack = 1 if token.opens in _STARTS_PART else 2
        if tags >= slack * _PART_TAGS + len(path) or size >= slack * _PART_CHARACTERS:
            yield part
            part, tags, size = [], 0, 0
        part.append(token)
        tags += bool(token.opens)
        size += len(token.markup)
    yield part


def _walk_part(markup: str, walker: Walker, lines: Iterator[int]) -> None:
    """`lines` are those of the start tags. One is used up for each element, which is right for most pages."""
    due = walker.path[len(_ROOT) :]
    reopening = "".join(f"<{tag} {_REOPENED}>" for tag in due)
    page = f"<!DOCTYPE html><body>{reopening}{_EDGE}{markup}{_EDGE}".encode(errors="replace")
    body = LexborHTMLParser(page, options=LexborDocumentOptions.WO_EVENTS).body
    assert body
    left_open, reopened = _left_open(body), 0
    ancestors: list[tuple[LexborNode, int]] = []  # each with the length of the walker's path outside it
    node = body.first_child
    while node or ancestors:
        if node is None:
            node, depth = ancestors.pop()
            if node.mem_id not in left_open:
                _close(walker, depth)
        elif node.is_text_node:
            walker.data(node.text_content or "")
        elif node.is_element_node:
            tag, attributes = node.tag or "", node.attributes
            if reopened < len(due) and _REOPENED in attributes:
                ancestors.append((node, len(_ROOT) + reopened))
                reopened += 1
            else:
                ancestors.append((node, len(walker.path)))
                walker.start(tag, {key: value or "" for key, value in attributes.items()})
                next(lines, None)
            node = node.first_child
            continue
        node = node.next


def _left_open(body: LexborNode) -> set[int]:
    """The elements around the part's end. What is misplaced in a table lands before it, but the table goes on."""
    last = [body]
    while child := last[-1].last_child:
        last.append(child)
    if not last[-1].is_comment_node:
        while last and last[-1].tag != "table":
            last.pop()
    return {node.mem_id for node in last}


def _close(walker: Walker, depth: int) -> None:
    while len(walker.path) > depth:
        walker.end(walker.path[-1])
