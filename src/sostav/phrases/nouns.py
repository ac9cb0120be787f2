"""Noun phrases as stretches of text."""

from dataclasses import dataclass

from sostav.lexicon.normal_form import normal_form
from sostav.phrases.build import phrase_tree
from sostav.phrases.tree import Phrase
from sostav.syntax.spelling import is_mark
from sostav.text.normalize import fold
from sostav.text.pairs import find_pairs
from sostav.units.sentence import Sentence, Stretch, Token

_NOUN_PHRASES = ("NP", "WHNP")


@dataclass(frozen=True, slots=True, repr=False)
class NounPhrase(Stretch):
    """Adjacent tokens of a sentence. `sentence.text[start:end]` is the phrase as it was written."""

    sentence: Sentence
    tokens: tuple[Token, ...]
    head: Token

    @property
    def normal_form(self) -> str:
        """The phrase in the nominative, as an index would list it: «железную дверь» gives «железная дверь»."""
        return normal_form(self.tokens, self.head, self.sentence)

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f"<NounPhrase {self.text!r}>"


def noun_phrases(sentence: Sentence, *, maximal: bool = False) -> list[NounPhrase]:
    """The NPs that hold no other NP, or with `maximal` those that no other holds, in the order of the text."""
    phrases = [phrase for phrase in phrase_tree(sentence).walk() if phrase.label in _NOUN_PHRASES]
    found: list[NounPhrase] = []
    taken: set[int] = set()
    for phrase in phrases if maximal else reversed(phrases):
        tokens = _around_head(phrase)
        if taken.isdisjoint(token.id for token in tokens):
            taken.update(token.id for token in tokens)
            found.append(NounPhrase(sentence, _unquoted(tokens), phrase.head))
    return sorted(found, key=lambda one: one.tokens[0].id)


def _around_head(phrase: Phrase) -> tuple[Token, ...]:
    """Of a discontinuous phrase, the part with the head."""
    tokens = phrase.tokens
    at = tokens.index(phrase.head)
    return tuple(token for index, token in enumerate(tokens) if token.id - index == phrase.head.id - at)


def _unquoted(tokens: tuple[Token, ...]) -> tuple[Token, ...]:
    """Without the quotes around the whole, or a stray one at an edge."""
    pairs = dict(find_pairs((token.id, fold(token.text)) for token in tokens if is_mark(token.text)))
    while (
        is_mark(tokens[0].text)
        and pairs.get(tokens[0].id, tokens[-1].id) == tokens[-1].id
        and len(tokens) > 1
    ):
        pairs.pop(tokens[0].id, None)
        tokens = tokens[1:]
    while is_mark(tokens[-1].text) and tokens[-1].id not in pairs.values() and len(tokens) > 1:
        tokens = tokens[:-1]
    return tokens
