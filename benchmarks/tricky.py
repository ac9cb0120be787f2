"""Subjects, predicates and clauses of hard short sentences: python benchmarks/tricky.py [--errors] [PARSER ...]

The sentences and their notation are in tricky.txt. A sentence is right if `sentence.clauses()` has as many clauses as
are marked, and each has the marked subject and predicate, or none where none is marked. A member is the marked one if
it holds every word marked for it, one of those is its head, and it holds no other marked word. So it may take in a
definition, and either noun of an apposition may head it. Two subjects in place of one are wrong.
"""

import argparse
import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import sostav
from sostav.events.clauses import Clause, Member
from sostav.plugins.parsers import DEFAULT_PARSER
from sostav.units.sentence import Sentence

SENTENCES = Path(__file__).with_suffix(".txt")
_MARKED = re.compile(r"([\w-]+)(»?)/(X|[SP][1-9]*)(?!\w)")

Words = frozenset[
    int
]  # a word is known by the place of its first letter, so the marks need not share our tokens


class Base(NamedTuple):
    subject: Words
    predicate: Words


class Case(NamedTuple):
    kind: str
    line: str
    text: str
    bases: tuple[Base, ...]
    marked: Words


def read_case(kind: str, line: str) -> Case:
    def plain(piece: str) -> str:
        return _MARKED.sub(r"\1\2", piece)

    def words(role: str, clause: int) -> Words:
        return frozenset(
            at for at, mark in marks.items() if mark[0] == role and str(clause) in (mark[1:] or "1")
        )

    marks = {len(plain(line[: match.start()])): match[3] for match in _MARKED.finditer(line)}
    count = max((int(digit) for mark in marks.values() for digit in mark[1:]), default=1)
    bases = tuple(Base(words("S", clause), words("P", clause)) for clause in range(1, count + 1))
    if "/" in plain(line):
        raise ValueError(f"«{line}» has an unknown mark; use /S, /P or /X")
    if not all(base.subject or base.predicate for base in bases):
        raise ValueError(f"«{line}» has a clause with no marks; give each a subject or a predicate")
    return Case(kind, line, plain(line), bases, frozenset(marks))


def read_cases(path: Path = SENTENCES) -> list[Case]:
    cases, kind = [], ""
    for line in path.read_text(encoding="utf-8").splitlines():
        if line.startswith("["):
            kind = line.strip("[]")
        elif line and not line.startswith("#"):
            cases.append(read_case(kind, line))
    return cases


def _predicates(clause: Clause) -> list[Member]:
    return [clause.predicate] if clause.predicate else []


def _is_marked(members: Sequence[Member], wanted: Words, marked: Words) -> bool:
    if len(members) != 1:
        return not members and not wanted
    (member,) = members
    return member.head.start in wanted and marked & {token.start for token in member.tokens} == wanted


def is_right(case: Case, sentence: Sentence) -> bool:
    clauses = sentence.clauses()
    return len(clauses) == len(case.bases) and all(
        _is_marked(clause.subjects, base.subject, case.marked)
        and _is_marked(_predicates(clause), base.predicate, case.marked)
        for clause, base in zip(clauses, case.bases, strict=True)
    )


def written(sentence: Sentence) -> str:
    def texts(members: Sequence[Member]) -> str:
        return " + ".join(member.text for member in members) or "none"

    return "; ".join(f"S: {texts(one.subjects)}, P: {texts(_predicates(one))}" for one in sentence.clauses())


def misses(cases: Sequence[Case], parser: str) -> dict[Case, str]:
    """The cases that a parser gets wrong, each with what it found."""
    with sostav.load(parser) as nlp:
        sentences = nlp.pipe([case.text for case in cases], split="lines")
        pairs = zip(cases, sentences, strict=True)
        return {case: written(sentence) for case, sentence in pairs if not is_right(case, sentence)}


def report(cases: Sequence[Case], parsers: Sequence[str], *, errors: bool) -> None:
    missed = {parser: misses(cases, parser) for parser in parsers}
    kinds = {case.kind: [other for other in cases if other.kind == case.kind] for case in cases}
    print(f"{'kind':<32}{'sentences':>10}", *(f"{parser:>10}" for parser in missed))
    for kind, own in (*kinds.items(), ("all", cases)):
        shares = (sum(case not in wrong for case in own) / len(own) for wrong in missed.values())
        print(f"{kind:<32}{len(own):>10}", *(f"{share:>10.3f}" for share in shares))
    if errors:
        for parser, wrong in missed.items():
            print(f"\n{parser} misses {len(wrong)}")
            for case, found in wrong.items():
                print(f"[{case.kind}] {case.line}\n    {found}")


def main() -> None:
    options = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    options.add_argument("parsers", nargs="*", default=[DEFAULT_PARSER], metavar="PARSER")
    options.add_argument(
        "--errors", action="store_true", help="list the sentences that each parser gets wrong"
    )
    arguments = options.parse_args()
    report(read_cases(), arguments.parsers, errors=arguments.errors)


if __name__ == "__main__":
    main()
