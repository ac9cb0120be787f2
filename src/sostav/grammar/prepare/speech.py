"""Direct and reported speech. Treebanks hang the author's words on the speech; the grammar does the reverse."""

from sostav.grammar.draft import Draft
from sostav.grammar.word import Word
from sostav.syntax.spelling import DASH


def raise_authors_words(draft: Draft) -> None:
    """Make the verb that follows a speech its head."""
    for verb in draft.words.values():
        if verb.part and verb.part.reports and verb.opens_clause and verb.rel in ("parataxis", "conj"):
            draft.measure()
            speech = verb.head
            while speech.rel not in ("root", ""):
                speech = speech.head
            if draft.gap_has(verb, DASH):
                _resume(speech, verb, draft)
            draft.promote(verb, speech, "ccomp")
            verb.adopt(*speech.having(("end",)))
            return


def _resume(speech: Word, verb: Word, draft: Draft) -> None:
    """«Иди, — сказал он, — я догоню»: a clause after the author's words goes on with the speech."""
    for word in speech.deps + verb.deps:
        is_later_clause = word.rel in ("parataxis", "conj") and word.id > verb.id and word.opens_clause
        if is_later_clause and draft.gap_has(word, DASH) and len(draft.gap(word)) > 1:
            speech.adopt(word)
            word.rel = "conj"
