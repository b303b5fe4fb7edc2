"""Lesson 07: how an estimate of γ depends on where the tail is taken to begin."""

from functools import cache

import numpy as np
from matplotlib.axes import Axes
from scipy.special import zeta

from ... import Graph, fit_exponent, read_network
from ..._course import course_folder
from ..style import BLUE, ORANGE
from .explorer import Control, Impossible, Scene

STARTS = [1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30]


@cache
def _imports() -> Graph:
    return read_network(course_folder() / "data" / "stdlib_imports.csv")


def draw(left: Axes, right: Axes, seed: int, k_min: int, data: str) -> str:
    degrees = _imports().degrees()
    rng = np.random.default_rng(seed)
    if data == "lognormal impostor":
        degrees = np.ceil(rng.lognormal(1.4, 1.15, len(degrees))).astype(np.int64)
    elif data == "true power law":
        degrees = rng.zipf(2, len(degrees))
    fits = {k: fit_exponent(degrees, k) for k in STARTS if np.sum(degrees > k) >= 5}
    if k_min not in fits:
        raise Impossible(f"Fewer than five degrees are above {k_min}, which is too few to fit.")
    gamma, error, tail = fits[k_min].gamma, fits[k_min].standard_error, degrees >= k_min
    k, count = np.unique(degrees, return_counts=True)
    left.loglog(k, count[::-1].cumsum()[::-1] / len(degrees), "o", color=BLUE, ms=3, label=data)
    x = np.geomspace(k_min, reach := max(1000, 1.5 * degrees.max()))
    left.loglog(x, tail.mean() * zeta(gamma, x) / zeta(gamma, k_min), color=ORANGE, label="the fit")
    left.set(title="The tail and its fit", xlabel="degree k", ylabel="share with degree k or more")
    left.set(xlim=(0.8, reach), ylim=(7e-4, 1.4))
    left.legend(loc="lower left")
    gammas, errors = np.transpose([(fit.gamma, fit.standard_error) for fit in fits.values()])
    right.errorbar(list(fits), gammas, errors, fmt="o", color=BLUE, lw=1)
    right.plot(k_min, gamma, "o", color=ORANGE, ms=9, zorder=3)
    right.set(title="The estimate, with its standard error", xscale="log", xlim=(0.8, 40))
    right.set(xlabel="smallest degree fitted", ylabel="estimated γ", ylim=(1, 4.2))
    return f"From degree {k_min} up: γ = {gamma:.2f} ± {error:.2f}, on {tail.sum()} nodes."


DATA = ["Python's imports", "true power law", "lognormal impostor"]
SCENE = Scene(
    draw,
    {
        "k_min": Control("k_min, smallest degree fitted", STARTS, 1),
        "data": Control("data, the degrees to fit", DATA, DATA[0]),
    },
    button="Draw new made-up data",
)
