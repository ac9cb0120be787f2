"""From an analysed sentence to its phrase structure: the steps, in order."""

from sostav.phrases.categories import is_clause, is_predicate
from sostav.phrases.draft import Draft
from sostav.phrases.marks import add_marks
from sostav.phrases.prepare import prepare
from sostav.phrases.projection import Projection
from sostav.phrases.questions import find_wh_phrases
from sostav.phrases.series import arrange_series
from sostav.phrases.tree import Phrase
from sostav.phrases.word import Word
from sostav.syntax.steps import syntax_of
from sostav.units.sentence import Node, Sentence

_ROOTS = frozenset({"S", "SBARQ", "FRAG"})


def phrase_tree(sentence: Sentence) -> Phrase:
    return Phrase(sentence, phrase_nodes(sentence), 0)


def phrase_nodes(sentence: Sentence) -> tuple[Node, ...]:
    """The tree in preorder. A node's type is its category, its role the function tag, its tokens the bare ones."""
    tree = syntax_of(sentence)
    marks = {id: tree.forms[id] for id in range(1, len(tree.rows) + 1) if tree.is_mark[id]}
    if not tree.words:
        return (Node("FRAG", "", 0, 1, tuple(marks)),)
    root = prepare(tree)
    is_unfinished = not tree.is_mark[-2]  # as a query is: «где купить билет»
    find_wh_phrases(root.measure(), asks=is_unfinished or any("?" in mark for mark in marks.values()))
    for word in root.measure():
        if not word.position:
            word.position = word.rel
            arrange_series(word)
    words = root.measure()
    for word in words:
        word.is_predicate = is_predicate(word)
        word.is_clause = is_clause(word)
    built: dict[Word, Draft] = {}
    for word in reversed(words):
        built[word] = Projection(word, built).build()
    top = built[root]
    if top.label not in _ROOTS:
        top = Draft("FRAG", top.head, [top])
    add_marks(top, marks)
    return top.nodes()
