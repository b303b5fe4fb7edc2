"""From observed degrees to weights that reproduce them, and to a power-law exponent."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import minimize_scalar
from scipy.special import zeta

from ._arguments import Floats, as_count, as_flag, as_weights
from ._limits import enforce
from .model import VARIANTS


def fit_weights(degrees: ArrayLike, *, loops: bool = True) -> Floats:
    """Weights whose "maxent" expected degrees equal `degrees`, to within 1e-6.

    With x = w/√σ, this solves Σ_j x_i·x_j/(1 + x_i·x_j) = degrees[i], admissible or not. Sample
    the result with variant="maxent" and the same `loops`. Nodes of equal degree share one
    unknown, so k distinct degrees cost O(n log n + k³). A ValueError says when no weights exist:
    when the degrees are impossible, or would make some edge certain.

    >>> fit_weights([2, 2, 2, 2])
    array([4., 4., 4., 4.])
    """
    degrees, loops = as_weights(degrees, "degrees"), as_flag(loops, "loops")
    w = np.zeros(len(degrees))
    linked = degrees > 0  # Weight 0 suits the others.
    if linked.any():
        k, position, count = np.unique(degrees[linked], return_inverse=True, return_counts=True)
        enforce("CHUNGLU_MAX_DENSE_NODES", len(k), "distinct degrees")
        _require_reachable(np.repeat(k, count), loops)
        x = _solve(k, count.astype(float), loops)[position]
        w[linked] = x * x.sum()  # Then σ = (Σx)², and w/√σ is x again.
    return w


def _require_reachable(ascending: Floats, loops: bool) -> None:
    """The Erdős–Gallai inequalities, made strict, since q/(1+q) is never 0 or 1.

    The h largest degrees can at most be joined to one another, and to each other node as far
    as its own degree allows.
    """
    n = len(ascending)
    h = np.arange(1, n + 1)
    running_sum = np.concatenate([[0], np.cumsum(ascending)])
    demand = np.cumsum(ascending[::-1])
    small = np.minimum(np.searchsorted(ascending, h), n - h)
    supply = h * (h if loops else h - 1) + running_sum[small] + h * (n - h - small)
    failed = demand >= supply * (1 - 1e-12)
    if not loops and n == 2:  # One pair, whose probability is the degree of both its ends.
        failed[0] = ascending[0] != ascending[1]
    if failed.any():
        at = int(failed.argmax())
        who = "the largest degree is" if at == 0 else f"the {at + 1} largest degrees add up to"
        raise ValueError(
            f"no weights give these degrees with loops={loops}: {who} {demand[at]:g}, but must "
            f"stay below {supply[at]:g}. To reach that, some edges would have to be certain, "
            "and under 'maxent' none is"
        )


def _solve(k: Floats, count: Floats, loops: bool) -> Floats:
    """Newton's method on log x, halving a step until it brings the degrees closer."""

    def evaluate(x: Floats) -> tuple[Floats, Floats]:
        """log(expected degree / k), and its derivatives."""
        q = np.outer(x, x)
        links = VARIANTS["maxent"](q) * (count - np.eye(len(k)) * (not loops))
        expected = links.sum(axis=1)
        slopes = links / (1 + q)
        return np.log(expected / k), (slopes + np.diag(slopes.sum(axis=1))) / expected[:, None]

    x = k / math.sqrt(count @ k)
    error, jacobian = evaluate(x)
    for _ in range(200):
        if np.max(np.abs(error) * np.maximum(k, 1)) < 1e-8:
            return x
        step = np.linalg.solve(jacobian, -error)
        step /= max(1, np.abs(step).max() / 2)
        for _ in range(30):
            trial_error, jacobian = evaluate(trial := x * np.exp(step))
            if np.linalg.norm(trial_error) < np.linalg.norm(error):
                break
            step /= 2
        else:
            break
        x, error = trial, trial_error
    if (worst := np.max(np.abs(error) * k)) < 1e-6:
        return x
    raise ValueError(f"these degrees are too close to impossible: the best fit is {worst:.2g} off")


@dataclass(frozen=True)
class ExponentFit:
    """An estimate of γ. Its standard error holds only if the tail really is a power law."""

    gamma: float
    standard_error: float


def fit_exponent(degrees: ArrayLike, k_min: int) -> ExponentFit:
    """The γ that makes the degrees from `k_min` up most likely under P(k) = k^−γ/ζ(γ, k_min).

    ζ is Hurwitz's zeta function. This is the exact discrete fit of Clauset, Shalizi and Newman
    (2009), not the continuous shortcut. The standard error comes from the likelihood's
    curvature at its peak. Cost O(n).

    >>> round(fit_exponent([8, 8, 3, 3, 0, 0], k_min=3).gamma, 3)
    2.545
    """
    degrees, k_min = as_weights(degrees, "degrees"), as_count(k_min, "k_min")
    for i in np.flatnonzero(degrees % 1)[:1].tolist():
        raise ValueError(f"degrees must be whole numbers; degrees[{i}] is {degrees[i]}")
    if k_min >= degrees.max():
        raise ValueError(f"k_min must be below the largest degree, {degrees.max():g}; got {k_min}")
    tail = degrees[degrees >= k_min]
    mean_log = float(np.log(tail).mean())

    def cost(gamma: float) -> float:
        """Minus the log-likelihood, for each node."""
        return gamma * mean_log + math.log(zeta(gamma, k_min))

    steepest = 600 / math.log(k_min + 1)  # Beyond it, ζ underflows.
    found = minimize_scalar(cost, bounds=(1.0001, steepest), options={"xatol": 1e-10})
    gamma = float(found.x)
    if gamma > 0.99 * steepest:
        raise ValueError(
            f"the degrees from k_min = {k_min} up fall faster than k^−{steepest:.0f}, "
            "which is no power law; try a smaller k_min"
        )
    h = (gamma - 1) / 1000
    curvature = (cost(gamma - h) - 2 * cost(gamma) + cost(gamma + h)) / h**2
    return ExponentFit(gamma, 1 / math.sqrt(len(tail) * curvature))
