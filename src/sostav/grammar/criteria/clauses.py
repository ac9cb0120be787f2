"""Criteria for coordination and for dependent clauses."""

from sostav.grammar import lexicon
from sostav.grammar.draft import DASH, Draft
from sostav.grammar.lemmas import closed_lemma
from sostav.grammar.links import DEPENDENT_CLAUSES, Link
from sostav.grammar.prepare.series import is_own_clause
from sostav.grammar.word import NOUNS, VERBS, Word


def is_list_under_summary(word: Word, head: Word, draft: Draft) -> bool:
    """«всё: поля, леса и реки»; «поля, леса — всё»"""
    if not word.child("conj") or word.is_clause or head.predicative or not draft.gap_has(word, (":", DASH)):
        return False
    return word.upos in NOUNS or head.lemma in lexicon.SUMMARY_WORDS


def is_coordinate_clause(word: Word, head: Word, draft: Draft) -> bool:
    """What shares the subject of a later clause already hangs on that clause, so all after it are clauses too."""
    if not (head.clause or head.predicative):
        return False
    return head.first_linked(Link.COORDINATE_CLAUSE) is not None or is_own_clause(word, head)


def is_juxtaposed_clause(word: Word, head: Word, draft: Draft) -> bool:
    """A clause after a comma or a semicolon, with no subordinating conjunction."""
    if not head.clause or word.id < head.id or word.child("mark") or draft.gap_has(word, (":", DASH)):
        return False
    return word.has_subject or (word.is_clause and (draft.gap_has(word, ";") or is_own_clause(word, head)))


def is_juxtaposed_predicate(word: Word, head: Word, draft: Draft) -> bool:
    """«Встал, оделся»: a verb after a comma that shares the subject."""
    if word.verb_form != "Fin" or head.verb_form != "Fin" or word.id < head.id or word.child("mark"):
        return False
    return not is_own_clause(word, head) and not draft.gap_has(word, (":", DASH))


def is_clause_after_colon_or_dash(word: Word, head: Word, draft: Draft) -> bool:
    """«Вижу: дверь открыта», «Лес рубят — щепки летят»"""
    if not head.clause or word.child("cc") or not word.is_clause:
        return False
    return draft.gap_has(word, (":", DASH)) and not draft.gap_has(word, ",")


def has_subordinating_conjunction(word: Word, head: Word, draft: Draft) -> bool:
    """«Гуляем, хотя мёрзнем»: such a clause is coordinate only with another dependent clause."""
    mark = word.child("mark")
    if mark is None or mark.form not in lexicon.SUBORDINATORS or word.child("cc") or not word.is_clause:
        return False
    is_dependent = (
        head.link in DEPENDENT_CLAUSES or head.link == Link.SUBORDINATE_CLAUSE or head.child("mark")
    )
    return head.clause and not is_dependent


def is_result_of_a_condition(word: Word, head: Word, draft: Draft) -> bool:
    """«Знал бы он, мы бы ушли»: with no conjunction, «бы» in both clauses makes the first a condition."""
    if not head.clause or word.child("cc") or not word.has_subject or head.child("mark"):
        return False
    return all(any(dep.form in ("бы", "б") for dep in clause.deps) for clause in (word, head))


def is_comparison(word: Word, head: Word, draft: Draft) -> bool:
    """«белый, как снег», «выше, чем дом»; with a verb or a subject it is a clause."""
    for dep in word.deps:
        if dep.form in lexicon.COMPARATIVE_CONJUNCTIONS and dep.rel in ("mark", "case"):
            return word.upos not in VERBS and not word.has_subject
    return False


def is_gerund(word: Word, head: Word, draft: Draft) -> bool:
    return word.verb_form == "Conv"


def is_gerund_of_a_verb(word: Word, head: Word, draft: Draft) -> bool:
    return word.verb_form == "Conv" and head.verb_form == "Fin"


def _is_dependent_clause(word: Word, draft: Draft) -> bool:
    return (
        word.is_clause or word.child("mark") is not None or draft.forms[word.left] in lexicon.RELATIVE_WORDS
    )


def fills_a_pointing_word(word: Word, head: Word, draft: Draft) -> bool:
    """«о том, что…», «так, что…»; but «о том, кто…» speaks of a person, and the clause describes him."""
    if head.lemma not in lexicon.POINTING_WORDS or word.id < head.id:
        return False
    opening = closed_lemma(draft.forms[word.left])
    of_a_person = draft.relation(word) == "acl:relcl" and opening in ("кто", "который")
    return not of_a_person and _is_dependent_clause(word, draft)


def is_clause_among_members(word: Word, head: Word, draft: Draft) -> bool:
    """A clause with the relation of a member: «знаю, кто придёт», «книга, забытая всеми и которую ищут»."""
    if word.rel == "conj" and (head.clause or head.predicative or head.is_clause):
        return False
    return word.is_finite or (word.has_subject and bool(draft.gap(word)))


def is_clause_of_a_clause(word: Word, head: Word, draft: Draft) -> bool:
    """«Когда стемнело, мы ушли»"""
    return (head.predicative or head.clause) and (
        _is_dependent_clause(word, draft) or word.rel == "parataxis"
    )


def is_clause_of_a_word(word: Word, head: Word, draft: Draft) -> bool:
    """«просил уйти, пока не поздно»: its head is no predicate."""
    return _is_dependent_clause(word, draft) and (word.rel in ("acl", "advcl") or bool(draft.gap(word)))


def is_clause_of_a_noun(word: Word, head: Word, draft: Draft) -> bool:
    """«дом, где мы жили»; a participial phrase is no clause."""
    if word.verb_form == "Part" and not word.is_clause:
        return False
    return head.upos not in VERBS and is_clause_of_a_word(word, head, draft)


def is_explanatory_clause(word: Word, head: Word, draft: Draft) -> bool:
    """«сказал, что придёт»"""
    return _is_dependent_clause(word, draft) or (word.rel == "ccomp" and bool(draft.gap(word)))


def is_subject(word: Word, head: Word, draft: Draft) -> bool:
    """«Ясно, что он прав» has no subject: the clause completes the predicate."""
    if word.rel == "csubj" and (word.is_clause or word.child("mark")):
        return False
    return head.predicative and not head.first_linked(Link.SUBJECT)
