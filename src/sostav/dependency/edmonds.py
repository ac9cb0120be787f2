"""The Chu-Liu-Edmonds decoder: the best tree with one root, crossing arcs allowed.

The compiled decoder on PyPI (ufal.chu_liu_edmonds) is under the GPL, which an MIT library cannot require.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from sostav.dependency.defects import find_cycles

_FLOOR = -1e6  # stands for a forbidden arc, so that some tree always exists


def edmonds(scores: NDArray[np.floating[Any]]) -> list[int]:
    """The heads of the best tree. `scores[i, h]` scores head `h` (0 is the root) for word `i + 1`."""
    size = len(scores) + 1
    square = np.full((size, size), -np.inf)
    square[1:] = np.fmin(np.fmax(scores, _FLOOR), -_FLOOR)
    np.fill_diagonal(square, -np.inf)
    heads = _arborescence(square.copy())
    if heads.count(0) > 1:
        # Once an arc from the root costs more than any tree can gain, the best tree has only one.
        finite = square[np.isfinite(square)]
        square[:, 0] -= 1 + size * (finite.max() - finite.min())
        heads = _arborescence(square)
    return heads


def _arborescence(scores: NDArray[np.float64]) -> list[int]:
    """Contract each cycle of best arcs into its first word, in place, then open the cycles in reverse."""
    size = len(scores)
    nodes = np.arange(size)
    arcs = np.arange(size * size).reshape(size, size)  # the original arc that each cell stands for
    best = scores.argmax(1)
    owner = nodes.copy()
    contractions = []
    while cycles := find_cycles(best[1:].tolist()):
        for cycle in map(np.array, cycles):
            first, rest = cycle[0], cycle[1:]
            contractions.append((cycle, arcs[cycle, best[cycle]], owner.copy()))
            entering = scores[cycle] - scores[cycle, best[cycle]][:, None]
            arcs[first] = arcs[cycle[entering.argmax(0)], nodes]
            scores[first] = entering.max(0)
            source = cycle[scores[:, cycle].argmax(1)]
            arcs[:, first] = arcs[nodes, source]
            scores[:, first] = scores[nodes, source]
            scores[:, rest] = scores[first, first] = -np.inf
            renamed = nodes.copy()
            renamed[rest] = first
            owner, best = renamed[owner], renamed[best]
            best[rest] = 0
            best[first] = scores[first].argmax()
    chosen = arcs[nodes, best]
    for cycle, inner, owner in reversed(contractions):
        arc = chosen[cycle[0]]
        chosen[cycle] = inner
        chosen[owner[arc // size]] = arc
    heads: list[int] = (chosen[1:] % size).tolist()
    return heads
