"""The dependency tree that every parser delivers, and what a parser is."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol, Self

from sostav.dependency.defects import find_defects
from sostav.dependency.repair import repair_heads, repair_relations
from sostav.dependency.tags import Features, features, part_of_speech, relation
from sostav.errors import InputError
from sostav.limits import MAX_SENTENCE_TOKENS


@dataclass(frozen=True, slots=True)
class DependencyTree:
    """A valid tree in columns: item `i` of each describes word `i + 1`, and head 0 is the root.

    `raw_heads` are the parser's own, and `defects` names what was wrong with them.
    Make one with `repaired`, which checks and mends whatever it is given.
    """

    lemmas: tuple[str, ...]
    upos: tuple[str, ...]
    feats: tuple[Features, ...]
    heads: tuple[int, ...]
    deprels: tuple[str, ...]
    raw_heads: tuple[int, ...]
    defects: tuple[str, ...]
    confidences: tuple[float, ...] = ()  # the probability of each arc, where the parser has one

    @classmethod
    def repaired(
        cls,
        *,
        lemmas: Sequence[str],
        upos: Sequence[str],
        feats: Sequence[str],
        heads: Sequence[int],
        deprels: Sequence[str],
    ) -> Self:
        """The tree closest to the given columns, which are spelt as in CoNLL-U."""
        check_size(len(heads))
        if any(len(column) != len(heads) for column in (lemmas, upos, feats, deprels)):
            raise InputError("the columns of a dependency tree differ in length; give one item per word")
        tags = tuple(map(part_of_speech, upos))
        relations = list(map(relation, deprels))
        defects = find_defects(heads)
        valid = repair_heads(heads, tags, relations) if defects else heads
        return cls(
            tuple(lemmas),
            tags,
            tuple(map(features, feats)),
            tuple(valid),
            tuple(repair_relations(valid, tags, relations)),
            tuple(heads),
            defects,
        )


def check_size(tokens: int) -> None:
    if tokens == 0:
        raise InputError("the sentence has no tokens; give at least one")
    if tokens > MAX_SENTENCE_TOKENS:
        raise InputError(f"the sentence has {tokens} tokens and the limit is {MAX_SENTENCE_TOKENS}; split it")


class Parser(Protocol):
    """What an entry point of the group `sostav.parsers` returns when it is called."""

    def parse(self, sentences: Sequence[Sequence[str]]) -> list[DependencyTree]:
        """One tree for each sentence, which is a non-empty list of normalised words."""
        ...
