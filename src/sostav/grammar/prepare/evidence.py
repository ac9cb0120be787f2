"""Corrections of the parse where morphology or word order contradicts it, and one shape for
constructions that treebanks annotate in several ways. Each rule looks at one word."""

from sostav.grammar import lexicon
from sostav.grammar.draft import Draft
from sostav.grammar.prepare import agreement, attachment, subordination
from sostav.grammar.prepare.rules import Rule, Rules
from sostav.grammar.word import NOUNS, SUBJECTS, VERBS, Word

_MEMBERS = ("nsubj", "obj", "iobj", "obl", "advmod")
_FUNCTION_WORDS = ("case", "cc", "mark", "cop", "aux")
_CLAUSES = ("acl", "ccomp", "advcl", "parataxis")
_CLAUSE_RELATIONS = frozenset(
    {"root", "conj", "parataxis", "advcl", "acl", "ccomp", "csubj", "appos", "intro", ""}
)


def _has_true_preposition(word: Word) -> bool:
    preposition = word.preposition
    approximate = preposition in lexicon.QUANTITY_PREPOSITIONS and (word.counted or word.upos == "NUM")
    return bool(preposition) and not approximate


def function_word_has_no_dependents(word: Word, draft: Draft) -> None:
    if word.deps and not word.inner:
        word.head.adopt(*word.deps)


def gerund_has_become_a_preposition(word: Word, draft: Draft) -> None:
    """«включая детей», «благодаря другу»"""
    if word.form in ("включая", "исключая", "благодаря") and len(word.deps) == 1 and not word.inner:
        noun = word.deps[0]
        if noun.upos in NOUNS and noun.id > word.id:
            draft.promote(noun, word, "case")
            noun.rel = "obl"


def finite_verb_is_a_predicate(word: Word, draft: Draft) -> None:
    if word.verb_form == "Fin" and "VerbForm" in word.feats and not word.inner and not word.preposition:
        word.rel = "advcl" if word.child("mark") else "conj" if word.id > word.head.id else "parataxis"


def nominative_is_the_subject(word: Word, draft: Draft) -> None:
    """A reflexive verb takes no accusative, and no verb takes a nominative, or two direct objects."""
    head = word.head
    if head.verb_form == "Fin" and head.rel != "conj" and not head.has_subject and not word.preposition:
        reflexive = head.form.endswith(("ся", "сь")) and word.case in ("Nom", "Acc")
        first_of_two = word.id < head.id and any(dep.rel == "obj" and dep.id > head.id for dep in head.deps)
        if (word.case == "Nom" or reflexive or (first_of_two and word.case == "Acc")) and head.feats.get(
            "Person", "3"
        ) == "3":
            word.rel = "nsubj"


def intransitive_predicate_has_a_subject(word: Word, draft: Draft) -> None:
    """«построены дома», «имеется несколько школ»: a bare nominative or quantity there is nothing else."""
    head = word.head
    if head.rel == "conj" or head.has_subject or word.preposition or word.lemma in lexicon.TIME_WORDS:
        return
    if head.verb_form == "Part" and head.is_short:
        is_subject = word.case == "Nom" and word.feats.get("Number") == head.feats.get("Number")
    else:
        is_subject = word.counted and word.case == "Gen" and head.lemma in lexicon.EXISTENCE_VERBS
    if is_subject:
        word.rel = "nsubj"


def degree_word_is_not_a_subject(word: Word, draft: Draft) -> None:
    """«всё громче», in a clause that has another subject, or an infinitive before its verb."""
    head = word.head
    after = attachment.word_at(draft, word.id + 1) if word.form == "все" and not word.deps else None
    if after is None or not (
        after.feats.get("Degree") == "Cmp" or (after.form[-2:] == "ее" and not after.case)
    ):
        return
    infinitive = next((dep for dep in head.deps if dep.verb_form == "Inf" and dep.id < head.id), None)
    if infinitive or sum(dep.rel in SUBJECTS for dep in head.deps) > 1:
        after.adopt(word)
        word.rel = "advmod"
        if infinitive and not head.has_subject:
            infinitive.rel = "csubj"


def himself_is_not_a_subject(word: Word, draft: Draft) -> None:
    """«справился сам» tells how, of a subject that is named elsewhere."""
    if word.lemma == "сам" and not word.deps and word.head.upos == "VERB" and word.id > word.head.id:
        word.rel = "advmod"


def ago_is_a_postposition(word: Word, draft: Draft) -> None:
    """«год назад», «два дня спустя»."""
    noun = draft.words.get(word.id - 1) if word.form in ("назад", "спустя") else None
    if noun and noun.lemma in lexicon.TIME_WORDS and draft.holds(noun) and not word.inner:
        if word.dominates(noun):
            draft.promote(noun, word, "case")
        noun.adopt(word, *word.deps)
        word.rel = "case"
        noun.rel = "obl" if noun.rel == "advmod" else noun.rel


def subject_is_nominative(word: Word, draft: Draft) -> None:
    if _has_true_preposition(word) or (word.case in ("Dat", "Ins", "Loc") and not word.counted):
        word.rel = "obl"


def object_is_accusative(word: Word, draft: Draft) -> None:
    if _has_true_preposition(word) or (word.case in ("Dat", "Ins", "Loc") and not word.counted):
        word.rel = "obl"


def subject_belongs_to_a_predicate(word: Word, draft: Draft) -> None:
    """A subject hung on an infinitive or on a secondary member goes to the predicate above it."""
    head = word.head
    if word.rel not in SUBJECTS or head.rel in _CLAUSE_RELATIONS or head.verb_form == "Fin":
        return
    while head.rel not in _CLAUSE_RELATIONS:
        head = head.head
    head.adopt(word)


