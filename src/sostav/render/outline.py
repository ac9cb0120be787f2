"""A tree as an indented list, in the order of the words. It fits a narrow screen and a sheet of paper."""

from collections.abc import Iterator

from sostav.phrases.build import phrase_tree
from sostav.render.canvas import as_text
from sostav.render.label_sets import Labels
from sostav.render.look import Look
from sostav.render.nodes import Node, is_doubtful, nodes_of
from sostav.render.terminal import id_prefix, printable, with_rails
from sostav.units.sentence import Sentence, Token, spelled

_DEEPEST = 16  # deeper levels are not indented further, or they would leave no room for a word

Item = Node | list[Token]


def _parts(node: Node) -> list[Item]:
    """Its children, with the runs of its own words between them. A node of words alone has no parts."""
    if not node.children:
        return []
    both: list[Node | Token] = [*node.children, *node.words]
    both.sort(key=lambda part: part.tokens[0].id if isinstance(part, Node) else part.id)
    found: list[Item] = []
    for part in both:
        if isinstance(part, Node):
            found.append(part)
        elif found and isinstance(found[-1], list):
            found[-1].append(part)
        else:
            found.append([part])
    return found


def _rows(top: Node) -> Iterator[tuple[int, Item]]:
    stack: list[tuple[int, Item]] = [(0, top)]
    while stack:
        depth, item = stack.pop()
        yield depth, item
        if isinstance(item, Node):
            stack += ((depth + 1, part) for part in reversed(_parts(item)))


def phrase_outline(sentence: Sentence, labels: Labels) -> str:
    """For a terminal."""
    rows = []
    for depth, item in _rows(nodes_of(phrase_tree(sentence), Look.of(labels))[0]):
        if isinstance(item, Node):
            words = "" if item.children else f"  {printable(spelled(item.words))}"
            rows.append((depth, item.label + words))
        else:
            rows.append((depth, printable(spelled(item))))
    return "\n".join([id_prefix(sentence) + printable(sentence.text), *with_rails(rows)]) + "\n"


def _words(tokens: list[Token]) -> str:
    tags = ("mark" if is_doubtful(token) else "span" for token in tokens)
    words = (
        f'<{tag} data-id="{token.id}">{as_text(token.text)}</{tag}>'
        for tag, token in zip(tags, tokens, strict=True)
    )
    return f'<span lang="ru">{" ".join(words)}</span>'


def _opening(node: Node, depth: int, look: Look) -> tuple[str, str]:
    """A node's own row with the start of the list under it, and what ends them."""
    title = "\n".join(as_text(line, 400) for line in node.title if line)
    pointable = f'data-tokens="{" ".join(str(token.id) for token in node.tokens)}" title="{title}"'
    label = f'<span class="label {as_text(node.kind)}">{as_text(node.label)}</span>'
    if not node.children:
        return f"<li><div {pointable}>{label} {_words(sorted(node.words))}</div>", "</li>"
    below = '<ul class="flush">' if depth >= _DEEPEST else "<ul>"
    if not node.is_clause:
        return f"<li><div {pointable}>{label}</div>{below}", "</ul></li>"
    state = "" if node.index in look.folded else ' open=""'
    gist = f'<span class="gist" lang="ru">{as_text(spelled(node.tokens), 600)}</span>'
    summary = f"<summary {pointable}>{label} {gist}</summary>"
    return f'<li><details data-clause="{node.index}"{state}>{summary}{below}', "</ul></details></li>"


def html_outline(top: Node, look: Look) -> str:
    """Its clauses fold without a script."""
    pieces: list[str] = []
    endings: list[str] = []
    for depth, item in _rows(top):
        while len(endings) > depth:
            pieces.append(endings.pop())
        opening, ending = (
            _opening(item, depth, look) if isinstance(item, Node) else (f"<li>{_words(item)}", "</li>")
        )
        pieces.append(opening)
        endings.append(ending)
    return f'<ul class="outline">{"".join([*pieces, *reversed(endings)])}</ul>'
