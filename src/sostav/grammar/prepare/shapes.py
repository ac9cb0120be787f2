"""One shape for constructions that treebanks annotate in several ways, or not as the school grammar sees them.

These rules change right parses, and are meant to. Each looks at one word.
"""

from sostav.grammar.draft import Draft
from sostav.grammar.prepare.rules import Rule
from sostav.grammar.word import OF_A_NOUN, PREDICATIVES, Word
from sostav.lexicon import lists
from sostav.syntax.forms import agree
from sostav.syntax.nodes import NOMINALS, SUBJECTS, VERBS
from sostav.syntax.spelling import DASH


def function_word_has_no_dependents(word: Word, draft: Draft) -> None:
    """«не в лесу», «почти до утра»: what a treebank hangs on a preposition or a conjunction goes to its head."""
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
                dep.adopt(word)
                word.rel = "acl"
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
            noun.adopt(word)
            word.rel = "det"


def clause_has_one_subject(word: Word, draft: Draft) -> None:
    """«Жизнь — это борьба», «Поля, леса — всё спит»: the pronoun is a particle, or takes the list.

    A `core` has room for one subject, so any other that a parser has given becomes an object.
    """
    head = word.head
    subjects = [dep for dep in head.deps if dep.rel in SUBJECTS]
    if len(subjects) < 2:
        return

    def sums_up(subject: Word) -> bool:
        return subject.lemma in lists.SUMMARY_WORDS and draft.forms[subject.id - 1] == DASH

    def rank(subject: Word) -> tuple[bool, ...]:
        is_nominative = subject.rel == "nsubj" and subject.case in ("Nom", "")
        fits = subject.verb_form == "Inf" if head.form in PREDICATIVES else is_nominative
        return sums_up(subject), subject.form != "это", fits, agree(subject, head)

    best = max(subjects, key=rank)
    subjects.remove(best)
    for other in subjects:
        if other.form == "это":
            other.rel = "expl"
        elif other.rel == "csubj":
            other.rel = "xcomp" if other.verb_form == "Inf" else "ccomp"
        elif sums_up(best) or abs(other.id - best.id) == 1:
            best.adopt(other)
            other.rel = "appos"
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


SHAPES = (
    Rule(function_word_has_no_dependents, "case cc mark cop aux"),
    Rule(ago_is_a_postposition, "advmod obl"),
    Rule(clause_of_degree_fills_the_pointing_word, "acl ccomp advcl parataxis"),
    Rule(interjection_does_not_head_a_clause, "parataxis conj"),
    Rule(floating_word_is_a_definition, "obl"),
    Rule(clause_has_one_subject, "nsubj csubj"),
    Rule(infinitive_of_a_state_word_is_its_subject, "xcomp"),
    Rule(object_belongs_to_the_infinitive, "obj"),
    Rule(remnant_stands_for_the_predicate, "orphan"),
    Rule(copula_heads_what_is_not_a_predicate, "cop aux"),
)
