"""Direct speech: which words are the author's, and the scheme «П», — а."""

from sostav.lexicon import lists
from sostav.syntax.links import SPEECH
from sostav.syntax.nodes import Node
from sostav.syntax.spelling import DASH
from sostav.syntax.tree import QUOTES, Tree


def _stretches(tree: Tree) -> list[list[Node]]:
    """The words between the places where the speaker may change: two marks, of which one is a dash or a quote."""
    found: list[list[Node]] = []
    for word in tree.words:
        marks = tree.forms[found[-1][-1].id + 1 : word.id] if found else []
        is_a_border = len(marks) > 1 and (DASH in marks or not QUOTES.isdisjoint(marks))
        if not found or (is_a_border and word.part is not found[-1][-1].part):
            found.append([])
        found[-1].append(word)
    return found


def author_words(tree: Tree) -> list[Node]:
    """None unless the sentence has direct speech."""
    spoken = [part for part in tree.parts if part.link == SPEECH]
    if not spoken:
        return []
    verbs = [part.head for part in spoken if part.reports]
    verbs += [
        part.head.head
        for part in spoken
        if not part.reports and (not verbs or part.head.head.lemma in lists.SPEECH_VERBS)
    ]
    heads = {head for verb in verbs if verb.part for head in (verb, *verb.part.heads)}
    stretches = _stretches(tree)
    own = [not heads.isdisjoint(stretch) or _follows_a_quote(stretch[0], tree) for stretch in stretches]
    if all(own):
        return []
    start = stretches[own.index(False)][0].id
    if own[0] and "," in tree.forms[max(start - 3, 0) : start]:  # speech does not open after a comma
        return []
    return [word for stretch, is_own in zip(stretches, own, strict=True) if is_own for word in stretch]


def _follows_a_quote(word: Node, tree: Tree) -> bool:
    return tree.forms[word.id - 1] == DASH and "»" in tree.forms[max(word.id - 3, 0) : word.id]


def _marks(first: int, end: int, tree: Tree) -> list[str]:
    """In one style, whatever the text's: a quote right before a word opens, and any other closes."""
    opens = end < len(tree.forms) - 1
    return [
        ("«" if opens and id == end - 1 else "»")
        if tree.forms[id] in QUOTES
        else "—"
        if tree.forms[id] == DASH
        else tree.texts[id]
        for id in range(first, end)
    ]


def speech_items(authors: list[Node], tree: Tree) -> list[str]:
    """А for the author's words and П for the speech, with the marks between them. A small letter is kept."""
    items: list[str] = []
    own, previous = set(authors), tree.top
    for word in tree.words:
        if previous is tree.top or (word in own) != (previous in own):
            letter = "а" if word in own else "п"
            is_capital = not items or (tree.texts[word.id][0].isupper() and tree.forms[word.id - 2] != ",")
            if word in own and items:  # a name has a capital anyway
                is_capital = is_capital and word.upos != "PROPN"
            items += [*_marks(previous.id + 1, word.id, tree), letter.upper() if is_capital else letter]
        previous = word
    items += _marks(previous.id + 1, len(tree.forms) - 1, tree)
    is_closed = items.count("«") == items.count("»")
    return items if is_closed else [item for item in items if item not in QUOTES]
