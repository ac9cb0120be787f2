"""Which words head a clause, and the category of a word's own phrase."""

from collections.abc import Callable

from sostav.lexicon import lists
from sostav.phrases.word import NOUN_POSITIONS, Layer, Word
from sostav.syntax.nodes import NOMINALS


def is_predicate(word: Word) -> bool:
    """A verb in any form but a long participle, or what stands in a verb's place."""
    if word.subject or word.auxiliary or word.child("orphan") or word.verb_form in ("Fin", "Inf", "Conv"):
        return True
    if word.rel == "conj" and word.joins_at < Layer.CLAUSE:
        return word.head.is_predicate
    is_state = (
        word.is_short
        or word.is_state_word
        or (word.upos == "ADV" and word.having(("iobj", "xcomp", "ccomp")))
    )
    return bool(is_state) and word.position in ("root", "ccomp", "advcl", "csubj", "acl", "aside")


def is_clause(word: Word) -> bool:
    """Whether it heads an S, or a FRAG. A bare infinitive or participle heads only a VP."""
    if word.is_root or word.subject or word.wh or word.child("mark") or word.child("orphan"):
        return True
    if word.rel == "conj":
        return word.joins_at >= Layer.CLAUSE
    if word.verb.verb_form == "Inf":
        return word.rel in ("csubj", "ccomp", "aside")
    return word.is_predicate


def is_interjection(word: Word) -> bool:
    """Treebanks tag some as particles: «да», «ну», «пожалуйста»."""
    is_listed = word.form in lists.INTERJECTIONS and word.upos == "PART" and not word.is_predicate
    return word.upos == "INTJ" or is_listed


def is_number(word: Word) -> bool:
    return word.position == "nummod" or (word.position == "amod" and word.is_figure)


def is_substantivized(word: Word) -> bool:
    """An adjective, a participle or a quantity word in a noun's place: «о главном», «много людей»."""
    if word.upos == "ADV":
        return word.position in ("nsubj", "obj")
    if word.upos not in ("ADJ", "DET") and word.verb_form != "Part":
        return False
    if word.upos == "DET" and word.child("acl"):  # «те, кто остался»
        return True
    if word.is_figure or word.child("case") or (word.rel == "conj" and word.head.child("case")):
        return True
    if word.rel == "conj" and word.head.upos == "NOUN" and not word.is_predicate:  # «яблоки и другие»
        return True
    is_depictive = word.position in ("obl", "appos") and word.case in ("Nom", "Ins")
    return word.position in NOUN_POSITIONS and not is_depictive


def is_verb(word: Word) -> bool:
    return bool(word.verb_form)


def is_adjective(word: Word) -> bool:
    if word.upos in ("ADJ", "DET") or word.is_state_word:
        return word.position != "advmod"
    if word.upos == "ADV":  # «ему холодно», but «он здесь»
        return word.is_predicate and word.form.endswith(("о", "ее", "ше", "же", "че")) and not word.wh_word
    return word.position in ("amod", "det") and word.upos != "NOUN"


def is_noun(word: Word) -> bool:
    return word.upos in NOMINALS


def is_preposition(word: Word) -> bool:
    return word.upos == "ADP"


# The first rule that holds gives the category. What is left is an ADVP.
_CATEGORIES: tuple[tuple[Callable[[Word], bool], str], ...] = (
    (is_interjection, "INTJ"),
    (is_number, "QP"),
    (is_substantivized, "NP"),
    (is_verb, "VP"),
    (is_adjective, "ADJP"),
    (is_noun, "NP"),
    (is_preposition, "PP"),
)


def category(word: Word) -> str:
    return next((label for holds, label in _CATEGORIES if holds(word)), "ADVP")
