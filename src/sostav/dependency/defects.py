"""What can be wrong with a parser's heads. `heads[i]` is the head of word `i + 1`, and 0 is the root."""

from collections.abc import Sequence
from itertools import compress

DEFECTS = ("cycle", "no_root", "multiple_roots", "bad_head")


def find_cycles(heads: Sequence[int]) -> list[list[int]]:
    """The words of each cycle. A self-loop is a cycle; a head out of range ends a path."""
    size = len(heads)
    reached_from = [0] * (size + 1)
    cycles = []
    for start in range(1, size + 1):
        word = start
        while 0 < word <= size and not reached_from[word]:
            reached_from[word] = start
            word = heads[word - 1]
        if 0 < word <= size and reached_from[word] == start:
            cycle = [word]
            while (word := heads[word - 1]) != cycle[0]:
                cycle.append(word)
            cycles.append(cycle)
    return cycles


def find_defects(heads: Sequence[int]) -> tuple[str, ...]:
    """The names of the defects, in the order of `DEFECTS`; none for a tree."""
    if not heads:
        return ()
    roots = heads.count(0)
    found = (find_cycles(heads), roots == 0, roots > 1, min(heads) < 0 or max(heads) > len(heads))
    return tuple(compress(DEFECTS, found))


def is_projective(heads: Sequence[int]) -> bool:
    """Whether no two arcs of a tree cross, the root's arc included."""
    arcs = sorted([(word, -head) if word < head else (head, -word) for word, head in enumerate(heads, 1)])
    open_ends: list[int] = []
    for left, negated in arcs:
        while open_ends and open_ends[-1] <= left:
            open_ends.pop()
        if open_ends and open_ends[-1] < -negated:
            return False
        open_ends.append(-negated)
    return True
