"""Criteria for the parts of a compound predicate and for secondary members."""

import re

from sostav.grammar import lexicon
from sostav.grammar.draft import Draft
from sostav.grammar.links import Link
from sostav.grammar.word import NOUNS, VERBS, Word

_YEAR = re.compile(r"(?:1[7-9]|20)\d\d(?:-\w{1,2})?|[1-9]0-[ехм]и?")  # also a decade: «1990-х», «90-е»


def is_infinitive_after_copula(word: Word, head: Word, draft: Draft) -> bool:
    """«начал петь», «должен уйти»"""
    if word.verb_form != "Inf" or not head.predicative or word.child("mark") or head.enclosure:
        return False
    if head.lemma in ("желать", "пожелать") and any(dep.case == "Dat" for dep in head.deps):
        return False  # «желаю вам отдохнуть»: the action is another's
    modal = head.lemma in lexicon.MODAL_ADJECTIVES and (head.is_short or head.upos == "ADJ")
    return (modal or head.lemma in lexicon.VERBAL_COPULAS) and not _has_its_main_part(head)


def is_infinitive_after_impersonal_copula(word: Word, head: Word, draft: Draft) -> bool:
    """«пришлось ждать», which treebanks call a subject; but in «стало трудно ждать» it is one."""
    is_modal = head.upos == "VERB" and head.lemma not in ("быть", "есть") and not head.child("xcomp")
    return is_modal and is_infinitive_after_copula(word, head, draft)


def is_nominal_after_copula(word: Word, head: Word, draft: Draft) -> bool:
    """«стал врачом», «счёл его правым». An `xcomp` is the nominal part; with none, the form decides."""
    if not _takes_a_nominal(head) or not head.predicative or head.enclosure or _has_its_main_part(head):
        return False
    if word.verb_form not in ("", "Part") or word.preposition:
        return False
    if word.rel == "xcomp":
        return True
    if head.child("xcomp") or word.lemma in lexicon.TIME_WORDS:
        return False
    if head.lemma in lexicon.NOMINAL_COPULAS:
        return _has_predicative_form(word, head) or draft.relation(word) == "obl:depict"
    names_the_object = head.lemma in lexicon.NAMING_COPULAS and head.child("obj") is not None
    return word.case == "Ins" and (word.upos == "ADJ" or names_the_object)


def _takes_a_nominal(verb: Word) -> bool:
    return verb.lemma in lexicon.NOMINAL_COPULAS or verb.lemma in lexicon.JUDGEMENT_COPULAS


def _has_its_main_part(copula: Word) -> bool:
    return bool(copula.linked((Link.INFINITIVE, Link.NOMINAL)))


def _has_predicative_form(word: Word, copula: Word) -> bool:
    """«стал врачом», «оказался прав», «стало лучше», «было так»; in «раньше казалось» the adverb tells a time."""
    if word.feats.get("Degree") == "Cmp":
        return word.form not in lexicon.CIRCUMSTANTIAL_ADVERBS
    return word.case == "Ins" or word.is_short or (word.form == "так" and copula.lemma == "быть")


def is_direct_object(word: Word, head: Word, draft: Draft) -> bool:
    """Some treebanks call any governed noun an object: «владеть языком», «бояться грозы»."""
    return not word.is_oblique and not (word.case == "Gen" and head.lemma in lexicon.GENITIVE_VERBS)


def has_adverbial_preposition(word: Word, head: Word, draft: Draft) -> bool:
    """«из-за дождя», «в случае отказа»; also «в этом случае», where the noun is no part of a preposition."""
    preposition = word.preposition
    if not preposition:
        return False
    return (
        preposition in lexicon.ADVERBIAL_PREPOSITIONS
        or f"{preposition} {word.form}" in lexicon.CONDITION_PHRASES
    )


def names_a_time(word: Word, head: Word, draft: Draft) -> bool:
    """«утром», «в 1990-х», «до войны», «в конце мая»; not «мечтать о лете» or «итоги года»."""
    if not _is_time(word):
        return False
    if preposition := word.preposition:
        return preposition not in lexicon.TOPIC_PREPOSITIONS
    if word.rel in ("obj", "iobj"):  # the verb governs it: «дождаться утра», «гордиться прошлым»
        return False
    has_number = len(word.tokens) > 1 or word.form[0].isdigit()
    if has_number and head.upos in NOUNS and head.lemma in lexicon.TIME_WORDS:
        return head.link == Link.ADVERBIAL and not word.counted  # the year of a date: «в мае 1990 года»
    return word.case != "Dat" and (head.upos not in NOUNS or (head.predicative and word.case != "Gen"))


