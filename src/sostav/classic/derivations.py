"""The steps by which a system builds a given tree."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from sostav.classic.covington import NO_ARC, lsup
from sostav.classic.transitions import TRANSITION_SYSTEMS, Arc, Step
from sostav.dependency.defects import find_defects
from sostav.errors import InputError

_ORACLES: dict[str, Callable[[Sequence[int]], Iterator[Step]]] = {
    **{name: system.steps for name, system in TRANSITION_SYSTEMS.items()},
    "covington": partial(lsup, corrected=True),
    "covington-published": partial(lsup, corrected=False),
}
SYSTEMS = tuple(_ORACLES)


class Derivation(NamedTuple):
    steps: list[Step]  # the last one has no transition
    missing: list[Arc]  # the arcs of the tree that were not built


def derive(heads: Sequence[int], system: str) -> Derivation:
    """`heads[i]` is the head of word `i + 1`, and 0 is the root."""
    if system not in _ORACLES:
        raise InputError(f"there is no system {system!r}; choose one of: {', '.join(SYSTEMS)}")
    if defects := find_defects(heads):
        raise InputError(
            f"the heads are no tree ({', '.join(defects)}); give each word a head, and one word 0"
        )
    steps = list(_ORACLES[system](heads))
    built = {step.arc for step in steps if step.transition != NO_ARC}
    return Derivation(
        steps, [(head, word) for word, head in enumerate(heads, 1) if (head, word) not in built]
    )
