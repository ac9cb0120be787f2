"""Corrections of arcs that agreement or government rules out. Each rule looks at one word."""

from collections.abc import Iterator

from sostav.grammar import lexicon
from sostav.grammar.draft import DASH, Draft
from sostav.grammar.prepare.attachment import edges, is_separated, word_at
from sostav.grammar.word import NOUNS, Word


def agree(one: Word, other: Word, *features: str) -> bool:
    """Whether no feature that both have differs. A plural has no gender."""
    plural = "Plur" in (one.feats.get("Number"), other.feats.get("Number"))
    shared = (name for name in features if name in one.feats and name in other.feats)
    return all(one.feats[name] == other.feats[name] or (plural and name == "Gender") for name in shared)


def preceding(word: Word, draft: Draft) -> Iterator[Word]:
    """The last word before a subtree, and those above it that also come before: all that it could follow."""
    first = id = edges(word)[0]
    while id > 0 and not ((found := word_at(draft, id)) and id < first):
        id -= 1
    while id and found:
        if found.id < first:
            yield found
        found = None if found.is_root else found.head


def adjective_agrees_with_its_noun(word: Word, draft: Draft) -> None:
    """One that follows a noun in another case describes the next noun, or is the nominal part of the verb."""
    head = word.head
    if word.upos == "NOUN" and word.case == "Gen" and head.case != "Gen":  # «такого рода книги»
        word.rel = "nmod"
    elif word.id > head.id and not head.counted and not agree(word, head, "Case"):
        for id in range(word.id + 1, word.id + 5):
            noun = word_at(draft, id)
            if noun and noun.upos == "NOUN" and not word.dominates(noun) and not noun.preposition:
                if agree(word, noun, "Case", "Number", "Gender") and not is_separated(draft, word.id, id):
                    return noun.adopt(word)
                break
        if word.case == "Ins" and head.rel == "obj" and head.head.lemma in lexicon.JUDGEMENT_COPULAS:
            head.head.adopt(word)
            word.rel = "xcomp"
    return None


def conjuncts_share_their_case(word: Word, draft: Draft) -> None:
    """A bare noun is homogeneous with a noun in its own case, and not with a finite verb."""
    head = word.head
    if word.upos not in ("NOUN", "PROPN") or not word.case or word.counted or word.id < head.id:
        return
    if head.verb_form != "Fin" and (head.upos != "NOUN" or head.counted or agree(word, head, "Case")):
        return
    if word.preposition or word.is_clause or word.child("orphan") or DASH in draft.forms[head.id : word.id]:
        return
    if word.case == "Gen" and word.feats.get("Animacy") != "Anim":  # «части» may as well be a plural
        return
    for other in preceding(word, draft):
        if other is head or not head.dominates(other):
            return
        if other.upos in NOUNS and other.case == word.case:
            other.adopt(word)
            return


def verb_shares_a_subject_that_agrees(word: Word, draft: Draft) -> None:
    """«Она ждёт друга, который уехал, но обещал писать»: «обещал» cannot be said of her."""
    head, features = word.head, ("Number", "Gender", "Person")
    if word.verb_form != "Fin" or word.feats.get("Gender") == "Neut" or word.has_subject:
        return
    subject = head.child("nsubj")
    if subject is None or (agree(word, head, *features) and agree(word, subject, "Gender")):
        return
    for other in preceding(word, draft):
        if other is head or not head.dominates(other):
            return
        if other.verb_form == "Fin" and agree(word, other, "Tense", *features):
            other.adopt(word)
            return


def lone_nominative_is_the_subject(word: Word, draft: Draft) -> None:
    """A verb that lacks a subject takes the noun that lacks a predicate."""
    head = word.head
    if not head.is_root or head.upos not in NOUNS or head.case != "Nom" or head.is_clause:
        return
    if _lacks_a_subject(word) and agree(word, head, "Number", "Gender"):
        later = [dep for dep in head.deps if dep is not word and dep.rel and dep.id > word.id]
        draft.promote(word, head, "nsubj")
        word.adopt(*later)


def _lacks_a_subject(word: Word) -> bool:
    third = word.verb_form == "Fin" and word.feats.get("Person", "3") == "3" and word.id > word.head.id
    return third and not word.has_subject and not word.child("cc")


def dashes_enclose_an_apposition(word: Word, draft: Draft) -> None:
    """«Гости — дяди и тёти — разошлись», where the parse has made a predicate of the list."""
    head = word.head
    subject = head.child("nsubj")
    if (
        not subject
        or not head.is_root
        or head.upos not in NOUNS
        or head.child("cop")
        or not _lacks_a_subject(word)
    ):
        return
    enclosed = DASH in draft.forms[subject.id : head.id] and draft.forms[edges(word)[0] - 1] == DASH
    if enclosed and agree(word, subject, "Number", "Gender"):
        later = [dep for dep in head.deps if dep is not word and dep.rel and dep.id > word.id]
        draft.promote(word, head, "appos")
        word.adopt(subject, *later)
        subject.adopt(head)


def nominative_before_a_verb_is_its_subject(word: Word, draft: Draft) -> None:
    """«Класс разделился: Петя и Маша остались». With no mark before it, a verb cannot continue an earlier one."""
    noun = word_at(draft, edges(word)[0] - 1) if _lacks_a_subject(word) else None
    if noun is None or noun.upos not in NOUNS or noun.case != "Nom":
        return
    first = noun
    while first.rel == "conj" and first.head.upos in NOUNS:
        first = first.head
    fits = agree(word, noun, "Number", "Gender") or (first is not noun and word.feats.get("Number") == "Plur")
    if (
        fits
        and first.rel in ("appos", "parataxis", "conj")
        and not first.dominates(word)
        and not first.is_clause
    ):
        word.adopt(first)
        first.rel = "nsubj"


def name_is_an_apposition(word: Word, draft: Draft) -> None:
    """«город Иваново»; «директора завода Ивана Орлова», where the noun already has its genitive."""
    head = word.head
    if word.upos != "PROPN" or head.upos != "NOUN" or word.id < head.id or word.preposition:
        return
    undeclined = word.id == head.id + 1 and word.form == word.lemma and head.lemma in lexicon.GENERIC_NOUNS
    undeclined = undeclined and head.feats.get("Number") == "Sing"  # «реки Чили» are rivers of Chile
    persons = word.feats.get("Animacy") == head.feats.get("Animacy") == "Anim" and word.case == head.case
    if undeclined or (persons and any(dep.rel == "nmod" and head.id < dep.id < word.id for dep in head.deps)):
        word.rel = "appos"


def verb_governs_the_genitive(word: Word, draft: Draft) -> None:
    if word.head.lemma in lexicon.GENITIVE_VERBS and word.case == "Gen":
        word.rel = "obl"


def quantity_is_a_direct_object(word: Word, draft: Draft) -> None:
    """«собрали около ста подписей»: the preposition only makes the number approximate."""
    head = word.head
    if not word.counted or word.preposition not in ("около", "свыше", "порядка") or word.id < head.id:
        return
    transitive = head.upos == "VERB" and not head.form.endswith(("ся", "сь")) and not head.is_short
    if transitive and head.has_subject and not head.child("obj") and word.lemma not in lexicon.TIME_WORDS:
        word.rel = "obj"