def _is_time(word: Word) -> bool:
    lemma = word.lemma
    if lemma in lexicon.TIME_WORDS:  # an abbreviation needs its number: «1990 г.», but «г. Тверь»
        return len(word.tokens) > 1 or (len(lemma) > 2 and not lemma.endswith("."))
    if lemma in lexicon.TIME_PARTS and any(map(_is_period, word.deps)):
        return True
    if lemma in lexicon.EVENTS:
        return word.preposition in ("до", "перед")
    return word.form[0].isdigit() and bool(_YEAR.fullmatch(word.form))


def _is_period(word: Word) -> bool:
    return (
        word.lemma in lexicon.TIME_WORDS or word.lemma in lexicon.EVENTS or bool(_YEAR.fullmatch(word.form))
    )


def names_a_manner(word: Word, head: Word, draft: Draft) -> bool:
    """«шёпотом», «с трудом», «от страха»"""
    if head.upos in NOUNS:
        return False
    preposition = word.preposition
    if not preposition and head.lemma in lexicon.INSTRUMENTAL_VERBS:
        return False
    phrase = f"{preposition} {word.form}" if preposition else word.form
    return phrase in lexicon.MANNER_PHRASES


def is_infinitive_of_purpose(word: Word, head: Word, draft: Draft) -> bool:
    """«пошёл гулять»"""
    return word.verb_form == "Inf" and (head.lemma in lexicon.MOTION_VERBS or word.rel == "advcl")


def is_degree_of_a_definition(word: Word, head: Word, draft: Draft) -> bool:
    """«очень старый дом»"""
    return word.form in lexicon.DEGREE_ADVERBS and head.link == Link.DEFINITION


def is_declined_before_a_noun(word: Word, head: Word, draft: Draft) -> bool:
    """«англ. house», «сам директор»: an adjective that was parsed as an adverb."""
    return head.upos in NOUNS and word.id < head.id and not word.is_short and is_adjectival(word, head, draft)


def describes_the_action(word: Word, head: Word, draft: Draft) -> bool:
    """«пришёл сам», «вернулся усталым», «ушёл обиженным»; but a copula governs its complement: «ставший известным»."""
    if word.preposition or head.upos not in VERBS or word.verb_form not in ("", "Part"):
        return False
    if word.rel == "xcomp" and _takes_a_nominal(head):
        return False
    if word.rel == "obl" and word.upos == "ADJ" and word.case == "Ins":
        return head.lemma not in lexicon.INSTRUMENTAL_VERBS
    return word.lemma in ("сам", "один") or word.rel in ("advcl", "xcomp", "acl")


def agrees_like_an_adjective(word: Word, head: Word, draft: Draft) -> bool:
    """A genitive after a noun is governed by it, even if that is a genitive too: «друзей задержанных»."""
    if head.upos in VERBS or word.preposition:
        return False
    if word.form in ("его", "ее", "их"):
        return word.id < head.id
    agrees = word.case == head.case and word.case not in ("Gen", "")
    return is_adjectival(word, head, draft) and (word.rel == "acl" or agrees or word.id < head.id)


def is_object_of_verbal_noun(word: Word, head: Word, draft: Draft) -> bool:
    """«чтение книги»; the genitive of «по оценке врача» names the one who speaks."""
    if head.lemma not in lexicon.VERBAL_NOUNS or head.link == Link.INTRODUCTION:
        return False
    return word.case == "Gen" and not word.preposition


def renames_a_noun(word: Word, head: Word, draft: Draft) -> bool:
    """«Тверь, Россия»; «Кошка, она хитрая»"""
    return word.upos in NOUNS and head.upos in NOUNS and not word.preposition


def is_nominal_or_infinitive(word: Word, head: Word, draft: Draft) -> bool:
    return word.upos in NOUNS or word.verb_form == "Inf" or bool(word.preposition)


def is_adjectival(word: Word, head: Word, draft: Draft) -> bool:
    return word.upos in ("ADJ", "DET") or word.verb_form == "Part"
