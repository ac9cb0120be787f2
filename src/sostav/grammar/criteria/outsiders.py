"""Criteria for function words, and for words that stand outside the structure of the sentence."""

from sostav.grammar import lexicon
from sostav.grammar.draft import DASH, Draft
from sostav.grammar.links import Link
from sostav.grammar.word import NOUNS, VERBS, Word

_ALSO_MEMBERS = ("вон", "просто", "прямо", "то")  # particles that a verb may have as members: «вышел вон»


def is_particle(word: Word, head: Word, draft: Draft) -> bool:
    if word.form in lexicon.PARTICLES:
        is_member = word.form in _ALSO_MEMBERS and word.upos != "PART" and head.upos in VERBS
        return not is_member and not word.has_subject  # «вот и дом» is a clause
    if word.form == "всего" and word.id < head.id:  # «всего два дня»
        return head.counted
    if word.form in lexicon.GRADATION_PARTICLES:  # «всё выше», «уже давно», «ещё в мае»
        preposition = head.child("case")
        is_beside = word.id + 1 == head.id or (preposition is not None and word.id + 1 == preposition.left)
        return is_beside and (head.feats.get("Degree") == "Cmp" or not head.predicative)
    return word.rel == "expl" or (word.upos == "PART" and not word.deps)


def is_particle_before_preposition(word: Word, head: Word, draft: Draft) -> bool:
    """«только в городе»"""
    preposition = head.child("case")
    return preposition is not None and word.id < preposition.id and is_particle(word, head, draft)


def is_mood_particle(word: Word, head: Word, draft: Draft) -> bool:
    """«бы», «пусть» and the copula «это», which treebanks make auxiliaries."""
    return word.form in lexicon.PARTICLES or word.form == "это"


def is_auxiliary(word: Word, head: Word, draft: Draft) -> bool:
    return head.predicative


def is_stray_preposition(word: Word, head: Word, draft: Draft) -> bool:
    return word.upos == "ADP" and not word.deps


def is_conjunction_as_preposition(word: Word, head: Word, draft: Draft) -> bool:
    """«работал как врач»: treebanks give «как» the relation of a preposition."""
    return word.form in lexicon.COMPARATIVE_CONJUNCTIONS


def is_stray_conjunction(word: Word, head: Word, draft: Draft) -> bool:
    """Some treebanks tag «однако» and «зато» as adverbs."""
    is_conjunction = word.upos in ("CCONJ", "SCONJ") or word.form in ("однако", "зато")
    return is_conjunction and not word.deps and word.form not in lexicon.RELATIVE_WORDS


def is_interjection(word: Word, head: Word, draft: Draft) -> bool:
    """«ах», «увы»; «да» and «нет» only if a mark sets them off."""
    listed = (
        word.form in lexicon.INTERJECTIONS and not word.has_subject and word.rel in ("discourse", "parataxis")
    )
    return word.upos == "INTJ" or (listed and (word.form not in ("да", "нет") or bool(draft.gap(word))))


def names_a_source(word: Word, head: Word, draft: Draft) -> bool:
    """«по словам врача,»"""
    return word.lemma in lexicon.SOURCE_NOUNS and word.preposition == "по" and draft.gap_has(word, ",")


def is_as_remark(word: Word, head: Word, draft: Draft) -> bool:
    """«как говорят моряки,», «как известно,». «Как только», «как будто» and «как ни» open dependent clauses."""
    first = draft.word_at(word.left)
    if first is None or first.form != "как" or not draft.gap_has(word, ",") or not head.predicative:
        return False
    if any(dep.form == "ни" for dep in word.deps):
        return False
    return word.lemma in lexicon.SPEECH_VERBS or (
        word.is_clause and (word.id < head.id or not word.has_subject)
    )


def is_parenthetical(word: Word, head: Word, draft: Draft) -> bool:
    """A phrase, or a short clause that interrupts or precedes another: «я думаю,»"""
    if word.enclosure or word.child("mark") or draft.gap_has(word, (":", ";")):
        return False
    if not word.is_clause:
        return word.id < head.id or not draft.gap_has(word, DASH)
    is_short = word.right - word.left <= 3
    if not is_short or not draft.gap_has(word, ","):
        return False
    interrupts = head.left < word.left and word.right < head.right - 1 and word.id < head.id + 6
    return interrupts or (word.lemma in lexicon.SPEECH_VERBS and word.id < head.id)


def is_bracketed_apposition(word: Word, head: Word, draft: Draft) -> bool:
    """«в Ницце (Франция)»"""
    if word.rel not in ("appos", "flat", "acl") and (word.upos != "ADJ" or head.upos not in NOUNS):
        return False
    return word.enclosure == Link.BRACKETED and not word.is_clause


def is_bracketed(word: Word, head: Word, draft: Draft) -> bool:
    """A gerund phrase is an adverbial in brackets too."""
    return word.enclosure == Link.BRACKETED and word.verb_form != "Conv"
