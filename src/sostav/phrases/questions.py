"""The phrase with a relative or question word, which opens a clause and stands outside its S."""

from collections.abc import Sequence

from sostav.grammar import lexicon
from sostav.phrases.word import NOUN_MODIFIERS, NOUNS, Word

_WH_WORDS = lexicon.RELATIVE_WORDS | {"каковой", "кой", "насколько", "почем", "отколе", "доколе"}
_RELATIVE_PRONOUNS = frozenset({"который", "каковой", "кой"})  # only these may follow their noun
_CONJUNCTIONS = frozenset({"что", "как", "когда"})
_CARRIERS = frozenset(
    {"nmod", "det", "amod", "nummod", "advmod"}
)  # «в чьём доме», «автор которой», «как долго»
_BEFORE_WH = frozenset({"cc", "particle", "vocative", "discourse", "aside", "advcl"})
_DEPENDENT_CLAUSES = frozenset({"acl", "ccomp", "csubj", "advcl", "xcomp", "aside", "nsubj", "obj"})


def _is_wh_word(word: Word) -> bool:
    if word.lemma not in _WH_WORDS or len(word.ids) > 1 or word.rel in ("case", "cc", "particle"):
        return False
    if word.rel == "mark":  # «день, когда…» has a relative word
        return word.lemma not in _CONJUNCTIONS or (word.lemma == "когда" and word.head.rel == "acl")
    return True


def _carried(word: Word) -> Word | None:
    if _is_wh_word(word):
        return word
    for dep in word.deps:
        if not dep.wh_word or dep.rel not in _CARRIERS or word.verb_form or dep.is_finite or dep.subject:
            continue
        if dep.id < word.id or dep.wh_word.lemma in _RELATIVE_PRONOUNS:
            return dep.wh_word
    return None


def _opening(clause: Word) -> Word | None:
    """The first member of a clause, or of an infinitive in it: «которую я хочу прочитать»."""
    word = clause
    while members := [dep for dep in word.deps if dep.rel not in _BEFORE_WH and dep.left < clause.id]:
        word = min(members, key=lambda dep: dep.left)
        if word.wh_word and word.id < clause.id:
            return word
        if word.id < clause.id or word.child("mark") or word.subject:
            break
    return None


def _wh_phrase(clause: Word) -> Word | None:
    found, subject = _opening(clause), clause.subject
    if clause.wh_word and subject and subject.id > clause.id:
        is_own = (
            clause.wh_word is clause or clause.upos not in NOUNS or not found or found.rel in NOUN_MODIFIERS
        )
        if (
            is_own
            and (found is None or found.wh_word is clause.wh_word)
            and not (found and found.rel == "advmod")
        ):
            return clause  # the predicate itself: «кто он», «в чём дело»
    is_predicate = clause.verb_form or clause.auxiliary or subject or clause.is_short or clause.is_state_word
    return found if is_predicate else None


def find_wh_phrases(words: Sequence[Word], asks: bool) -> None:
    """`words` has heads before dependents. A main clause has a WH phrase only in a sentence that `asks`."""
    for word in reversed(words):
        word.wh_word = _carried(word)
    if not any(word.wh_word for word in words):
        return
    dependent: set[Word] = set()
    taken: set[Word] = set()
    for word in words:
        is_joined = word.rel in ("conj", "juxtaposed")
        if word.head in dependent if is_joined else word.rel in _DEPENDENT_CLAUSES:
            dependent.add(word)
        elif not (asks and (is_joined or word.is_root)):
            continue
        found = _wh_phrase(word)
        if found and found not in taken and not any(mark is not found for mark in word.having(("mark",))):
            taken.add(found)
            word.wh = found
            if found is not word:
                word.adopt(found, "advmod" if found.rel == "mark" else "")