def clause_has_one_subject(word: Word, draft: Draft) -> None:
    """Of several subjects the likeliest stays; a summary word takes the others as its list."""
    head = word.head
    subjects = [dep for dep in head.deps if dep.rel in SUBJECTS]
    if len(subjects) < 2:
        return

    def likelihood(subject: Word) -> tuple[bool, ...]:
        return (
            subject.lemma in lexicon.SUMMARY_WORDS and draft.forms[subject.id - 1] == "—",
            subject.form != "это",
            subject.case in ("Nom", "") and subject.rel == "nsubj",
            subject.feats.get("Number") == head.feats.get("Number"),
            subject.id < head.id,
        )

    best = max(subjects, key=likelihood)
    for other in subjects:
        if other is best:
            continue
        if other.form == "это":
            other.rel = "expl"
        elif other.rel == "csubj":
            other.rel = "xcomp" if other.verb_form == "Inf" else "ccomp"
        elif likelihood(best)[0] or abs(other.id - best.id) == 1:
            best.adopt(other)
            other.rel = "appos"
        else:
            other.rel = "obj" if head.upos == "VERB" and not head.child("obj") else "obl"


def infinitive_of_a_state_word_is_its_subject(word: Word, draft: Draft) -> None:
    head = word.head
    if word.verb_form == "Inf" and head.form in lexicon.STATE_WORDS and not head.has_subject:
        word.rel = "csubj"


def finite_verb_is_coordinated_with_a_predicate(word: Word, draft: Draft) -> None:
    """A finite verb cannot be homogeneous with a noun or an infinitive inside a clause."""
    if word.verb_form != "Fin" and not word.has_subject:
        return
    head = word.head
    while not head.is_clause and head.rel not in ("root", "parataxis", "ccomp", "advcl", ""):
        head = head.head
    if head is not word.head and head.id < word.id:
        head.adopt(word)


def remnant_stands_for_the_predicate(word: Word, draft: Draft) -> None:
    """«…, а брат — в Тулу»: treebanks make the subject the head; here the other remnant is."""
    head = word.head
    if head.upos in VERBS or head.elliptic or head.rel not in ("conj", "parataxis", "root", "advcl"):
        return
    if head.upos in NOUNS and head.case in ("Nom", "") and not head.preposition and not head.has_subject:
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
        of_clause = [dep for dep in head.deps if dep.rel in ("mark", "cc") or (dep.rel and dep.id < word.id)]
        if not head.has_subject and not word.inner:
            draft.promote(word, head, "xcomp")
            word.adopt(*of_clause)


_RULES = (
    (function_word_has_no_dependents, _FUNCTION_WORDS),
    (attachment.preposition_precedes_its_noun, ("case",)),
    (attachment.arc_does_not_jump_over_a_higher_clause, (*_MEMBERS, "advcl", "conj", "parataxis", "nmod")),
    (attachment.member_stays_with_the_verb_of_its_stretch, (*_MEMBERS, "mark")),
    (attachment.member_does_not_cross_a_conjunction, ("xcomp", "obj", "iobj", "obl")),
    (attachment.genitive_follows_its_noun, ("obj", "obl", "iobj", "nsubj")),
    (attachment.circumstance_belongs_to_the_verb, ("advmod", "obl", "nmod")),
    (attachment.complement_follows_its_adjective, ("obl", "iobj")),
    (agreement.adjective_agrees_with_its_noun, ("amod",)),
    (agreement.name_is_an_apposition, ("nmod",)),
    (subordination.relative_clause_describes_a_noun, (*_CLAUSES, "conj")),
    (subordination.clause_fills_the_pointing_word, _CLAUSES),
    (subordination.conjunction_makes_a_clause_dependent, ("conj", "ccomp", "parataxis")),
    (subordination.which_refers_to_the_whole_clause, ("ccomp", "acl")),
    (agreement.conjuncts_share_their_case, ("conj",)),
    (agreement.verb_shares_a_subject_that_agrees, ("conj",)),
    (attachment.conjunction_opens_the_next_conjunct, ("cc",)),
    (attachment.conjunction_makes_a_conjunct, ("nsubj", "obj", "obl", "amod", "nmod")),
    (gerund_has_become_a_preposition, ("advmod", "advcl", "parataxis", "acl")),
    (attachment.opening_words_belong_to_the_first_clause, ("intro", "cc")),
    (finite_verb_is_a_predicate, ("obj", "obl", "nsubj", "nmod", "amod", "xcomp")),
    (degree_word_is_not_a_subject, ("nsubj",)),
    (himself_is_not_a_subject, ("nsubj",)),
    (nominative_is_the_subject, ("obj",)),
    (intransitive_predicate_has_a_subject, ("obj", "obl")),
    (ago_is_a_postposition, ("advmod", "obl")),
    (subject_is_nominative, ("nsubj",)),
    (object_is_accusative, ("obj",)),
    (agreement.verb_governs_the_genitive, ("obj",)),
    (agreement.quantity_is_a_direct_object, ("obl",)),
    (subject_belongs_to_a_predicate, ("nsubj", "csubj")),
    (clause_has_one_subject, ("nsubj", "csubj")),
    (infinitive_of_a_state_word_is_its_subject, ("xcomp",)),
    (finite_verb_is_coordinated_with_a_predicate, ("conj",)),
    (agreement.dashes_enclose_an_apposition, ("conj", "parataxis")),
    (agreement.lone_nominative_is_the_subject, ("conj",)),
    (agreement.nominative_before_a_verb_is_its_subject, ("conj", "parataxis")),
    (remnant_stands_for_the_predicate, ("orphan",)),
    (copula_heads_what_is_not_a_predicate, ("cop", "aux")),
)
RULES = Rules(*(Rule(change, " ".join(relations)) for change, relations in _RULES))
