"""Criteria for the parts of a compound predicate and for secondary members."""

from sostav.grammar.draft import Draft
from sostav.grammar.links import Link
from sostav.grammar.word import Word
from sostav.lexicon import lists
from sostav.syntax.criteria.verdicts import circumstance
from sostav.syntax.nodes import NOMINALS, VERBS

_VERBAL_COPULAS = lists.PHASE_VERBS | lists.MODAL_VERBS | lists.IMPERSONAL_MODALS | {"быть"}


def is_infinitive_after_copula(word: Word, head: Word, draft: Draft) -> bool:
    """«начал петь», «должен уйти». The paper has a closed list of such copulas."""
    is_modal = head.lemma in lists.MODAL_ADJECTIVES and (head.is_short or head.upos == "ADJ")
    is_anothers = head.lemma in ("желать", "пожелать") and word.node.role != "predicate"  # «желаю вам уйти»
    is_bare = word.verb_form == "Inf" and not word.child("mark")
    return is_bare and (is_modal or head.lemma in _VERBAL_COPULAS) and _awaits(head) and not is_anothers


def is_infinitive_after_impersonal_copula(word: Word, head: Word, draft: Draft) -> bool:
    """«пришлось ждать», which treebanks call a subject; but in «стало трудно ждать» it is one."""
    is_modal = head.upos == "VERB" and head.lemma not in ("быть", "есть") and not head.child("xcomp")
    return is_modal and is_infinitive_after_copula(word, head, draft)


def is_nominal_after_copula(word: Word, head: Word, draft: Draft) -> bool:
    """«стал врачом». The paper's copulas include the verbs of judgement: «счёл его правым»."""
    if (
        not (_takes_a_nominal(head) and _awaits(head))
        or word.verb_form not in ("", "Part")
        or word.preposition
    ):
        return False
    if word.rel == "xcomp" or head.child("xcomp"):
        return word.rel == "xcomp"
    if head.lemma in lists.COPULAS:
        is_so = word.form == "так" and head.lemma == "быть"  # «было так»
        return is_so or (word.node.role == "predicate" and word.form not in lists.PARTICLES)
    names_the_object = head.lemma in lists.NAMING_VERBS and head.child("obj") is not None
    return word.case == "Ins" and not circumstance(word.node) and (word.upos == "ADJ" or names_the_object)


def _takes_a_nominal(verb: Word) -> bool:
    return verb.lemma in lists.COPULAS or verb.lemma in lists.JUDGING_VERBS


def _awaits(copula: Word) -> bool:
    return copula.predicative and not copula.enclosure and not copula.linked((Link.INFINITIVE, Link.NOMINAL))


def is_direct_object(word: Word, head: Word, draft: Draft) -> bool:
    """Some treebanks call any governed noun an object: «владеть языком», «бояться грозы»."""
    return not word.is_oblique and not (word.case == "Gen" and head.lemma in lists.GOVERNMENT["Gen"])


def is_circumstance(word: Word, head: Word, draft: Draft) -> bool:
    """Of time, cause, purpose, condition or manner. The paper makes a place an object, and a quantity too."""
    found = circumstance(word.node)
    return found is not None and found.kind != "места" and (found.question != "сколько?" or not found.also)


def is_infinitive_of_purpose(word: Word, head: Word, draft: Draft) -> bool:
    """«пошёл гулять»"""
    return word.verb_form == "Inf" and (head.lemma in lists.ERRAND_VERBS or word.rel == "advcl")


def is_year_of_a_date(word: Word, head: Word, draft: Draft) -> bool:
    """«в мае 1990 года»"""
    is_year = word.form[0].isdigit() or (word.lemma in lists.TIME_NOUNS and len(word.tokens) > 1)
    return is_year and head.link == Link.ADVERBIAL and head.lemma in lists.TIME_NOUNS and not word.counted


def is_degree_of_a_definition(word: Word, head: Word, draft: Draft) -> bool:
    """«очень старый дом»"""
    return word.form in lists.DEGREE_ADVERBS and head.link == Link.DEFINITION


def is_declined_before_a_noun(word: Word, head: Word, draft: Draft) -> bool:
    """«англ. house», «сам директор»: an adjective that was parsed as an adverb."""
    return (
        head.upos in NOMINALS and word.id < head.id and not word.is_short and is_adjectival(word, head, draft)
    )


def describes_the_action(word: Word, head: Word, draft: Draft) -> bool:
    """«пришёл сам», «вернулся усталым», «ушёл обиженным»; but a copula governs its complement: «ставший известным»."""
    if word.preposition or head.upos not in VERBS or word.verb_form not in ("", "Part"):
        return False
    if word.rel == "xcomp" and _takes_a_nominal(head):
        return False
    if word.rel == "obl" and word.upos == "ADJ" and word.case == "Ins":
        return head.lemma not in lists.GOVERNMENT["Ins"]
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
    is_transitive = lists.names_an_action(head.lemma) and head.lemma not in lists.INTRANSITIVE_NOUNS
    if not is_transitive or head.link == Link.INTRODUCTION:
        return False
    return word.case == "Gen" and not word.preposition


def renames_a_noun(word: Word, head: Word, draft: Draft) -> bool:
    """«Тверь, Россия»; «Кошка, она хитрая»"""
    return word.upos in NOMINALS and head.upos in NOMINALS and not word.preposition


def is_nominal_or_infinitive(word: Word, head: Word, draft: Draft) -> bool:
    return word.upos in NOMINALS or word.verb_form == "Inf" or bool(word.preposition)


def is_adjectival(word: Word, head: Word, draft: Draft) -> bool:
    return word.upos in ("ADJ", "DET") or word.verb_form == "Part"
