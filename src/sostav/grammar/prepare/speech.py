"""Direct and reported speech. Treebanks hang the author's words on the speech; the grammar does the reverse."""

from sostav.grammar import lexicon
from sostav.grammar.draft import DASH, Draft
from sostav.grammar.links import Link
from sostav.grammar.word import Word


def _follows_speech(verb: Word, draft: Draft) -> bool:
    """«…», — сказал он; …, пишет газета."""
    head = verb.head
    if verb.id < head.id or verb.verb_form != "Fin" or verb.child("mark") or verb.child("cc"):
        return False
    marks = [draft.forms[id] for id in draft.gap(verb)]
    subject = verb.child("nsubj")
    inverted = subject is not None and subject.id > verb.id
    of_speech = verb.lemma in lexicon.SPEECH_VERBS
    if DASH in marks:
        is_quoted = head.enclosure == Link.QUOTED
        is_closed = len(marks) > 1 or is_quoted
        if of_speech:
            return is_closed or inverted
        # «— Ну, — вздохнул он». A comma with a dash also parts plain clauses, so there has to be another sign.
        is_marked = is_quoted or marks != [DASH, ","] or draft.forms[1] == DASH or verb.left == verb.id
        return is_closed and inverted and is_marked
    closes_sentence = verb.right + len(draft.run(verb.right + 1, 1)) >= draft.size - 1
    impersonal = subject is None and (head.enclosure == Link.QUOTED or verb.lemma.endswith("ся"))
    return (
        "," in marks and of_speech and verb.left == verb.id and closes_sentence and (inverted or impersonal)
    )


def raise_authors_words(draft: Draft) -> None:
    """Make the verb that follows a speech its head."""
    has_dash = DASH in draft.forms
    if not any(_may_be_authors(word, has_dash) for word in draft.words.values() if word.verb_form == "Fin"):
        return
    for verb in draft.measure():
        if verb.rel in ("parataxis", "conj") and _follows_speech(verb, draft):
            speech = verb.head
            while speech.rel not in ("root", ""):
                speech = speech.head
            if draft.gap_has(verb, DASH):
                _resume(speech, verb, draft)
            draft.promote(verb, speech, "ccomp")
            verb.adopt(*(dep for dep in speech.deps if dep.rel == "end"))
            return


def _resume(speech: Word, verb: Word, draft: Draft) -> None:
    """«Иди, — сказал он, — я догоню»: a clause after the author's words goes on with the speech."""
    for word in speech.deps + verb.deps:
        is_later_clause = word.rel in ("parataxis", "conj") and word.id > verb.id and word.is_clause
        if is_later_clause and draft.gap_has(word, DASH) and len(draft.gap(word)) > 1:
            speech.adopt(word)
            word.rel = "conj"


def _may_be_authors(verb: Word, has_dash: bool) -> bool:
    return verb.rel in ("parataxis", "conj") and (has_dash or verb.lemma in lexicon.SPEECH_VERBS)
