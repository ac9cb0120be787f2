"""Corrections of what a dependent clause belongs to, from the word that opens it."""

from sostav.grammar import lexicon
from sostav.grammar.draft import Draft
from sostav.grammar.prepare.agreement import agree, preceding
from sostav.grammar.prepare.attachment import edges, word_at
from sostav.grammar.word import NOUNS, VERBS, Word

_NEVER_EXPLANATORY = ("хотя", "хоть", "поскольку", "ибо")
_ADVERBIAL = (*_NEVER_EXPLANATORY, "когда", "если", "пока", "пусть")


def _opening(word: Word, draft: Draft) -> list[str]:
    """The first two words of a clause that follows a comma."""
    first = edges(word)[0]
    return draft.forms[first : first + 2] if draft.forms[first - 1] == "," else ["", ""]


def conjunction_makes_a_clause_dependent(word: Word, draft: Draft) -> None:
    """A clause with «хотя» or «когда» is coordinate only with another such clause."""
    mark, head = word.child("mark"), word.head
    continues = head.child("mark") or (head.rel == "advcl" and head.verb_form != "Conv")
    if mark and word.is_clause and not word.child("cc") and not continues:
        imperative = mark.form == "пусть" and (word.has_subject or "пусть" in draft.forms[: mark.id])
        if mark.form in (_NEVER_EXPLANATORY if word.rel == "ccomp" else _ADVERBIAL) and not imperative:
            word.rel = "advcl"
            if head.verb_form == "Conv" and not head.is_root and word.id > head.id:
                head.head.adopt(word)


def clause_fills_the_pointing_word(word: Word, draft: Draft) -> None:
    """«о том, что…»; «так устал, что…»."""
    first, head = edges(word)[0], word.head
    if draft.forms[first - 1] != ",":
        return
    before = word_at(draft, first - 2)
    if not (before and before.form in ("том", "того", "тому", "тем") and before.upos == "PRON"):
        head = head.head if head.upos == "PRON" else head
        of_degree = draft.forms[first] == "что" and head.lemma not in lexicon.SPEECH_VERBS
        pointing = (dep for dep in head.deps if dep.form in ("так", "настолько") and dep.id < head.id)
        before = next(pointing, None) if of_degree else None
    if before and before.rel not in ("intro", "part") and not word.dominates(before):
        before.adopt(word)
        word.rel = "acl"


def relative_clause_describes_a_noun(word: Word, draft: Draft) -> None:
    """«…, который…» follows the nearest noun that it agrees with, unless it continues another such clause."""
    head, first = word.head, edges(word)[0]
    opening = _opening(word, draft)
    relatives = [word_at(draft, id) for id, form in enumerate(opening, first) if form.startswith("котор")]
    relative = relatives[0] if relatives else None
    if not relative and not (opening[0] == "где" and word.rel == "conj"):
        return
    if word.rel == "conj" and (word.child("cc") or head.rel in ("acl", "ccomp", "advcl")):
        return

    def fits(noun: Word) -> bool:
        if not relative or noun.counted or noun.child("conj") or noun.rel == "conj":
            return True
        feminine = relative.form in ("которая", "которую", "которой")  # the other forms may be of two genders
        gender = noun.feats.get("Gender")
        same_gender = not gender or relative.feats.get("Number") == "Plur" or feminine == (gender == "Fem")
        return same_gender and agree(relative, noun, "Number")

    misplaced = head.upos in VERBS or head.id > word.id or word.rel == "conj"
    if misplaced or not fits(head):
        nouns = [other for other in preceding(word, draft) if other.upos in NOUNS]
        if noun := next(filter(fits, nouns), nouns[0] if nouns and misplaced else None):
            (noun.head if noun.rel in ("appos", "flat") else noun).adopt(word)
            word.rel = "acl"


def which_refers_to_the_whole_clause(word: Word, draft: Draft) -> None:
    """«Он не смог приехать, что огорчило всех»: the verb has its complement, and «что» is a subject."""
    head = word.head
    if head.upos not in VERBS or head.lemma in lexicon.SPEECH_VERBS or word.verb_form != "Fin":
        return
    impersonal = word.feats.get("Gender") == "Neut" or word.feats.get("Person") == "3"
    subject = word.child("nsubj")
    if impersonal and word.feats.get("Number") == "Sing" and (not subject or subject.form == "что"):
        completed = head.child("xcomp") or head.child("obj") or word.rel == "acl"
        if completed and _opening(word, draft)[0] == "что":
            word.rel = "advcl"
