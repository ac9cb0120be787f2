"""One shape for coordination: every member of a series hangs on the first."""

from sostav.grammar import lexicon
from sostav.grammar.draft import DASH, Draft
from sostav.grammar.word import NOUNS, Word, by_position


def is_own_clause(word: Word, head: Word) -> bool:
    """Whether a conjunct cannot share the subject of its head."""
    if word.has_subject or (word.elliptic and head.has_subject and word.case == "Nom"):
        return True
    subject = head.child("nsubj")
    if subject is None:
        return head.upos in NOUNS and not head.is_clause and word.verb_form == "Fin"
    if word.form in lexicon.STATE_WORDS and head.verb_form == "Fin":
        return True
    if word.verb_form != "Fin" or head.verb_form != "Fin":
        return False
    return any(
        name in word.feats and name in head.feats and word.feats[name] != head.feats[name]
        for name in ("Number", "Gender", "Person")
    )


def regroup_conjuncts(words: list[Word], draft: Draft) -> bool:
    """Hang a series on its first member, and a predicate on the clause whose subject it shares.

    Returns whether there was any series.
    """
    conjuncts = [word for word in words if word.rel == "conj"]
    for word in conjuncts:
        head = word.head
        if head.rel == "conj" and not head.enclosure:
            own, outer = word.child("cc"), head.child("cc")
            if not (own and outer and own.form != outer.form) or word.has_subject:
                head.head.adopt(word)
    for first in dict.fromkeys(word.head for word in conjuncts):
        clause = first
        series = sorted((dep for dep in first.deps if dep.rel == "conj"), key=by_position)
        for word in series:
            if is_own_clause(word, clause):
                clause = word
            elif clause is not first:
                clause.adopt(word)
        last = series[-1]
        if len(series) > 1 and last.lemma in lexicon.SUMMARY_WORDS and draft.forms[last.id - 1] == DASH:
            last.rel = "appos"
    for word in words:  # «поля, леса — всё»: the summary word heads, as it does before a list
        summary = word.rel == "appos" and word.lemma in lexicon.SUMMARY_WORDS
        if summary and draft.forms[word.id - 1] == DASH and word.head.child("conj") and word.head.rel:
            draft.promote(word, word.head, "appos")
    return bool(conjuncts)
