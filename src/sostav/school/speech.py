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
    words = [word for stretch in _stretches(tree) if not heads.isdisjoint(stretch) for word in stretch]
    return words if len(words) < len(tree.words) else []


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
            items += [*tree.texts[previous.id + 1 : word.id], letter.upper() if is_capital else letter]
        previous = word
    return [*items, *tree.texts[previous.id + 1 : -1]]
