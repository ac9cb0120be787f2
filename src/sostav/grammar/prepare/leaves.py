"""Words that share a leaf: a name, a numeral with its noun, a fixed phrase.

Each view draws this line for itself: school keeps «1990 году» apart, and Penn a numeral and its noun.
"""

from typing import Final

from sostav.grammar.draft import Draft
from sostav.grammar.word import Word, by_position
from sostav.lexicon import lists
from sostav.syntax.nodes import NOMINALS
from sostav.syntax.spelling import DASH

_NAMES: Final = ("PROPN", "X")
_MAY_SHARE: Final = frozenset(
    {"fixed", "goeswith", "compound", "flat", "nummod", "amod", "appos", "nmod", "list", "case"}
)
_INNER_MARKS: Final = (DASH, ".", "/", "'", "’")


def is_number(word: Word) -> bool:
    """Written in digits or Roman numerals, with no ending."""
    form = word.form
    if form[0].isdigit():
        return form[-1].isdigit()
    return word.upos == "ADJ" and not form.strip("ivxlх")


def shares_leaf(word: Word, head: Word, draft: Draft) -> bool:
    match word.rel:
        case "amod":
            return (
                is_number(word)
                and head.upos in NOMINALS
                and not word.child("conj")
                and not word.child("case")
            )
        case "fixed" if head.outsider and head.phrase:  # each word of an introduction is a leaf
            return False
        case "case":  # «на самом деле»
            return bool(head.phrase) and not head.outsider and head.child("fixed") is not None
        case "fixed" | "goeswith" | "compound":
            return _is_beside(word, head, draft)
        case "flat":  # a title before a name is a word of its own: «доктор Орлов»
            is_lower_case = word.upos in _NAMES and not draft.texts[head.id].istitle()
            is_title = head.upos == "NOUN" and (is_lower_case or head.id == 1)
            return not is_title and _is_beside(word, head, draft)
        case "nummod":
            return head.upos in NOMINALS and abs(word.id - head.id) <= 6 and not word.child("conj")
        case "appos":
            return word.upos in _NAMES and head.upos == word.upos and word.id == head.tokens[-1] + 1
        case "nmod" | "list" if word.upos == head.upos == "PROPN":  # a route: «Москва — Тверь»
            return word.id - 2 == head.tokens[-1] and draft.forms[word.id - 1] == DASH
        case "nmod" if is_number(word):  # a range: «150—200 мл»
            return (
                word.id - 2 in head.tokens
                and draft.forms[word.id - 1] == DASH
                and draft.forms[word.id - 2][-1].isdigit()
            )
        case "nmod":  # a date: «9 мая»
            return word.lemma in lists.TIME_NOUNS and word.id == head.id + 1 and is_number(head)
    return False


def _is_beside(word: Word, head: Word, draft: Draft) -> bool:
    """At most two tokens lie between the two, and no mark that a name or a fixed phrase would not hold."""
    between = range(head.tokens[-1] + 1, word.id) if word.id > head.id else range(word.id + 1, head.tokens[0])
    marks = {draft.forms[id] for id in between if id in draft.free}
    return len(between) <= 2 and marks <= {*_INNER_MARKS, "," if word.rel == "fixed" else DASH}


def merge_leaves(draft: Draft) -> None:
    for word in draft.words.values():
        if word.rel in _MAY_SHARE and not word.is_root and shares_leaf(word, word.head, draft):
            _merge(word, word.head, draft)


def _merge(word: Word, head: Word, draft: Draft) -> None:
    """The head takes the word, the marks between them, and what the word lists need to know of it."""
    if word.rel == "fixed":
        head.form = head.lemma = " ".join(part.form for part in sorted((head, word), key=by_position))
    elif word.lemma in lists.TIME_NOUNS and is_number(head):
        head.lemma, head.upos = word.lemma, "NOUN"
    counts = word.relation != "nummod:entity" if word.rel == "nummod" else word.upos == "NUM"
    head.counted = head.counted or word.counted or counts
    head.absorb(word)
    between = [id + 1 for id in head.tokens if id + 2 in head.tokens]
    if marks := draft.claim(between, _INNER_MARKS):
        head.tokens = sorted(head.tokens + marks)
        head.form = head.form.replace(" ", "-") if draft.forms[marks[0]] == DASH else head.form
