"""Function tags: what a phrase is to the word that it depends on."""

from collections.abc import Callable

from sostav.lexicon import lists
from sostav.phrases.word import Word
from sostav.syntax.criteria.verdicts import circumstance
from sostav.syntax.nodes import NOMINALS, SUBJECTS

_ADVERBIALS = frozenset({"obl", "advmod", "advcl", "xcomp"})
_UNTAGGED = frozenset({"nmod", "amod", "det", "obj", "acl", "appos", "nummod"})
# By the kind of an adverbial or of a subordinate clause.
_KINDS = {
    "времени": "TMP",
    "места": "LOC",
    "образа действия": "MNR",
    "сравнения": "MNR",
    "причины": "PRP",
    "цели": "PRP",
}


def _is_bare_noun(word: Word, case: str) -> bool:
    return word.rel in ("iobj", "obl") and word.case == case and not word.child("case")


def is_subject(word: Word) -> bool:
    return word.rel in SUBJECTS


def is_address(word: Word) -> bool:
    return word.rel == "vocative"


def is_fronted_complement(word: Word) -> bool:
    return word.rel == "ccomp" and word.id < word.head.id


def is_predicative(word: Word) -> bool:
    """«Стал врачом», «счёл его правым»."""
    if word.rel == "xcomp":
        return not (word.verb.verb_form or word.is_clause)
    return _is_bare_noun(word, "Ins") and word.head.lemma in lists.COPULAS and not circumstance(word.node)


def is_agent(word: Word) -> bool:
    return word.deprel == "obl:agent"


def is_dative(word: Word) -> bool:
    return _is_bare_noun(word, "Dat")


# The first rule that holds gives the tag. What is left may be an adverbial.
_FUNCTIONS: tuple[tuple[Callable[[Word], bool], str], ...] = (
    (is_subject, "SBJ"),
    (is_address, "VOC"),
    (is_fronted_complement, "TPC"),
    (is_predicative, "PRD"),
    (is_agent, "LGS"),
    (is_dative, "DTV"),
)


def _adverbial(word: Word) -> str:
    """A gerund phrase has no tag of its kind, and only a verb has a manner."""
    tag = ""
    if word.part and word.part.kind and word.opens_clause:
        tag = _KINDS.get(word.part.kind, "")
    elif word.verb_form != "Conv" and (found := circumstance(word.node)):
        tag = "DIR" if found.question in ("куда?", "откуда?") else _KINDS.get(found.kind or "", "")
    if tag and (tag != "MNR" or word.head.verb_form):
        return tag
    return "ADV" if word.rel == "advcl" and (word.head.is_predicate or word.head.upos not in NOMINALS) else ""


def function(word: Word) -> str:
    if word.rel in _UNTAGGED:
        return ""
    tag = next((tag for holds, tag in _FUNCTIONS if holds(word)), "")
    return tag or (_adverbial(word) if word.rel in _ADVERBIALS else "")
