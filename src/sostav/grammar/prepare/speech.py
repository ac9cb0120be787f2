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
        closed = len(marks) > 1 or head.enclosure == Link.QUOTED
        return (closed and (of_speech or inverted)) or (of_speech and inverted)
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
            draft.promote(verb, speech, "ccomp")
            verb.adopt(*(dep for dep in speech.deps if dep.rel == "end"))
            return


def _may_be_authors(verb: Word, has_dash: bool) -> bool:
    return verb.rel in ("parataxis", "conj") and (has_dash or verb.lemma in lexicon.SPEECH_VERBS)
