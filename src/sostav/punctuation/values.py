"""What is said of a mark, of a place without one, and of a comma that is wrong."""

from collections.abc import Iterable
from typing import Final, Literal, NamedTuple, get_args

Kind = Literal["missing", "needless"]
KINDS: Final[tuple[Kind, ...]] = get_args(Kind)
TITLES: Final[dict[Kind, str]] = {"missing": "Пропущена запятая", "needless": "Лишняя запятая"}

# In the order of Rosenthal's handbook, each with its name in a textbook.
RULES: Final = {
    "end": "конец предложения",
    "subject-predicate": "подлежащее и сказуемое",
    "ellipsis": "неполное предложение",
    "homogeneous": "однородные члены",
    "summary": "обобщающее слово",
    "definition": "обособленное определение",
    "apposition": "обособленное приложение",
    "adverbial": "обособленное обстоятельство",
    "object": "обособленное дополнение",
    "clarifying": "уточняющий член предложения",
    "introduction": "вводная конструкция",
    "insertion": "вставная конструкция",
    "address": "обращение",
    "interjection": "междометие",
    "compound": "сложносочинённое предложение",
    "subordinate": "сложноподчинённое предложение",
    "comparison": "сравнительный оборот",
    "conjunctionless": "бессоюзное сложное предложение",
    "speech": "прямая речь",
    "quotation": "кавычки",
}
_SPACES: Final = " \xa0"


class Mark(NamedTuple):
    """A punctuation mark at `sentence.text[start]`. It has no rules if none explains it."""

    start: int
    mark: str
    rules: tuple[str, ...]
    explanation: str
    pairs: tuple[int, ...] = ()  # the `start` of the other mark around each phrase that it opens or closes
    relation: str | None = None  # of the clauses at a colon or a dash: «причина», «условие»
    optional: bool = False  # usage allows the sentence without it


class Absence(NamedTuple):
    """A place where pupils expect a comma, and the rules that ask for none."""

    start: int
    rules: tuple[str, ...]
    explanation: str


class Problem(NamedTuple):
    """A comma that should be put at `start`, or that stands there and should not."""

    kind: Kind
    start: int
    mark: str
    rules: tuple[str, ...]
    explanation: str
    confidence: float


class Reason(NamedTuple):
    """Why a comma stands in some place, or does not."""

    rules: tuple[str, ...]
    explanation: str
    is_optional: bool = False  # usage allows both
    is_explained: bool = True


def edit(text: str, problem: Problem) -> tuple[int, str]:
    """How many characters to take out at the problem's start, and what to put there."""
    start = problem.start
    if problem.kind == "missing":
        return 0, ", " if text[start : start + 1].isalnum() else ","
    before, after = text[start - 1 : start], text[start + 1 : start + 2]
    if not before.strip():  # «да , нет» keeps one space
        return 1 + (after != "" and after in _SPACES), ""
    return 1, " " if after.isalnum() or after in ("«", "(", "„") else ""  # «да,нет» stays two words


def corrected(text: str, problems: Iterable[Problem]) -> str:
    """The text with these problems mended. Only commas and the spaces after them change."""
    pieces, done = [], 0
    for problem in sorted(problems, key=lambda problem: problem.start):
        size, put = edit(text, problem)
        pieces += [text[done : problem.start], put]
        done = problem.start + size
    return "".join(pieces) + text[done:]
