"""Criteria for function words, and for words that stand outside the structure of the sentence."""

from sostav.grammar.draft import Draft
from sostav.grammar.links import Link
from sostav.grammar.word import Word
from sostav.lexicon import lists
from sostav.syntax.nodes import NOMINALS, VERBS
from sostav.syntax.spelling import DASH

_ALSO_MEMBERS = ("вон", "просто", "прямо", "то")  # particles that a verb may have as members: «вышел вон»


def is_particle(word: Word, head: Word, draft: Draft) -> bool:
    if word.form in lists.PARTICLE_KINDS:
        is_member = word.form in _ALSO_MEMBERS and word.upos != "PART" and head.upos in VERBS
        return not is_member and not word.has_subject  # «вот и дом» is a clause
    if word.form == "всего" and word.id < head.id:  # «всего два дня»
        return head.counted
    if word.form in lists.GRADATION_PARTICLES:  # «всё выше», «уже давно», «ещё в мае»
        preposition = head.child("case")
        is_beside = word.id + 1 == head.id or (preposition is not None and word.id + 1 == preposition.first)
        return is_beside and (head.feats.get("Degree") == "Cmp" or not head.predicative)
    return word.rel == "expl" or (word.upos == "PART" and not word.deps)


def is_particle_before_preposition(word: Word, head: Word, draft: Draft) -> bool:
    """«только в городе»"""
    preposition = head.child("case")
    return preposition is not None and word.id < preposition.id and is_particle(word, head, draft)


def is_mood_particle(word: Word, head: Word, draft: Draft) -> bool:
    """«бы», «пусть» and the copula «это», which treebanks make auxiliaries."""
    return word.form in lists.PARTICLE_KINDS or word.form in ("это", "давай", "давайте")


def is_auxiliary(word: Word, head: Word, draft: Draft) -> bool:
    return head.predicative


def is_stray_preposition(word: Word, head: Word, draft: Draft) -> bool:
    return word.upos == "ADP" and not word.deps


def is_conjunction_as_preposition(word: Word, head: Word, draft: Draft) -> bool:
    """«работал как врач»: treebanks give «как» the relation of a preposition."""
    return word.form in lists.COMPARING


def is_stray_conjunction(word: Word, head: Word, draft: Draft) -> bool:
    """Some treebanks tag «однако» and «зато» as adverbs."""
    is_conjunction = word.upos in ("CCONJ", "SCONJ") or word.form in ("однако", "зато")
    return is_conjunction and not word.deps and word.form not in lists.RELATIVE_WORDS


def is_interjection(word: Word, head: Word, draft: Draft) -> bool:
    """«ах», «увы»; «да» and «нет» only if a mark sets them off."""
    listed = (
        word.form in lists.INTERJECTIONS and not word.has_subject and word.rel in ("discourse", "parataxis")
    )
    return (
        word.upos == "INTJ"
        or word.outsider == "interjection"
        or (listed and (word.form not in ("да", "нет") or bool(draft.gap(word))))
    )


def is_parenthetical(word: Word, head: Word, draft: Draft) -> bool:
    """A phrase that stands beside a clause and is no clause itself."""
    if word.opens_clause or word.enclosure or word.child("mark") or draft.gap_has(word, (":", ";")):
        return False
    return word.id < head.id or not draft.gap_has(word, DASH)


def is_introduction(word: Word, head: Word, draft: Draft) -> bool:
    """«к счастью,», «по словам врача,», «как говорят моряки,»"""
    return word.outsider == "introduction" and (bool(word.phrase) or word.enclosure != Link.BRACKETED)


def is_part_of_a_listed_phrase(word: Word, head: Word, draft: Draft) -> bool:
    return head.outsider is not None and bool(head.phrase)


def is_bracketed_apposition(word: Word, head: Word, draft: Draft) -> bool:
    """«в Ницце (Франция)»"""
    if word.rel not in ("appos", "flat", "acl") and (word.upos != "ADJ" or head.upos not in NOMINALS):
        return False
    return word.enclosure == Link.BRACKETED and not word.is_clause


def is_bracketed(word: Word, head: Word, draft: Draft) -> bool:
    """A gerund phrase is an adverbial in brackets too."""
    return word.enclosure == Link.BRACKETED and word.verb_form != "Conv"
