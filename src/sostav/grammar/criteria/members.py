"""Criteria for the parts of a compound predicate and for secondary members."""

from sostav.grammar import lexicon
from sostav.grammar.draft import Draft
from sostav.grammar.links import Link
from sostav.grammar.word import NOUNS, VERBS, Word


def is_infinitive_after_copula(word: Word, head: Word, draft: Draft) -> bool:
    if word.verb_form != "Inf" or not head.predicative or word.child("mark") or head.enclosure:
        return False
    modal = head.lemma in lexicon.MODAL_ADJECTIVES and (head.is_short or head.upos == "ADJ")
    return (modal or head.lemma in lexicon.VERBAL_COPULAS) and not head.linked(
        (Link.INFINITIVE, Link.NOMINAL)
    )


def is_nominal_after_copula(word: Word, head: Word, draft: Draft) -> bool:
    if head.lemma in lexicon.NOMINAL_COPULAS:
        fits = word.case == "Ins" or word.rel == "xcomp" or word.is_short or word.feats.get("Degree") == "Cmp"
        fits = fits or (word.form == "так" and head.lemma == "быть")
    elif head.lemma in lexicon.JUDGEMENT_COPULAS:
        names = head.lemma in lexicon.NAMING_COPULAS and head.child("obj") is not None
        fits = word.rel == "xcomp" or (word.case == "Ins" and (word.upos == "ADJ" or names))
    else:
        return False
    if (
        not fits
        or not head.predicative
        or word.verb_form not in ("", "Part")
        or word.preposition
        or head.enclosure
    ):
        return False
    if word.rel != "xcomp" and (head.child("xcomp") or word.lemma in lexicon.TIME_WORDS):
        return False
    return not head.linked((Link.INFINITIVE, Link.NOMINAL))


def has_adverbial_preposition(word: Word, head: Word, draft: Draft) -> bool:
    return word.preposition in lexicon.ADVERBIAL_PREPOSITIONS


def names_a_time(word: Word, head: Word, draft: Draft) -> bool:
    if word.lemma in lexicon.TIME_PARTS:
        timely = any(dep.lemma in lexicon.TIME_WORDS for dep in word.deps)
    else:
        is_year = len(word.form) == 4 and word.form.isdigit() and word.form[:2] in ("17", "18", "19", "20")
        timely = is_year or word.lemma in lexicon.TIME_WORDS
    if not timely:
        return False
    if preposition := word.preposition:
        return preposition not in lexicon.TOPIC_PREPOSITIONS
    return word.case != "Dat" and (head.upos not in NOUNS or (head.predicative and word.case != "Gen"))


def names_a_manner(word: Word, head: Word, draft: Draft) -> bool:
    preposition = word.preposition
    if not preposition and head.lemma in lexicon.INSTRUMENTAL_VERBS:
        return False
    phrase = f"{preposition} {word.form}" if preposition else word.form
    return phrase in lexicon.MANNER_PHRASES and head.upos not in NOUNS


def is_infinitive_of_purpose(word: Word, head: Word, draft: Draft) -> bool:
    return word.verb_form == "Inf" and (head.lemma in lexicon.MOTION_VERBS or word.rel == "advcl")


def is_degree_of_a_definition(word: Word, head: Word, draft: Draft) -> bool:
    return word.form in lexicon.DEGREE_ADVERBS and head.link == Link.DEFINITION


def is_declined_before_a_noun(word: Word, head: Word, draft: Draft) -> bool:
    return head.upos in NOUNS and word.id < head.id and not word.is_short and is_adjectival(word, head, draft)


def describes_the_action(word: Word, head: Word, draft: Draft) -> bool:
    """«пришёл сам», «вернулся усталым»"""
    adjectival = word.upos in ("ADJ", "DET") and not word.preposition and head.upos in VERBS
    return adjectival and (word.lemma in ("сам", "один") or word.rel in ("advcl", "xcomp", "acl"))


def agrees_like_an_adjective(word: Word, head: Word, draft: Draft) -> bool:
    if word.preposition or head.upos in VERBS:
        return False
    if word.form in ("его", "ее", "их"):
        return word.id < head.id
    adjectival = word.upos in ("ADJ", "DET") or word.verb_form == "Part"
    return adjectival and (word.rel == "acl" or word.case == head.case or word.id < head.id)


def is_object_of_verbal_noun(word: Word, head: Word, draft: Draft) -> bool:
    return head.lemma in lexicon.VERBAL_NOUNS and word.case == "Gen" and not word.preposition


def is_nominal_or_infinitive(word: Word, head: Word, draft: Draft) -> bool:
    return word.upos in NOUNS or word.verb_form == "Inf" or bool(word.preposition)


def is_adjectival(word: Word, head: Word, draft: Draft) -> bool:
    return word.upos in ("ADJ", "DET") or word.verb_form == "Part"
