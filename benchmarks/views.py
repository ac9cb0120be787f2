"""Whether the views agree on the clauses, and what they cost: python benchmarks/views.py [--show]

The trees are those of the treebanks in `ud/train`. Two views have the same clauses if each clause of the unit tree
is headed by a word of another clause of the school analysis, and none is left over. Clauses that are inserted or
introductory are not counted, since school gives them no number. `--show` prints the sentences that differ.
"""

import sys
import time
from collections.abc import Callable, Iterator

from sostav.grammar.convert import to_sentence
from sostav.units.labels import CLAUSE_HOLDERS
from sostav.units.sentence import Sentence, Unit
from treebanks import treebanks

LIMIT = 0.98
_NO_CLAUSE = ("joined-by", "endpunct", "punctuation", "quotes", "brackets", "introduction")


def clause_units(sentence: Sentence) -> Iterator[Unit]:
    """Read off the unit tree alone: a `core`, or the group that stands where a clause is due."""
    stack = [(sentence.tree, True)]
    while stack:
        unit, is_due = stack.pop()
        roles = {child.role for child in unit}
        is_frame = unit.type in CLAUSE_HOLDERS or (unit.type == "core" and "core" in roles)
        is_frame |= is_due and unit.type in ("quoted-group", "bracketed-group")
        if (
            not is_frame
            and (is_due or unit.type == "core")
            and unit.type not in ("interjection", "address", "punct")
        ):
            yield unit
        stack += ((child, is_frame) for child in unit if child.role not in _NO_CLAUSE)


def agree(sentence: Sentence) -> bool:
    school = sentence.school()
    heads = [school.words[unit.head.id - 1] for unit in clause_units(sentence)]
    return sorted(word.clause or 0 for word in heads if not word.outsider) == [
        one.number for one in school.clauses
    ]


def main() -> int:
    given = [(one.segment, one.tree()) for one in treebanks("ud/train/*.conllu")]
    differing = [one.text for pair in given if not agree(one := to_sentence(*pair, "given"))]
    print(*differing if "--show" in sys.argv else (), sep="\n")
    share = 1 - len(differing) / len(given)
    print(f"the same clauses in {share:.3f} of {len(given)} sentences")
    views: dict[str, Callable[[Sentence], object]] = {
        "the unit tree": id,
        "with the school analysis": Sentence.school,
        "with the phrases too": lambda sentence: (sentence.school(), sentence.phrases()),
    }
    times = []
    for name, view in views.items():
        start = time.process_time()
        for pair in given:
            view(to_sentence(*pair, "given"))
        times.append(time.process_time() - start)
        print(f"{name}: {times[-1] / len(given) * 1e6:.0f} µs a sentence, {times[-1] / times[0]:.2f} ×")
    return share < LIMIT


if __name__ == "__main__":
    sys.exit(main())
