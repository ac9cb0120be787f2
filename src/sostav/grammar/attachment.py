"""Corrections of arcs that punctuation or word order rules out. Each rule looks at one word."""

from sostav.grammar.draft import DASH, Draft
from sostav.grammar.word import NOUNS, VERBS, Word

_SEPARATORS = (",", ";", ":", DASH)


def _is_separated(draft: Draft, first: int, last: int) -> bool:
    between = draft.forms[min(first, last) + 1 : max(first, last)]
    return any(mark in between for mark in _SEPARATORS)


def _neighbour(draft: Draft, word: Word, step: int) -> Word | None:
    """The word just outside a subtree, to its left (-1) or right (+1)."""
    ids = [id for below in word.subtree() for id in below.tokens]
    found = draft.words.get((max(ids) if step > 0 else min(ids)) + step)
    return found if found and draft.holds(found) and not word.dominates(found) else None


def arc_does_not_jump_over_a_higher_clause(word: Word, draft: Draft) -> None:
    """A word cannot reach its head across both a mark and a word that the head itself depends on."""
    head = above = word.head
    if abs(word.id - head.id) < 3:
        return
    crossed = None
    while not above.is_root and above.rel:
        above = above.head
        if word.id < above.id < head.id or head.id < above.id < word.id:
            crossed = above
    if crossed and _is_separated(draft, crossed.id, head.id):
        crossed.adopt(word)


def member_stays_with_the_verb_of_its_stretch(word: Word, draft: Draft) -> None:
    """A word in the same unpunctuated stretch as a finite verb does not belong to a word outside the stretch."""
    if abs(word.id - word.head.id) < 3 or not _is_separated(draft, word.id, word.head.id):
        return
    for step in (1, -1):
        id = word.id + step
        while 0 < id <= draft.size and draft.forms[id] not in (*_SEPARATORS, "и", "или"):
            verb = draft.words.get(id)
            if verb and verb.verb_form == "Fin" and verb.upos == "VERB" and draft.holds(verb):
                if not word.dominates(verb):
                    verb.adopt(word)
                return
            id += step


def preposition_precedes_its_noun(word: Word, draft: Draft) -> None:
    """A preposition hung on a finite verb, on an earlier word or across another one belongs to the next noun."""
    head = word.head
    if word.upos != "ADP" or word.form in ("назад", "спустя", "ради", "вопреки", "навстречу"):
        return
    shadowed = any(dep.rel == "case" and word.id + 1 < dep.id < head.id for dep in head.deps)
    if head.id < word.id or head.verb_form == "Fin" or shadowed:
        following = (draft.words.get(id) for id in range(word.id + 1, word.id + 5))
        noun = next(
            (other for other in following if other and other.upos in NOUNS and draft.holds(other)), None
        )
        if noun and not noun.child("case") and not word.dominates(noun):
            noun.adopt(word)


def genitive_follows_its_noun(word: Word, draft: Draft) -> None:
    """A bare genitive right after a noun is that noun's, and not a verb's, unless the verb is negated."""
    head = word.head
    if word.case != "Gen" or word.upos not in ("NOUN", "PROPN") or word.counted or word.preposition:
        return
    if head.upos in VERBS and not any(dep.form == "не" for dep in head.deps) and head.form != "нет":
        noun = _neighbour(draft, word, -1)
        if noun and noun.upos == "NOUN" and noun.head is head and noun.rel in ("obj", "obl", "nsubj"):
            noun.adopt(word)
            word.rel = "nmod"


def conjunction_makes_a_conjunct(word: Word, draft: Draft) -> None:
    """Of two subjects or objects, the one that has «и» or «а» before it is homogeneous with the other."""
    conjunction = word.child("cc")
    if conjunction and conjunction.id < word.id:
        earlier = [dep for dep in word.head.deps if dep.rel == word.rel and dep.id < conjunction.id]
        if earlier:
            max(earlier, key=lambda dep: dep.id).adopt(word)
            word.rel = "conj"


def opening_words_belong_to_the_first_clause(word: Word, draft: Draft) -> None:
    """An introduction or a conjunction that opens the sentence is not part of a later conjunct."""
    head = word.head
    while not head.is_root and head.rel and head.rel not in ("advcl", "ccomp", "parataxis"):
        head = head.head
    opening = word.rel == "intro" or word.form in ("а", "но")
    if opening and head.is_root and head is not word.head and min(below.id for below in word.subtree()) == 1:
        head.adopt(word)


def conjunction_opens_the_next_conjunct(word: Word, draft: Draft) -> None:
    after = draft.words.get(word.id + 1)
    if word.head.rel in ("conj", "root") or after is None or not draft.holds(after) or word.dominates(after):
        return
    while after.rel != "conj" and after.head.id > word.id and not after.is_root:
        after = after.head
    if after.rel == "conj" and after.head.id < word.id and not after.child("cc"):
        after.adopt(word)


def clause_follows_the_word_that_it_explains(word: Word, draft: Draft) -> None:
    """«о том, что…» fills the pointing word, and «…, который…» describes a noun before it."""
    ids = sorted(id for below in word.subtree() for id in below.tokens)
    before = draft.words.get(ids[0] - 2) if draft.forms[ids[0] - 1] == "," else None
    if before is None or not draft.holds(before) or word.dominates(before) or before.upos not in NOUNS:
        return
    pointing = before.form in ("том", "того", "тому", "тем") and before.upos == "PRON" and word.rel != "conj"
    opening = draft.forms[ids[0] : ids[0] + 2]
    relative = any(form.startswith("котор") for form in opening) and word.rel != "conj"
    if pointing or (relative and (word.head.upos in VERBS or word.head.id > word.id)):
        before.adopt(word)
        word.rel = "acl"
