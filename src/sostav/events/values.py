"""Events and their arguments: the immutable values that users get."""

from dataclasses import dataclass, field
from typing import Any, Literal, get_args

from sostav.lexicon.normal_form import normal_form
from sostav.units.sentence import Sentence, Stretch, Token, spelled

Role = Literal["subject", "object", "recipient", "place", "time", "cause", "purpose", "manner", "other"]
ROLES: tuple[Role, ...] = get_args(Role)


@dataclass(frozen=True, slots=True, repr=False)
class Argument(Stretch):
    """A participant or a circumstance. `sentence.text[start:end]` runs from its first word to its last."""

    sentence: Sentence = field(hash=False)
    role: Role  # in the active paraphrase
    head: Token  # for a relative word, the noun that it stands for
    tokens: tuple[Token, ...]
    restored: bool = False  # its words stand elsewhere in the sentence
    event_number: int | None = None  # of the event that it names, if it is a clause or an infinitive
    _bare: tuple[Token, ...] = field(default=(), compare=False)  # of a noun phrase, less its preposition

    @property
    def normal_form(self) -> str:
        """A noun phrase in the nominative and without its preposition. A clause stays as it is."""
        if not self._bare:
            return self.text
        top, by_id = self.head, {token.id: token for token in self._bare}
        while top.head in by_id:  # «тысячи людей» declines by its first word
            top = by_id[top.head]
        return normal_form(self._bare, top, self.sentence)

    @property
    def event(self) -> "Event | None":
        """The event that it names, if it is a clause or an infinitive."""
        return self.sentence.events()[self.event_number - 1] if self.event_number else None

    def to_dict(self) -> dict[str, Any]:
        """Plain lists, strings and numbers. Tokens are given by their ids, and an event by its number."""
        return {
            "role": self.role,
            "text": self.text,
            "normal_form": self.normal_form,
            "head": self.head.id,
            "tokens": [token.id for token in self.tokens],
            "start": self.start,
            "end": self.end,
            "restored": self.restored,
            "event": self.event_number,
        }

    def __repr__(self) -> str:
        return f"<Argument {self.role} {self.text!r}{' restored' * self.restored}>"


@dataclass(frozen=True, slots=True, repr=False)
class Event:
    """What one predicate, infinitive, participle or gerund says."""

    sentence: Sentence = field(hash=False)
    number: int  # its place among the sentence's events, from 1
    predicate: str  # the lemma of `head`
    head: Token  # the word that carries the meaning
    tokens: tuple[Token, ...]  # that word with its auxiliaries, modal words and «не»
    arguments: tuple[Argument, ...]
    negated: bool = False
    modality: str | None = None  # the lemma of its modal or phase word
    passive: bool = False
    restored: bool = False  # its verb is left out, and stands elsewhere in the sentence

    @property
    def text(self) -> str:
        return spelled(self.tokens)

    def to_dict(self) -> dict[str, Any]:
        """Plain dictionaries, lists, strings and numbers. Tokens are given by their ids."""
        return {
            "number": self.number,
            "predicate": self.predicate,
            "text": self.text,
            "head": self.head.id,
            "tokens": [token.id for token in self.tokens],
            "negated": self.negated,
            "modality": self.modality,
            "passive": self.passive,
            "restored": self.restored,
            "arguments": [argument.to_dict() for argument in self.arguments],
        }

    def __repr__(self) -> str:
        name = " ".join(filter(None, ["не" * self.negated, self.modality, self.predicate]))
        return f"<Event {name}({', '.join(f'{one.role}={one.text!r}' for one in self.arguments)})>"
