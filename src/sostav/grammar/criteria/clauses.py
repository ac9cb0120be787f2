"""Criteria for coordination and for dependent clauses."""

from sostav.grammar.draft import Draft
from sostav.grammar.links import Link
from sostav.grammar.word import Word
from sostav.lexicon import lists
from sostav.syntax.nodes import NOMINALS, VERBS
from sostav.syntax.spelling import DASH


def is_list_under_summary(word: Word, head: Word, draft: Draft) -> bool:
    """«всё: поля, леса и реки»; «поля, леса — всё»"""
    if not word.child("conj") or word.is_clause or head.predicative or not draft.gap_has(word, (":", DASH)):
        return False
    return word.upos in NOMINALS or head.lemma in lists.SUMMARY_WORDS


def is_coordinate_clause(word: Word, head: Word, draft: Draft) -> bool:
    """With a coordinating conjunction or none; also the second of two homogeneous subordinate clauses."""
    assert word.part
    is_equal = word.rel == "conj" or (word.part.parent is None and word.id > head.id)
    return (head.clause or head.predicative) and is_equal


def is_clause_after_colon_or_dash(word: Word, head: Word, draft: Draft) -> bool:
    """«Вижу: дверь открыта», «Лес рубят — щепки летят»"""
    if not head.clause or word.child("cc"):
        return False
    return draft.gap_has(word, (":", DASH)) and (word.rel != "conj" or not draft.gap_has(word, ","))


def has_subordinating_conjunction(word: Word, head: Word, draft: Draft) -> bool:
    """«Гуляем, хотя мёрзнем»: such a clause is coordinate only with another dependent clause."""
    assert word.part
    return head.clause and word.part.parent is not None and word.part.sibling is None


def is_result_of_a_condition(word: Word, head: Word, draft: Draft) -> bool:
    """«Знал бы он, мы бы ушли»: with no conjunction, «бы» in both clauses makes the first a condition."""
    if not head.clause or word.child("cc") or not word.has_subject or head.child("mark"):
        return False
    return all(any(dep.form in ("бы", "б") for dep in clause.deps) for clause in (word, head))


def is_comparison(word: Word, head: Word, draft: Draft) -> bool:
    """«белый, как снег», «выше, чем дом»; with a verb or a subject it is a clause."""
    for dep in word.deps:
        if dep.form in lists.COMPARING and dep.rel in ("mark", "case"):
            return word.upos not in VERBS and not word.opens_clause
    return False


def is_gerund(word: Word, head: Word, draft: Draft) -> bool:
    return word.verb_form == "Conv"


def is_gerund_of_a_verb(word: Word, head: Word, draft: Draft) -> bool:
    return word.verb_form == "Conv" and head.verb_form == "Fin"


def fills_a_pointing_word(word: Word, head: Word, draft: Draft) -> bool:
    """«о том, что…», «так, что…»; but «о том, кто…» speaks of a person, and the clause describes him."""
    assert word.part
    joiner = word.part.joiner
    of_a_person = word.relation == "acl:relcl" and joiner is not None and joiner.lemma in ("кто", "который")
    return head.lemma in lists.POINTING_WORDS and word.id > head.id and not of_a_person


def is_clause_of_a_clause(word: Word, head: Word, draft: Draft) -> bool:
    """«Когда стемнело, мы ушли»"""
    return head.predicative or head.clause


def is_clause_of_a_noun(word: Word, head: Word, draft: Draft) -> bool:
    """«дом, где мы жили»"""
    return head.upos not in VERBS


def is_subject(word: Word, head: Word, draft: Draft) -> bool:
    """«Ясно, что он прав» has no subject: the clause completes the predicate."""
    return head.predicative and not word.opens_clause and not head.first_linked(Link.SUBJECT)
