"""One shape for coordination: every member of a series hangs on the first."""

from sostav.grammar.draft import Draft
from sostav.grammar.word import Word
from sostav.lexicon import lists
from sostav.syntax.nodes import NOMINALS
from sostav.syntax.spelling import DASH


def regroup_conjuncts(draft: Draft) -> None:
    """Hang a series on its first member, unless a later one has a preposition to share."""
    if not any(word.rel == "conj" for word in draft.words.values()):
        return
    words = draft.root.walk()
    conjuncts = [word for word in words if word.rel == "conj"]
    for word in conjuncts:
        if _continues_the_outer_series(word):
            word.head.head.adopt(word)
    for first in dict.fromkeys(word.head for word in conjuncts):
        series = first.having(("conj",))
        if len(series) < 2:
            continue
        _share_prepositions(series)
        last = series[-1]
        if last.lemma in lists.SUMMARY_WORDS and draft.forms[last.id - 1] == DASH:
            last.rel = "appos"
    if DASH in draft.forms:
        _raise_summary_words(words, draft)


def _continues_the_outer_series(word: Word) -> bool:
    """Whether it hangs on a conjunct only as a link of a chain. «Чай или кофе и сок» is a series in a series."""
    head = word.head
    if head.rel != "conj" or head.enclosure or (head.opens_clause and not word.opens_clause):
        return False
    own, outer = word.child("cc"), head.child("cc")
    return own is None or outer is None or own.form == outer.form or word.opens_clause


def _share_prepositions(series: list[Word]) -> None:
    """«в комнатах, на диванах и коврах»: a noun hangs on the member whose preposition it shares."""
    holder: Word | None = None
    for word in series:
        if word.upos not in NOMINALS or word.is_clause or word.opens_clause:
            holder = None
        elif word.child("case"):
            holder = word
        elif holder and word.case == holder.case:
            holder.adopt(word)


def _raise_summary_words(words: list[Word], draft: Draft) -> None:
    """«поля, леса — всё»: the summary word heads, as it does before a list."""
    for word in words:
        summary = word.rel == "appos" and word.lemma in lists.SUMMARY_WORDS
        if summary and draft.forms[word.id - 1] == DASH and word.head.child("conj") and word.head.rel:
            draft.promote(word, word.head, "appos")
