"""Probabilistic context-free grammars: read off trees, and written and read in NLTK's notation."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple, Self

from sostav.classic.trees import Tree, read_trees
from sostav.errors import InputError
from sostav.reading.decoding import lines
from sostav.text.normalize import normalize

_PIECE = re.compile(
    r"""\s*(?:(?P<word>'[^']*'|"[^"]*")|\[\s*(?P<chance>(?:\d+\.?\d*|\.\d+)(?:[eE]-?\d+)?)\s*\]|(?P<mark>->|\|)"""
    r"""|(?P<comment>\#.*)|(?P<label>[\w/](?:(?!->)[\w/^<>-])*)|(?P<other>\S))"""
)
_EXAMPLE = "write a rule as  NP -> Det NP [0.6] | 'word' [0.4]"


class Word(NamedTuple):
    """A terminal. Any other symbol is a string."""

    text: str


Symbol = str | Word


class Rule(NamedTuple):
    left: str
    right: tuple[Symbol, ...]
    probability: float


@dataclass(frozen=True, repr=False)
class Grammar:
    start: str
    rules: tuple[Rule, ...]

    @classmethod
    def induce(cls, brackets: str) -> Self:
        """The grammar of the trees in a text of Penn Treebank brackets."""
        return cls._of_trees(read_trees(lines([brackets]), "the trees"))

    @classmethod
    def _of_trees(cls, trees: Iterable[Tree]) -> Self:
        """A rule's probability is its share of the rules that have its left side."""
        counts: Counter[tuple[str, tuple[Symbol, ...]]] = Counter()
        roots: Counter[str] = Counter()
        for tree in trees:
            roots[tree.label] += 1
            counts.update(
                (
                    node.label,
                    tuple(
                        one.label if isinstance(one, Tree) else Word(normalize(one)) for one in node.children
                    ),
                )
                for node in tree.walk()
                if isinstance(node, Tree)
            )
        if not roots:
            raise InputError("there are no trees; give brackets, as `--format ptb` writes")
        if all(
            re.match(r"\d+=.", item.text) for _, right in counts for item in right if isinstance(item, Word)
        ):
            raise InputError(
                "these are discontinuous brackets, which no such grammar has; use `--format ptb`"
            )
        start = next(iter(roots)) if len(roots) == 1 else "TOP"
        counts.update({(start, (root,)): count for root, count in roots.items() if root != start})
        totals: Counter[str] = Counter()
        for (left, _), count in counts.items():
            totals[left] += count
        ordered = sorted(
            counts, key=lambda rule: (rule[0] != start, isinstance(rule[1][0], Word), rule[0], -counts[rule])
        )
        return cls(start, tuple(Rule(*rule, counts[rule] / totals[rule[0]]) for rule in ordered))

    @classmethod
    def read(cls, text: str, name: str = "the grammar") -> Self:
        """The start is the left side of the first rule, unless a line `%start LABEL` names it."""
        start, held, rules = "", "", list[Rule]()
        for number, line in enumerate(lines([text]), 1):
            line, held = held + line.lstrip("\ufeff").strip(), ""
            if line.endswith("\\") and not line.startswith("#"):
                held = f"{line[:-1]} "
            elif named := re.fullmatch(r"%\s*start\s+(\S+)", line):
                start = _unescaped(named[1])
            else:
                rules += _read_rules(line, f"{name}:{number}")
        totals: dict[str, float] = {}
        for rule in rules:
            totals[rule.left] = totals.get(rule.left, 0) + rule.probability
        if not rules or (start := start or rules[0].left) not in totals:
            raise InputError(f"{name} has no rules{f' for {start}' if start else ''}; {_EXAMPLE}")
        for left, total in totals.items():
            if abs(total - 1) > 0.01:
                raise InputError(
                    f"{name}: the probabilities of {left} add up to {total:.4g}; make their sum 1"
                )
        return cls(start, tuple(rules))

    def __str__(self) -> str:
        start = "" if self.rules[0].left == self.start else f"%start {_written(self.start)}\n"
        return start + "".join(  # NLTK reads no exponents
            f"{_written(left)} -> {' '.join(map(_written, right))} [{Decimal(repr(probability)):f}]\n"
            for left, right, probability in self.rules
        )


def _escape(match: re.Match[str]) -> str:
    return f"/<{ord(match[0]):X}>"


def _written(symbol: Symbol) -> str:
    """What the notation cannot hold is written by its code: the tag `PRP$` is `PRP/<24>`."""
    if isinstance(symbol, str):
        return re.sub(r"^\W|[^\w^-]", _escape, symbol)
    text = re.sub("/(?=<)", _escape, symbol.text)
    return f"""'{text}'""" if "'" not in text else '"{}"'.format(re.sub('"', _escape, text))


def _unescaped(text: str) -> str:
    return re.sub(r"/<([0-9A-F]{1,5})>", lambda match: chr(int(match[1], 16)), text)


def _read_rules(line: str, place: str) -> Iterator[Rule]:
    pieces = [(match.lastgroup, match[match.lastgroup or 0]) for match in _PIECE.finditer(line)]
    if not (pieces := [piece for piece in pieces if piece[0] != "comment"]):
        return
    if pieces[0][0] != "label" or pieces[1:2] != [("mark", "->")]:
        raise InputError(f"{place}: this is no rule; {_EXAMPLE}")
    right: list[Symbol] = []
    probability = None
    for kind, text in [*pieces[2:], ("mark", "|")]:
        if kind in ("word", "label"):
            right.append(_unescaped(text) if kind == "label" else Word(normalize(_unescaped(text[1:-1]))))
        elif kind == "chance" and float(text) <= 1:
            probability = float(text)
        elif text != "|":
            raise InputError(f"{place}: {text[:20]!r} is out of place; {_EXAMPLE}")
        elif probability is None or not right:
            raise InputError(f"{place}: a rule needs a right side and a probability; {_EXAMPLE}")
        else:
            yield Rule(_unescaped(pieces[0][1]), tuple(right), probability)
            right, probability = [], None
