"""Corrections of arcs that punctuation or word order rules out. Each rule looks at one word."""

from sostav.grammar import lexicon
from sostav.grammar.draft import DASH, Draft
from sostav.grammar.word import NOUNS, VERBS, Word

_SEPARATORS = (",", ";", ":", DASH)


def is_separated(draft: Draft, first: int, last: int) -> bool:
    between = draft.forms[min(first, last) + 1 : max(first, last)]
    return any(mark in between for mark in _SEPARATORS)


def edges(word: Word) -> tuple[int, int]:
    """The first and the last token of a subtree as it now is."""
    ids = [id for below in word.subtree() for id in below.tokens or (below.id,)]
    return min(ids), max(ids)


def word_at(draft: Draft, id: int) -> Word | None:
    found = draft.words.get(id)
    return found if found and draft.holds(found) else None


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
    if crossed and is_separated(draft, crossed.id, head.id):
        crossed.adopt(word)


def member_stays_with_the_verb_of_its_stretch(word: Word, draft: Draft) -> None:
    """A word in the same unpunctuated stretch as a finite verb does not belong to a word outside the stretch."""
    if abs(word.id - word.head.id) < 3 or not is_separated(draft, word.id, word.head.id):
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


def member_does_not_cross_a_conjunction(word: Word, draft: Draft) -> None:
    """«счёл план удачным и ушёл»: what stands before «и» is not the second verb's."""
    head = word.head
    conjunction = head.child("cc") if head.rel == "conj" and head.verb_form == "Fin" else None
    if conjunction and head.head.id < word.id == conjunction.id - 1 < head.id:
        earlier = [dep for dep in head.head.deps if dep.rel == "conj" and dep.id < word.id]
        max([head.head, *earlier], key=lambda verb: verb.id).adopt(word)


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
        noun = word_at(draft, edges(word)[0] - 1)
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
    head, after = word.head, word_at(draft, word.id + 1)
    is_second = any(dep.rel == "cc" and dep.id < word.id - 1 for dep in head.deps)
    if is_second and word.tokens:
        after = word_at(draft, word.tokens[-1] + 1)
    if (head.rel == "conj" and not is_second) or after is None or word.dominates(after):
        return
    if after.rel == "amod" and after.head is head:  # between two definitions of one noun
        if any(dep.rel == "amod" and dep.id == word.id - 1 for dep in head.deps):
            after.adopt(word)
        return
    while after.rel != "conj" and after.head.id > word.id and not after.is_root:
        after = after.head
    opens_sentence_part = head.is_root and (after.upos not in NOUNS or after.id > word.id + 3)
    if after.rel == "conj" and after.head.id < word.id and not after.child("cc") and not opens_sentence_part:
        after.adopt(word)


def circumstance_belongs_to_the_verb(word: Word, draft: Draft) -> None:
    """«видел когда-нибудь море». So does a second prepositional group of an adverb, or of a subject."""
    head, verb = word.head, word.head.head
    if not head.rel or head.is_root or not verb.is_clause:
        return
    if word.rel == "advmod":
        member = head.rel in ("nsubj", "obj") and head.upos in NOUNS and word.id < head.id
        moves = member and word.form in lexicon.CIRCUMSTANTIAL_ADVERBS
    elif head.id < word.id < verb.id and word.preposition:
        second = any(head.id < dep.id < word.id and dep.preposition for dep in head.deps)
        adverbial = head.rel == "nsubj" and word.preposition in lexicon.ADVERBIAL_PREPOSITIONS
        moves = second and (adverbial or head.rel == "advmod")
    else:
        return
    if moves:
        verb.adopt(word)
        word.rel = "obl" if word.rel == "nmod" else word.rel


def complement_follows_its_adjective(word: Word, draft: Draft) -> None:
    """«старый и знакомый с детства двор»: definitions do not share what follows the last of them."""
    if word.head.rel == "amod":
        between = [dep for dep in word.head.deps if dep.rel == "conj" and word.head.id < dep.id < word.id]
        if between:
            max(between, key=lambda dep: dep.id).adopt(word)
