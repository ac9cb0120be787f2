"""Direct speech: the spoken words with the marks that frame them."""

from sostav.grammar.criteria.speech import authors_edges
from sostav.grammar.draft import Draft
from sostav.grammar.links import Link
from sostav.grammar.prepare.enclosures import end_sentence
from sostav.grammar.word import Word
from sostav.syntax.spelling import is_final
from sostav.units.labels import Type


def frame_speech(speech: Word, draft: Draft) -> None:
    """Put the `direct-speech` construction around the spoken words."""
    marks = draft.gap(speech)
    if speech.id < speech.head.id:
        first, last = authors_edges(speech.head, speech)
        marks = draft.run(first - 1, -1) + draft.run(speech.first - 1, -1)
        if speech.last > last:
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
            draft, spoken, [id for id in marks if is_final(draft.forms[id]) and id == speech.last + 1]
        )
    if tokens := sorted(tokens + draft.claim(dict.fromkeys(marks))):
        speech.take_part(Word.leaf(tokens, Type.PUNCT, Link.JOINER), Link.JOINER)
