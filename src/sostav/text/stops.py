"""A place where a sentence may end, as the rules for marks see it."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from sostav.text.clauses import parts_verbs
from sostav.text.marks import Marks
from sostav.text.tokens import Tokens

_SMALL_FIRST_LETTER = re.compile("[a-z]{1,4}[A-Z]")


@dataclass(slots=True)
class Stop:
    """The sentence began at the token `start`, has a final mark at `mark`, and would stop before `end`."""

    marks: Marks
    tokens: Tokens
    start: int
    mark: int
    end: int
    before: str  # the word before the mark
    sign: str  # the mark itself
    following: str  # the token at `end`, see `as_name`

    def earlier(self, distance: int) -> str:
        """The word so many places before the mark, if it is in the sentence."""
        return self.tokens.words[self.mark - distance] if self.mark - distance >= self.start else ""

    @property
    def parts_verbs(self) -> bool:
        """The word before the mark is left out, as the dictionary would misread an abbreviation."""
        return parts_verbs(self.tokens, self.start, self.mark - 1, self.end)

    @property
    def began_in_lower_case(self) -> bool:
        return begins_in_lower_case(self.tokens, self.start)


# A rule says that the sentence ends (True) or goes on (False), or leaves the case to later rules (None).
Rule = Callable[[Stop], bool | None]


def first_verdict(rules: Iterable[Rule], stop: Stop) -> bool | None:
    for rule in rules:
        if (verdict := rule(stop)) is not None:
            return verdict
    return None


def as_name(word: str) -> str:
    """«iPhone» and «macOS» keep their small letter at the start of a sentence, so the rules see them with a capital."""
    return word[0].upper() + word[1:] if _SMALL_FIRST_LETTER.match(word) else word


def begins_in_lower_case(tokens: Tokens, start: int) -> bool:
    """Whether the writer of the sentence at `start` does without capitals."""
    return next(
        (as_name(word)[0].islower() for word in tokens.words[start : start + 4] if word[0].isalpha()), False
    )
