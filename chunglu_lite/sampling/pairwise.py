"""The definition, carried out: toss one coin for each pair. Cost O(n²)."""

import numpy as np

from .._arguments import Floats, Integers
from ..model import Probability


def pairwise(
    x: Floats, probability: Probability, loops: bool, rng: np.random.Generator
) -> Integers:
    """The edges, where x = w/√σ, so that q = x_i·x_j."""
    n = len(x)
    rows = []
    for i in range(n):
        first = i if loops else i + 1
        heads = rng.random(n - first) < probability(x[i] * x[first:])
        j = first + np.flatnonzero(heads)
        rows.append(np.column_stack([np.full_like(j, i), j]))
    return np.concatenate(rows)
