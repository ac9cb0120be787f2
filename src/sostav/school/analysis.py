"""The school analysis of a sentence: the immutable values that `sentence.school()` returns."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from sostav.syntax.nodes import APPOSITION, Outsider, Role

VERSION = 1  # of the format `school-json`
DOUBT = 0.5  # a word is doubtful if the parser gives its attachment a lower probability

ROLE_NAMES: dict[Role, str] = {
    "subject": "подлежащее",
    "predicate": "сказуемое",
    "object": "дополнение",
    "definition": "определение",
    "adverbial": "обстоятельство",
}
OUTSIDER_NAMES: dict[Outsider, str] = {
    "introduction": "вводная конструкция",
    "address": "обращение",
    "interjection": "междометие",
}
SHORT_SPEECH_PARTS = {
    "существительное": "сущ.",
    "прилагательное": "прил.",
    "числительное": "числ.",
    "местоимение": "мест.",
    "глагол": "глаг.",
    "причастие": "прич.",
    "деепричастие": "деепр.",
    "наречие": "нареч.",
    "слово состояния": "сост.",
    "предлог": "предл.",
    "союз": "союз",
    "частица": "част.",
    "междометие": "межд.",
}


class Word(NamedTuple):
    """A token as a pupil marks it. A punctuation mark has no part of speech and is no member."""

    id: int
    text: str
    start: int  # in the sentence's text
    end: int
    speech_part: str | None = None  # a key of SHORT_SPEECH_PARTS
    member: Role | None = None  # how it is underlined
    kind: str | None = None  # «места», «несогласованное», «составное именное», …
    also: Role | None = None  # a second answer that textbooks accept
    question: str | None = None  # that is asked of its member
    head: int | None = None  # the word that the question is asked from
    outsider: Outsider | None = None  # what it is, if it stands outside the members
    clause: int | None = None  # the number of its clause, from 1
    before: str = ""  # brackets and bars that open before it: `[`, `(`, `|`
    after: str = ""  # those that close after it, with the clause's number if there are several: `|)₂`
    doubtful: bool = False
    rule: str = ""  # that gave the answer, in Russian

    @property
    def label(self) -> str:
        """What a pupil would call it: «обстоятельство места», «составное именное сказуемое»."""
        if self.member is None:
            return OUTSIDER_NAMES[self.outsider] if self.outsider else ""
        return name_member(self.member, self.kind)


class Member(NamedTuple):
    """The words that are underlined as one: «во дворе», «не мог уснуть», a whole participial phrase."""

    role: Role
    words: tuple[int, ...]  # not always adjacent
    main: int  # the word that the others lean on
    text: str
    kind: str | None = None
    also: Role | None = None
    question: str | None = None
    head: int | None = None
    detached: bool = False  # it stands between bars
    rule: str = ""
    construction: str | None = None  # «причастный оборот», «обобщающее слово», …

    @property
    def label(self) -> str:
        return name_member(self.role, self.kind)

    @property
    def answer(self) -> str:
        """All that a pupil would say of it: the label, a second answer and the construction."""
        label = f"{self.label} или {ROLE_NAMES[self.also]}" if self.also else self.label
        return f"{label}, {self.construction}" if self.construction else label


class Clause(NamedTuple):
    """A simple sentence, or a part of a complex one."""

    number: int  # from 1, in the order of their opening brackets
    first: int  # the ids of the words that its brackets enclose
    last: int
    subject: tuple[int, ...]
    predicate: tuple[int, ...]
    base: str  # written out: «дети играли»
    traits: tuple[str, ...]
    predicate_kinds: tuple[str, ...] = ()  # one for each homogeneous predicate
    parent: int | None = None  # the number of the clause that a subordinate one depends on
    question: str | None = None  # from there to this one
    rules: tuple[str, ...] = ()  # behind its traits, in Russian
    omitted: tuple[Role, ...] = ()  # the main members that an incomplete clause leaves out
    restored: tuple[int, ...] = ()  # the words of another clause that they are restored from


class Combination(NamedTuple):
    """A word combination (словосочетание)."""

    head: int
    dependent: int
    text: str  # «играли во дворе»
    link: str  # «согласование», «управление» or «примыкание»
    question: str | None = None


@dataclass(frozen=True, slots=True, repr=False)
class Analysis:
    """The full analysis. `words[id - 1]` is the token with that id."""

    text: str
    traits: tuple[str, ...]
    scheme: str
    clauses: tuple[Clause, ...]
    words: tuple[Word, ...]
    members: tuple[Member, ...] = ()  # in the order of their first words
    combinations: tuple[Combination, ...] = ()
    id: str | int | None = None  # the sentence's own

    @property
    def doubtful(self) -> tuple[Word, ...]:
        """The words that the parser was unsure of. An analysis that has any should be checked."""
        return tuple(word for word in self.words if word.doubtful)

    @property
    def description(self) -> str:
        """The traits of the sentence and of its clauses, on one line."""
        whole = ", ".join(self.traits).capitalize()
        parts = [", ".join(clause.traits) for clause in self.clauses]
        if len(parts) > 1:
            return f"{whole}: {'; '.join(f'{number}) {part}' for number, part in enumerate(parts, 1))}."
        return ", ".join([whole, *parts]) + "."

    def remarks(self, clause: Clause) -> list[str]:
        """On its base: what is left out, and which of its words some textbooks call otherwise."""
        found = []
        if clause.omitted:
            names = " и ".join(ROLE_NAMES[role] for role in clause.omitted)
            source = ", ".join(f"«{self.words[id - 1].text}»" for id in clause.restored)
            found.append(f"{'пропущены' if len(clause.omitted) > 1 else 'пропущено'} {names}")
            found[0] += f", восстанавливается по {'словам' if ',' in source else 'слову'} {source}" * bool(
                source
            )
        if disputed := [self.words[id - 1].text for id in clause.predicate if self.words[id - 1].also]:
            found.append(f"«{' '.join(disputed)}» можно считать и дополнением")
        return found

    def to_dict(self, *, explain: bool = False) -> dict[str, Any]:
        """An object of the format `school-json`. With `explain`, it names the rule behind each answer."""
        left_out = {"before", "after"} | (set() if explain else {"rule", "rules"})

        def plain(values: Sequence[Word | Member | Clause | Combination]) -> list[dict[str, Any]]:
            if not values:
                return []
            names = values[0]._fields
            rows: list[dict[str, Any]] = [dict(zip(names, value, strict=True)) for value in values]
            for name, item in zip(names, values[0], strict=True):
                if name in left_out:
                    for row in rows:
                        del row[name]
                elif isinstance(item, tuple):
                    for row in rows:
                        row[name] = list(row[name])
            return rows

        return {
            "version": VERSION,
            **({} if self.id is None else {"id": self.id}),
            "text": self.text,
            "traits": list(self.traits),
            "scheme": self.scheme,
            "clauses": plain(self.clauses),
            "words": plain(self.words),
            "members": plain(self.members),
            "combinations": plain(self.combinations),
            "doubtful": bool(self.doubtful),
        }

    def __repr__(self) -> str:
        return f"<Analysis {self.scheme} {self.text!r}>"


def name_member(role: Role, kind: str | None) -> str:
    if kind is None or kind == APPOSITION:
        return kind or ROLE_NAMES[role]
    return f"{ROLE_NAMES[role]} {kind}" if role == "adverbial" else f"{kind} {ROLE_NAMES[role]}"
