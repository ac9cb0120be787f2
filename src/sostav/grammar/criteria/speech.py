"""The criterion for direct speech."""

from sostav.grammar.draft import Draft
from sostav.grammar.links import Link
from sostav.grammar.word import Word
from sostav.lexicon import lists
from sostav.syntax.nodes import NOMINALS
from sostav.syntax.spelling import DASH


def is_direct_speech(word: Word, head: Word, draft: Draft) -> bool:
    """Quoted words after a colon, or any words that a dash parts from a verb of speech."""
    quoted = word.enclosure == Link.QUOTED
    if not quoted and head.lemma not in lists.SPEECH_VERBS and word.rel != "ccomp":
        return False
    marks = {draft.forms[id] for id in draft.gap(word)}
    if word.id > head.id:
        lists_titles = head.upos in NOMINALS and word.child("conj") is not None  # повести: «Нос», «Шинель»
        return ":" in marks and (quoted or DASH in marks) and not lists_titles
    if head.verb_form != "Fin" or word.rel == "nsubj":
        return False
    before_author = {draft.forms[id] for id in draft.run(authors_edges(head, word)[0] - 1, -1)}
    return DASH in before_author or (quoted and "," in marks and word.rel in ("ccomp", "parataxis"))


def authors_edges(verb: Word, speech: Word) -> tuple[int, int]:
    """The first and the last token of the author's words, which follow the speech or interrupt it."""
    own = [dep for dep in verb.deps if dep is not speech and dep.rel != "end" and dep.first > speech.id]
    return min([verb.id, *(dep.first for dep in own)]), max([verb.id, *(dep.last for dep in own)])
