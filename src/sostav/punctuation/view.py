"""The value of `sentence.punctuation()`."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Final

from sostav.punctuation.absences import absences_of
from sostav.punctuation.explain import marks_of
from sostav.punctuation.values import Absence, Mark, Problem, corrected
from sostav.units.sentence import Sentence

VERSION: Final = 1  # of the dictionary


@dataclass(frozen=True)
class Punctuation:
    """The marks of a sentence with their rules, and its wrong commas. Each is worked out when first asked for."""

    sentence: Sentence
    restore: bool = False  # the sentence's own commas are taken as unknown

    @cached_property
    def marks(self) -> tuple[Mark, ...]:
        return marks_of(self.sentence)

    @cached_property
    def absences(self) -> tuple[Absence, ...]:
        """The places where pupils expect a comma and none stands."""
        return absences_of(self.sentence)

    @cached_property
    def problems(self) -> tuple[Problem, ...]:
        """The missing and the needless commas. The first call loads the comma model."""
        return checked([self.sentence], restore=self.restore)[0].problems

    @property
    def corrected(self) -> str:
        return corrected(self.sentence.text, self.problems)

    def to_dict(self) -> dict[str, Any]:
        """The object that `sostav punctuation --json` writes, made of plain values."""
        missing = {problem.start for problem in self.problems}
        return {
            "version": VERSION,
            "text": self.sentence.text,
            "marks": list(map(_plain, self.marks)),
            "absences": [_plain(absence) for absence in self.absences if absence.start not in missing],
            "problems": list(map(_plain, self.problems)),
            "corrected": self.corrected,
        }


def _plain(value: Mark | Absence | Problem) -> dict[str, Any]:
    return {
        name: list(field) if isinstance(field, tuple) else field for name, field in value._asdict().items()
    }


def checked(sentences: Sequence[Sentence], *, restore: bool = False) -> list[Punctuation]:
    """With their problems found all at once, which is faster than a sentence at a time."""
    from sostav.punctuation.checker import check  # it imports ONNX Runtime

    found = [Punctuation(sentence, restore) for sentence in sentences]
    for punctuation, problems in zip(found, check(sentences, restore), strict=True):
        vars(punctuation)["problems"] = problems
    return found
