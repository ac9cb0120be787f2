"""The phrase with a relative or question word, which opens a clause and stands outside its S.

The syntax knows only the word that joins a subordinate clause. Here a direct question has such a phrase too.
"""

from collections.abc import Sequence

from sostav.lexicon import lists
from sostav.phrases.word import NOUN_MODIFIERS, Word

_RELATIVE_PRONOUNS = frozenset({"который", "каковой", "кой"})  # only these may follow their noun
_CONJUNCTIONS = frozenset({"что", "как", "когда"})
# These pass a WH word up to their head: «в чьём доме», «автор которой», «как долго».
_CARRIERS = frozenset({"nmod", "det", "amod", "nummod", "advmod"})
_BEFORE_WH = frozenset({"cc", "particle", "vocative", "discourse", "aside", "advcl"})
_DEPENDENT_CLAUSES = frozenset({"acl", "ccomp", "csubj", "advcl", "xcomp", "aside", "nsubj", "obj"})


def _is_wh_word(word: Word) -> bool:
    if (
        word.lemma not in lists.RELATIVE_WORDS
        or len(word.tokens) > 1
        or word.rel in ("case", "cc", "aux", "particle")
    ):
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
    while members := [dep for dep in word.deps if dep.rel not in _BEFORE_WH and dep.first < clause.id]:
        word = min(members, key=lambda dep: dep.first)
        if word.wh_word and word.id < clause.id:
            return word
        if word.id < clause.id or word.child("mark") or word.subject:
            break
    return None


def _asks_for_predicate(clause: Word, opening: Word | None) -> bool:
    """Whether the predicate is itself the WH phrase, before its subject: «кто он», «в чём дело», «чей сын он»."""
    if not (clause.wh_word and clause.subject and clause.subject.id > clause.id):
        return False
    return opening is None or (opening.wh_word is clause.wh_word and opening.rel in NOUN_MODIFIERS)


def _wh_phrase(clause: Word) -> Word | None:
    opening = _opening(clause)
    if _asks_for_predicate(clause, opening):
        return clause
    is_predicate = clause.verb.verb_form or clause.subject or clause.is_short or clause.is_state_word
    return opening if is_predicate else None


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
                found.attach(word, "advmod" if found.rel == "mark" else "")
