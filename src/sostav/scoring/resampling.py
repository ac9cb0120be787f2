"""How far a score could move with other sentences. Each array is sentences × metrics × (numerator, denominator)."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

Counts = NDArray[np.float64]
RESAMPLES = 2000


def ratios(sums: Counts) -> Counts:
    return np.divide(sums[..., 0], sums[..., 1], out=np.zeros(sums.shape[:-1]), where=sums[..., 1] > 0)


def bootstrap(counts: Counts, seed: int) -> Counts:
    """Each metric in each resample. One seed draws the same sentences for every parser."""
    random, size = np.random.default_rng(seed), len(counts)
    draws = (np.bincount(random.integers(size, size=size), minlength=size) for _ in range(RESAMPLES))
    return ratios(np.array([np.einsum("s,smr->mr", draw, counts) for draw in draws]))


def interval(samples: Counts) -> Counts:
    """The 95% percentile interval of each metric."""
    return np.percentile(samples, [2.5, 97.5], axis=0).T


def paired_p_values(first: Counts, second: Counts, seed: int) -> Counts:
    """Approximate randomisation: how often swapping the parsers on random sentences gives as large a gap."""
    random, gap = np.random.default_rng(seed), second - first
    swaps = (random.integers(2, size=len(first)) for _ in range(RESAMPLES))
    moved = np.array([np.einsum("s,smr->mr", swap, gap) for swap in swaps])
    one, other = first.sum(0), second.sum(0)
    as_large = abs(ratios(one + moved) - ratios(other - moved)) >= abs(ratios(one) - ratios(other)) - 1e-12
    p_values: Counts = (as_large.sum(0) + 1) / (RESAMPLES + 1)
    return p_values


def estimates(names: Sequence[str], counts: Counts, first: Counts | None, seed: int) -> dict[str, float]:
    """Each metric `m` with `m_low` and `m_high`, and with `m_p` against the `first` system if there is one."""
    columns = {"": ratios(counts.sum(0))}
    columns["_low"], columns["_high"] = interval(bootstrap(counts, seed)).T
    if first is not None:
        columns["_p"] = paired_p_values(first, counts, seed)
    return {name + end: float(values[at]) for at, name in enumerate(names) for end, values in columns.items()}
