"""Where the paper chooses other heads than treebanks do. Each rule looks at one word."""

from collections.abc import Callable
from typing import Final

from sostav.grammar.draft import Draft
from sostav.grammar.word import OF_A_NOUN, Word
from sostav.lexicon import lists
from sostav.syntax.nodes import NOMINALS, SUBJECTS, VERBS
from sostav.syntax.spelling import DASH


def function_word_has_no_dependents(word: Word, draft: Draft) -> None:
    """«до и после обеда»: the paper has no series of function words."""
    if word.deps and not word.inner:
        word.head.adopt(*word.deps)


def ago_is_a_postposition(word: Word, draft: Draft) -> None:
    """«год назад», «два дня спустя»"""
    noun = draft.word_at(word.id - 1) if word.form in ("назад", "спустя") else None
    if noun and noun.lemma in lists.TIME_NOUNS and not word.inner:
        if word.is_above(noun):
            draft.promote(noun, word, "case")
        noun.adopt(word, *word.deps)
        word.rel = "case"
        noun.rel = "obl" if noun.rel == "advmod" else noun.rel


def clause_of_degree_fills_the_pointing_word(word: Word, draft: Draft) -> None:
    """«так устал, что уснул»: treebanks hang the clause on «так» or on the verb."""
    mark, head = word.child("mark"), word.head
    if mark and mark.form == "что" and word.id > head.id and head.lemma not in lists.SPEECH_VERBS:
        for dep in head.deps:
            if dep.form in ("так", "настолько") and dep.rel == "advmod" and dep.id < head.id:
                word.attach(dep, "acl")
                return


def interjection_does_not_head_a_clause(word: Word, draft: Draft) -> None:
    """«Нет, я останусь»: treebanks make either the root, and the grammar the clause."""
    head = word.head
    if head.rel not in ("root", "") or not head.is_interjection or not word.is_clause or word.child("cc"):
        return
    if DASH not in draft.forms[head.id : word.id]:  # «Нет, — сказал он» is speech
        later = [dep for dep in head.deps if dep is not word and dep.rel and dep.id > word.id]
        draft.promote(word, head, "discourse")
        word.adopt(*later)


def floating_word_is_a_definition(word: Word, draft: Draft) -> None:
    """«Гости все разошлись»: «весь», «оба» and «каждый» describe the subject from wherever they stand."""
    if word.lemma in ("весь", "оба", "каждый") and word.relation == "obl:float":
        agreeing = (dep for dep in word.head.deps if dep.rel in ("nsubj", "obj") and dep.case == word.case)
        if noun := next(agreeing, None):
            word.attach(noun, "det")


def clause_has_one_subject(word: Word, draft: Draft) -> None:
    """«Жизнь — это борьба», «Поля, леса — всё спит»: the pronoun is a particle, or takes the list.

    A `core` has room for one subject, so any other that a parser has given becomes an object.
    """
    head = word.head
    subjects = head.having(SUBJECTS)
    if len(subjects) < 2:
        return
    summary = [
        one for one in subjects if one.lemma in lists.SUMMARY_WORDS and draft.forms[one.id - 1] == DASH
    ]
    best = max(summary or subjects, key=lambda one: (one.form != "это", one.node.role == "subject"))
    subjects.remove(best)
    for other in subjects:
        if other.form == "это":
            other.rel = "expl"
        elif other.rel == "csubj":
            other.rel = "xcomp" if other.verb_form == "Inf" else "ccomp"
        elif summary or abs(other.id - best.id) == 1:
            other.attach(best, "appos")
        else:
            other.rel = "obj" if head.upos == "VERB" and not head.child("obj") else "obl"


def infinitive_of_a_state_word_is_its_subject(word: Word, draft: Draft) -> None:
    """«нужно идти»: treebanks have the infinitive as a subject or as a complement."""
    head = word.head
    if word.verb_form == "Inf" and head.form in lists.STATE_WORDS and not head.has_subject:
        word.rel = "csubj"


def object_belongs_to_the_infinitive(word: Word, draft: Draft) -> None:
    """«эту задачу можно решить»: treebanks hang the object on the state word or on its infinitive."""
    if word.head.form in lists.STATE_WORDS:
        infinitive = word.head.child("csubj")
        if infinitive and infinitive.verb_form == "Inf":
            infinitive.adopt(word)


def remnant_stands_for_the_predicate(word: Word, draft: Draft) -> None:
    """«…, а брат — в Тулу»: treebanks make the subject the head; here the other remnant is."""
    head = word.head
    if head.upos in VERBS or head.elliptic or head.rel not in ("conj", "parataxis", "root", "advcl"):
        return
    if head.upos in NOMINALS and head.case in ("Nom", "") and not head.preposition and not head.has_subject:
        of_clause = [
            dep for dep in head.deps if dep.rel in ("cc", "mark", "orphan", "end") and dep is not word
        ]
        of_clause += [dep for dep in head.deps if dep.id > word.id and dep.rel and dep not in of_clause]
        draft.promote(word, head, "nsubj")
        word.adopt(*of_clause)
        head = word
    head.elliptic = True


def copula_heads_what_is_not_a_predicate(word: Word, draft: Draft) -> None:
    """«быть врачом» as a subject or after a verb, «будучи больным»: the verb heads, as other verbs do."""
    head = word.head
    if word.verb_form in ("Inf", "Conv", "Part") and head.rel in ("xcomp", "csubj", "advcl", "acl", "nmod"):
        of_clause = [dep for dep in head.deps if dep.rel and dep.rel not in OF_A_NOUN and dep.id < word.id]
        if not head.has_subject and not word.inner:
            draft.promote(word, head, "xcomp")
            word.adopt(*of_clause)


# In their order, each with the relations of the words that it looks at.
SHAPES: Final[tuple[tuple[Callable[[Word, Draft], None], str], ...]] = (
    (function_word_has_no_dependents, "case cc mark cop aux"),
    (ago_is_a_postposition, "advmod obl"),
    (clause_of_degree_fills_the_pointing_word, "acl ccomp advcl parataxis"),
    (interjection_does_not_head_a_clause, "parataxis conj"),
    (floating_word_is_a_definition, "obl"),
    (clause_has_one_subject, "nsubj csubj"),
    (infinitive_of_a_state_word_is_its_subject, "xcomp"),
    (object_belongs_to_the_infinitive, "obj"),
    (remnant_stands_for_the_predicate, "orphan"),
    (copula_heads_what_is_not_a_predicate, "cop aux"),
)
_STEPS: Final = [(change, relation) for change, relations in SHAPES for relation in relations.split()]


def reshape(draft: Draft) -> None:
    by_relation: dict[str, list[Word]] = {}
    for word in draft.root.walk():
        by_relation.setdefault(word.rel, []).append(word)
    for change, relation in _STEPS:
        if relation in by_relation:
            for word in by_relation[relation]:
                if word.rel == relation:  # an earlier rule may have changed it
                    change(word, draft)
