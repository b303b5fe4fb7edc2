"""Expected degrees: the row sums of the probability matrix, without building the matrix."""

import numpy as np
from numpy.polynomial import Polynomial
from numpy.typing import ArrayLike

from ._arguments import Floats, as_flag, as_weights
from .model import Probability, probability_rule, scaled

# Up to this q, a polynomial of this degree equals each variant's rule to rounding error.
_SMALL_Q, _DEGREE = 1 / 16, 9


def expected_degrees(w: ArrayLike, *, variant: str = "original", loops: bool = True) -> Floats:
    """The expected degree of each node, Σ_j P_ij, exact to rounding. A loop counts 1.

    In the original model with loops this is w itself. Memory is O(n). Time is O(n log n); for
    "maxent" and "poisson", add a step for each pair of distinct weights with q above about 1/64.

    >>> expected_degrees([4, 4, 1, 1], variant="clipped", loops=False)
    array([1.8, 1.8, 0.9, 0.9])
    """
    w, loops = as_weights(w), as_flag(loops, "loops")
    probability = probability_rule(w, variant)
    x = scaled(w)
    if variant == "original":
        degrees = w.copy()
    elif variant == "clipped":
        degrees = clipped_row_sums(x)
    else:
        degrees = _smooth_row_sums(x, probability)
    return degrees if loops else np.maximum(degrees - probability(x * x), 0)


def clipped_row_sums(x: Floats) -> Floats:
    """Σ_j min(x_i·x_j, 1): the light partners add up as usual, and each heavy one adds 1."""
    ascending = np.sort(x)
    running_sum = np.concatenate([[0], np.cumsum(ascending)])
    with np.errstate(divide="ignore", over="ignore"):
        light = np.searchsorted(ascending, 1 / np.abs(x))  # abs: 1/−0.0 would be −∞.
    sums: Floats = x * running_sum[light] + (len(x) - light)
    return sums


def _smooth_row_sums(x: Floats, probability: Probability) -> Floats:
    """Σ_j f(x_i·x_j), for rows within a factor of 4 at a time.

    Where q is small, f(q) = Σ_k a_k·q^k, and so all the rows share the sums Σ_j x_j^k.
    """
    x, position, count = np.unique(x, return_inverse=True, return_counts=True)
    q = _SMALL_Q * (np.polynomial.chebyshev.chebpts1(4 * _DEGREE) + 1) / 2
    series = Polynomial.fit(q, probability(q) / q, _DEGREE - 1).convert().coef
    sums = np.zeros(len(x))
    stop = len(x)
    while stop and (top := x[stop - 1]) > 0:
        start = min(int(np.searchsorted(x, top / 4)), stop - 1)
        light = int(np.searchsorted(top * x, _SMALL_Q))
        light_q, power = top * x[:light], count[:light].astype(float)
        coefficients = [0.0]
        for a in series:
            power *= light_q
            coefficients.append(a * power.sum())
        sums[start:stop] = Polynomial(coefficients)(x[start:stop] / top)
        for j in range(light, len(x)):
            sums[start:stop] += count[j] * probability(x[start:stop] * x[j])
        stop = start
    return sums[position]
