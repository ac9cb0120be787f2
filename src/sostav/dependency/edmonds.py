"""The Chu-Liu-Edmonds decoder: the best tree with one root, crossing arcs allowed.

The compiled decoder on PyPI (ufal.chu_liu_edmonds) is under the GPL, which an MIT library cannot require.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

_FLOOR = -1e6  # stands for a forbidden arc, so that some tree always exists


def bounded(scores: NDArray[np.floating[Any]]) -> NDArray[np.float64]:
    return np.asarray(np.fmin(np.fmax(scores, _FLOOR), -_FLOOR), np.float64)


def edmonds(scores: NDArray[np.floating[Any]]) -> list[int]:
    """The heads of the best tree. `scores[i, h]` scores head `h` (0 is the root) for word `i + 1`."""
    size = len(scores) + 1
    square = np.full((size, size), -np.inf)
    square[1:] = bounded(scores)
    np.fill_diagonal(square, -np.inf)
    heads = _arborescence(square)
    if heads.count(0) > 1:
        # Once an arc from the root costs more than any tree can gain, the best tree has only one.
        finite = square[np.isfinite(square)]
        square[:, 0] -= 1 + size * (finite.max() - finite.min())
        heads = _arborescence(square)
    return heads


def _arborescence(scores: NDArray[np.float64]) -> list[int]:
    """Follow best arcs until the root or a cycle is reached. A cycle becomes a new node, and is opened at the end."""
    size = len(scores)
    rows = list(scores)  # by node: the gain from each word as its head
    heads: list[int] = scores.argmax(1).tolist()
    members = [[word] for word in range(size)]
    owners = list(range(size))  # the outermost node that holds each word
    rooted = {0}
    cycles = []
    for start in range(1, size):
        path: list[int] = []
        node = owners[start]
        while node not in rooted:
            if node in path:
                path, cycle = path[: path.index(node)], path[path.index(node) :]
                gains = np.array([rows[part] - rows[part][heads[part]] for part in cycle])
                node, row = len(rows), gains.max(0)
                members.append([word for part in cycle for word in members[part]])
                for word in members[node]:
                    owners[word] = node
                row[members[node]] = -np.inf
                rows.append(row)
                heads.append(int(row.argmax()))
                cycles.append((node, cycle, gains))
            path.append(node)
            node = owners[heads[node]]
        rooted.update(path)
    for node, cycle, gains in reversed(cycles):
        heads[cycle[gains[:, heads[node]].argmax()]] = heads[node]
    return heads[1:size]
