"""Direct and reported speech. Treebanks hang the author's words on the speech; the grammar does the reverse."""

from sostav.grammar import lexicon
from sostav.grammar.draft import DASH, Draft, is_final
from sostav.grammar.enclosures import end_sentence
from sostav.grammar.links import Link
from sostav.grammar.word import Word
from sostav.units.labels import Type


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


def raise_authors_words(draft: Draft, words: list[Word]) -> bool:
    """Make the verb that follows a speech its head. Returns whether the tree changed."""
    for verb in words:
        if verb.rel in ("parataxis", "conj") and _follows_speech(verb, draft):
            speech = verb.head
            while speech.rel not in ("root", ""):
                speech = speech.head
            draft.promote(verb, speech, "ccomp")
            verb.adopt(*(dep for dep in speech.deps if dep.rel == "end"))
            return True
    return False


def is_direct_speech(word: Word, head: Word, draft: Draft) -> bool:
    """Quoted words after a colon, or any words that a dash parts from a verb of speech."""
    quoted = word.enclosure == Link.QUOTED
    if not quoted and head.lemma not in lexicon.SPEECH_VERBS and word.rel != "ccomp":
        return False
    marks = {draft.forms[id] for id in draft.gap(word)}
    if word.id > head.id:
        return ":" in marks and (quoted or DASH in marks)
    if head.verb_form != "Fin" or word.rel == "nsubj":
        return False
    before_author = {draft.forms[id] for id in draft.run(_authors_edges(head, word)[0] - 1, -1)}
    return DASH in before_author or (quoted and "," in marks and word.rel in ("ccomp", "parataxis"))


def _authors_edges(verb: Word, speech: Word) -> tuple[int, int]:
    own = [dep for dep in verb.deps if dep is not speech and dep.rel != "end" and dep.left > speech.id]
    return min([verb.id, *(dep.left for dep in own)]), max([verb.id, *(dep.right for dep in own)])


def frame_speech(speech: Word, draft: Draft) -> None:
    """Put the `direct-speech` construction around the spoken words."""
    marks = draft.gap(speech)
    if speech.id < speech.head.id:
        first, last = _authors_edges(speech.head, speech)
        marks = draft.run(first - 1, -1) + draft.run(speech.left - 1, -1)
        if speech.right > last:
            marks += draft.run(last + 1, 1)
    if speech.inner and speech.enclosure == Link.QUOTED:
        spoken = speech.inner
        (quotes,) = speech.linked((Link.MARKS,))
        quotes.detach()
        spoken.adopt(*(dep for dep in speech.deps if dep is not spoken))
        spoken.link = Link.SPOKEN
        tokens = quotes.tokens
    else:
        spoken = speech.nest(Link.SPOKEN, speech.deps)
        tokens = []
    if speech.id < speech.head.id:
        end_sentence(
            draft, spoken, [id for id in marks if is_final(draft.forms[id]) and id == speech.right + 1]
        )
    if tokens := sorted(tokens + draft.claim(dict.fromkeys(marks))):
        speech.take_part(Word.leaf(tokens, Type.PUNCT, Link.JOINER), Link.JOINER)
